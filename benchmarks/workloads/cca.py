"""The peers' side of cca.js. Each function returns the work to time, and its answer."""

import sys
from itertools import combinations

import numpy as np
from cca_zoo import linear, model_selection, nonparametric, sparse
from sklearn.cross_decomposition import PLSSVD


def listed(data):
    return [data[name] for name in "xyz" if name in data]


def correlations(variates):
    units = [(z - z.mean(axis=0)) / z.std(axis=0) for z in variates]
    return np.mean([(a * b).mean(axis=0) for a, b in combinations(units, 2)], axis=0)


def fitting(model, data):
    views = listed(data)
    return lambda: model.fit(views).transform(views), correlations


def tall_cca(data):
    return fitting(linear.CCA(5), data)


def wide_rcca(data):
    return fitting(linear.RidgeCCA(5, shrinkage=0.9), data)


def gcca(data):
    return fitting(linear.GCCA(5), data)


def plssvd(data):
    x, y = listed(data)
    return lambda: PLSSVD(5).fit(x, y).transform(x, y), correlations


def digit_halves(data):
    return fitting(linear.RidgeCCA(50, shrinkage=0.001), data)


def small_cca(data):
    return fitting(linear.CCA(), data)


def sparse_pmd(data):
    return fitting(sparse.PMDCCA(l1_bound=0.3, random_state=0), data)


def sparse_ipls(data):
    return fitting(sparse.IPLSCCA(alpha=0.1, max_iter=5000, random_state=0), data)


def kernel_cca(data):
    return fitting(nonparametric.KCCA(5, kernel="rbf", gamma=0.001), data)


def tensor_cca(data):
    def explained_moments(variates):
        moments = np.prod(variates, axis=0).mean(axis=0)
        overlaps = np.prod([z.T @ z / len(z) for z in variates], axis=0)
        return moments @ np.linalg.solve(overlaps, moments)

    return fitting(linear.TCCA(5, random_state=0), data)[0], explained_moments


def sampler(data):
    import jax
    from cca_zoo.probabilistic import ProbabilisticCCA

    # Every fit compiles afresh. With this cache, all but the machine's first only trace.
    jax.config.update("jax_compilation_cache_dir", f"{sys.prefix}/compiled")
    jax.config.update("jax_persistent_cache_min_compile_time_secs", 0)
    views = listed(data)
    model = ProbabilisticCCA(n_posterior_samples=data["draws"], random_state=0)
    return lambda: model.fit(views), lambda fitted: [fitted.log_likelihood(views)]


def permutation_test(data):
    views = listed(data)
    test = model_selection.permutation_test_significance
    return lambda: test(linear.CCA(), views, random_state=0), lambda result: result.correlations

"""Fixtures for @dro/cca: the peers on well-scaled data, and small known data sets."""

import numpy as np
from _fixture import write_fixture
from cca_zoo import linear, nonparametric, sparse
from cca_zoo.model_selection import GridSearchCV
from sklearn.cross_decomposition import PLSSVD
from sklearn.datasets import load_linnerud

rng = np.random.default_rng(0)
# Skewed factors, so that three views have a third moment in common.
factors = rng.exponential(size=(46, 2)) * [1.5, 1]
rows = [
    np.round(factors @ rng.normal(size=(2, p)) + rng.normal(size=(46, p)) + rng.normal(size=p), 3)
    for p in (5, 4, 3)
]
views, held_out = [x[:40] for x in rows], [x[40:] for x in rows]
weights = rng.integers(1, 4, 40)
groups = [np.array([0, 0, 1, 1, 2]), np.array([0, 1, 0, 1])]


def case(name, options, model, count=2, data=None, **fit):
    """Our class and options, beside the peer's model of the first `count` views."""
    model.fit(views[:count], **fit)
    return {
        "model": name,
        "options": {"latentDimensions": model.n_components, **options},
        "data": data or {},
        "weights": model.weights_,
        "heldOut": model.transform(held_out[:count]),
    }


cases = [
    case("CCA", {}, linear.CCA(2)),
    case("CCA", {"center": False}, linear.CCA(2, center=False)),
    case("CCA", {}, linear.CCA(2), data={"sampleWeight": weights}, sample_weight=weights),
    case("rCCA", {"c": [0.2, 0.7]}, linear.RidgeCCA(2, shrinkage=[0.2, 0.7])),
    case("PLS", {}, linear.PLS(2)),
    case("MCCA", {"c": 0.3}, linear.MCCA(2, shrinkage=0.3), 3),
    case("MPLS", {}, linear.MCCA(2, shrinkage=1), 3),
    case("GCCA", {}, linear.GCCA(2), 3),
    case(
        "GCCA",
        {"c": 0.3, "viewWeights": [1, 2, 0.5]},
        linear.GCCA(2, shrinkage=0.3, view_weights=[1, 2, 0.5]),
        3,
    ),
    case("TCCA", {"c": 0.1}, linear.TCCA(1, shrinkage=0.1), 3),
    case("PartialCCA", {}, linear.PartialCCA(2), data={"partials": views[2]}, partials=views[2]),
    *(
        case(
            "GRCCA",
            {"c": 0.6, "mu": mu},
            linear.GRCCA(2, shrinkage=0.6, mu=mu, feature_groups=groups),
            data={"featureGroups": groups},
        )
        for mu in (0, 0.3)
    ),
    *(
        case("KCCA", {"kernel": kernel}, nonparametric.KCCA(2, kernel=kernel))
        for kernel in ("linear", "poly", "rbf", "laplacian", "cosine")
    ),
    case(
        "KGCCA",
        {"kernel": "rbf", "gamma": 0.05, "c": 0.3},
        nonparametric.KGCCA(2, kernel="rbf", gamma=0.05, shrinkage=0.3),
        3,
    ),
    case("KTCCA", {"kernel": "cosine"}, nonparametric.KTCCA(1, kernel="cosine"), 3),
    case(
        "SCCA_PMD",
        {"tau": 0.7, "tolerance": 1e-12},
        sparse.PMDCCA(l1_bound=0.7, tol=1e-12, random_state=0),
    ),
    case(
        "SCCA_Span",
        {"tau": 3, "tolerance": 1e-12},
        sparse.SpanCCA(span=3, tol=1e-12, random_state=0),
    ),
]

grid = {"shrinkage__0": [0.0, 0.5], "shrinkage__1": [0.0, 0.3, 0.9]}
search = GridSearchCV(linear.RidgeCCA(2), grid, cv=3).fit(views[:2])
plssvd = PLSSVD(3).fit(*views[:2])

write_fixture(
    "cca/src/fixtures/peers.json",
    {
        "views": views,
        "heldOut": held_out,
        "cases": cases,
        "search": {
            "means": search.cv_results_["mean_test_score"],
            "deviations": search.cv_results_["std_test_score"],
            "bestIndex": search.best_index_,
        },
        "plssvd": {
            "weights": [plssvd.x_weights_, plssvd.y_weights_],
            "heldOut": plssvd.transform(*held_out[:2]),
        },
    },
)

linnerud = load_linnerud()
legacy = np.random.RandomState(0)
write_fixture(
    "cca/src/fixtures/known.json",
    {
        "credit": "linnerud: the Linnerud fitness data, from scikit-learn (BSD-3-Clause).",
        "linnerud": [linnerud.data, linnerud.target],
        "uniform": [legacy.random((10, 5)) for _ in range(3)],
    },
)

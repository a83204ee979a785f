"""POT's side of ot-shapes.js."""

import numpy as np
import ot
from scipy.sparse import csr_array


def single(value):
    return [float(value)]


def exact_thin(data):
    return lambda: ot.emd2([], [], data["cost"], numItermax=10**9), single


def exact_sparse_weighted(data):
    n, layout = data["n"], (data["entries"], data["columnIndices"], data["rowPointers"])
    cost = csr_array(layout, shape=(n, n)).tocoo()
    return lambda: ot.emd2(data["a"], data["b"], cost, numItermax=10**9), single


def quadratic(data):
    return (
        lambda: ot.solve(data["cost"], reg=100, reg_type="L2", tol=1e-12, max_iter=10**5),
        lambda result: single(result.value_linear),
    )


def sliced_small(data):
    x, y, projections = data["x"], data["y"], data["projections"]
    return lambda: ot.sliced_wasserstein_distance(x, y, projections=projections), single


def barycenter_small(data):
    columns = np.ascontiguousarray(data["histograms"].T)
    return lambda: ot.barycenter(columns, data["cost"], 0.01, stopThr=1e-9), np.ravel

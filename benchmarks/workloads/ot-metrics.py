"""SciPy's side of ot-metrics.js."""

import numpy as np
from scipy.spatial.distance import cdist


def race(x, y, names):
    return lambda: [cdist(x, y, name) for name in names], lambda ts: [np.log(t.sum()) for t in ts]


def dist_coordinates(data):
    return race(data["x"], data["y"], data["names"])


def dist_sets(data):
    return race(data["x"].astype(bool), data["y"].astype(bool), data["names"])

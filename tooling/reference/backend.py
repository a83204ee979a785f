"""Fixtures for @dro/backend, from NumPy, SciPy, mpmath and scikit-learn."""

import mpmath
import numpy as np
from _fixture import write_fixture
from scipy import special, stats
from sklearn.metrics.pairwise import pairwise_kernels

random = np.random.default_rng(0)

# SciPy's log_ndtr loses three digits far out in the upper tail.
mpmath.mp.dps = 250
normal = [-1e6, -300, -38, -8, -3, -2.001, -2, -1.999, -0.5, -1e-9, 0, 0.3, 1.9, 2.1, 6, 30]
gamma = [1e-8, 0.1, 0.5, 1, 2.5, 14.9, 15, 200, 1e7]
chi = [(x, df) for x in (1e-6, 0.5, 3, 20, 300, 1100) for df in (1, 2, 9, 1000)]
f = [(x, a, b) for x in (1e-4, 0.7, 1, 2.05, 40) for a in (1, 9, 400) for b in (1, 34.223, 5000)]
write_fixture(
    "backend/src/fixtures/special.json",
    {
        "logNormalCdf": [(x, float(mpmath.log(mpmath.ncdf(x)))) for x in normal],
        "logGamma": [(x, special.gammaln(x)) for x in gamma],
        "chiSquareTail": [(*case, stats.chi2.sf(*case)) for case in chi],
        "fTail": [(*case, stats.f.sf(*case)) for case in f],
    },
)

x, y = random.random((4, 3)), random.random((3, 3))
x[1] = y[0, 0] = 0
names = ["linear", "rbf", "laplacian", "poly", "sigmoid", "cosine", "chi2", "additive_chi2"]
a, b = random.normal(size=(6, 2)) @ random.normal(size=(2, 4)), random.normal(size=(6, 2))
write_fixture(
    "backend/src/fixtures/linalg.json",
    {
        "x": x,
        "y": y,
        "kernels": {
            name: pairwise_kernels(x, y, name, filter_params=True, gamma=0.7) for name in names
        },
        "deficient": {
            "a": a,
            "b": b,
            "pseudoInverse": np.linalg.pinv(a),
            "solution": np.linalg.lstsq(a, b)[0],
            "singularValues": np.linalg.svdvals(a),
        },
    },
)

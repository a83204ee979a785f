"""NumPy's side of kernels.js. Each function returns the work to time, and its answer."""

import numpy as np


def product(data):
    return lambda: data["a"] @ data["b"], np.diag


def svd(data):
    return lambda: np.linalg.svd(data["a"], full_matrices=False), lambda result: result.S


def eigen(data):
    return lambda: np.linalg.eigh(data["a"]), lambda result: result.eigenvalues


def exp(data):
    out = np.empty_like(data["x"])
    return lambda: np.exp(data["x"], out=out), np.sum

"""NumPy's side of kernels.js. Each function returns the work to time, and its answer."""

import ctypes
import subprocess
from pathlib import Path

import numpy as np


def product(data):
    return lambda: data["a"] @ data["b"], np.diag


def product_peak(data):
    library = Path(data["folder"]) / "peak.so"
    flags = ["-O2", "-march=native", "-fopenmp", "-shared", "-fPIC"]
    subprocess.run(["cc", *flags, Path(__file__).with_name("peak.c"), "-o", library], check=True)
    work = ctypes.CDLL(library).multiply_adds
    work.argtypes, work.restype = [ctypes.c_long, ctypes.c_double], ctypes.c_double
    return lambda: work(len(data["ones"]) ** 3, 1), float


def svd(data):
    return lambda: np.linalg.svd(data["a"], full_matrices=False), lambda result: result.S


def eigen(data):
    return lambda: np.linalg.eigh(data["a"]), lambda result: result.eigenvalues


def exp(data):
    out = np.empty_like(data["x"])
    return lambda: np.exp(data["x"], out=out), np.sum

"""Distances from SciPy, and projections from POT, for @dro/ot's utilities."""

import numpy as np
import ot
from _fixture import write_fixture
from scipy.spatial.distance import cdist

NUMERIC = [
    "braycurtis",
    "canberra",
    "chebyshev",
    "cityblock",
    "correlation",
    "cosine",
    "euclidean",
    "hamming",
    "jaccard",
    "minkowski",
    "sqeuclidean",
]
BOOLEAN = [
    "dice",
    "hamming",
    "jaccard",
    "matching",
    "rogerstanimoto",
    "russellrao",
    "sokalsneath",
    "yule",
]

random = np.random.default_rng(0)
w = np.array([1, 0.5, 0, 2, 3, 0.25])
points = {
    "numeric": [
        np.round(random.normal(size=(n, 6)) * (random.random((n, 6)) < 0.8), 1) for n in (4, 5)
    ],
    "boolean": [(random.random((n, 6)) < 0.6).astype(float) for n in (4, 5)],
}


def case(kind: str, metric: str, **options) -> dict:
    expected = cdist(*points[kind], metric, **options)
    return {"kind": kind, "options": {"metric": metric, **options}, "expected": expected}


distances = [
    case(kind, metric, **options)
    for kind, metrics in (("numeric", NUMERIC), ("boolean", BOOLEAN))
    for metric in metrics
    for options in ({}, {"w": w})
]
distances += [case("numeric", name) for name in ("seuclidean", "mahalanobis", "dice", "yule")]
distances += [case("numeric", "minkowski", p=p, w=w) for p in (0.5, 1, 3)]

V = points["numeric"][1] + 0.01 * random.random((5, 6))
write_fixture("ot/src/metrics/fixtures/distances.json", {"points": points, "distances": distances})
write_fixture(
    "ot/src/weights/fixtures/projections.json",
    {
        "V": V,
        "simplex": ot.utils.proj_simplex(V, 2),
        "rows": ot.utils.projection_sparse_simplex(V, 2, z=np.arange(1.0, 6), axis=1),
        "columns": ot.utils.projection_sparse_simplex(V, 3, z=2, axis=0),
        "all": np.ravel(ot.utils.projection_sparse_simplex(V, 4, z=3)),
    },
)

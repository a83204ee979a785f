"""Fixtures for @dro/align: fmralign where it is sound, POT, LaPy and scikit-learn."""

import warnings

import numpy as np
import ot
from _fixture import write_fixture
from fmralign import GroupAlignment, PairwiseAlignment
from fmralign.methods import DetSRM, Procrustes, RidgeAlignment, SpectralOT
from lapy import Solver, TriaMesh
from scipy.linalg import null_space, polar
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import ConvexHull
from scipy.spatial.distance import cdist
from sklearn.cluster import AgglomerativeClustering
from sklearn.feature_extraction.image import grid_to_graph

warnings.simplefilter("ignore")
random = np.random.default_rng(7)


def normal(*shape):
    return random.normal(size=shape).round(3)


def related(n, p, q, noise=1.0):
    x = normal(n, p)
    return x, (x @ normal(p, q) + noise * normal(n, q) + 2).round(3), normal(3, p)


def nearest_rotation(x, y):
    """The Procrustes solution nearest the identity, straight from its definition."""
    u, s, vt = np.linalg.svd(x.T @ y)
    rank = int((s > 1e-12 * s[0]).sum())
    u, v = u[:, :rank], vt[:rank].T
    u_rest, v_rest = null_space(u.T), null_space(v.T)
    return {
        "R": u @ v.T + u_rest @ polar(u_rest.T @ v_rest)[0] @ v_rest.T,
        "dropped": u @ v.T,
        "scale": s.sum() / (x**2).sum(),
    }


def methods():
    x, y, test = related(12, 5, 5)
    procrustes = {"X": x, "Y": y, "test": test}
    procrustes["scaled"] = Procrustes().fit(x, y).transform(test)
    procrustes["unscaled"] = Procrustes(scaling=False).fit(x, y).transform(test)

    deficient = []
    for n, p, rank in [(3, 9, 3), (5, 7, 5), (5, 12, 2), (10, 6, 3)]:
        x, y = normal(n, rank) @ normal(rank, p), normal(n, p)
        deficient.append({"X": x, "Y": y, **nearest_rotation(x, y)})

    ridge = []
    for n, p, q, noise in [(22, 4, 6, 3), (13, 20, 7, 1), (30, 3, 3, 0.1), (18, 6, 2, 12)]:
        x, y, test = related(n, p, q, noise)
        output = RidgeAlignment().fit(x, y).transform(test)
        ridge.append({"X": x, "Y": y, "test": test, "output": output})

    x, s, test = normal(10, 7), normal(10, 3), normal(3, 7)
    output = DetSRM(n_components=3).fit(x, s).transform(test)
    srm = {"X": x, "S": s, "test": test, "output": output}
    return {"procrustes": procrustes, "deficient": deficient, "ridge": ridge, "srm": srm}


def groups():
    labels = np.array([2, 1, 1, 3, 2, 3, 1, 2, 3])
    train = {name: normal(16, 9) for name in "abc"}
    test = {name: normal(2, 9) for name in "abc"}
    target = normal(16, 9)
    content = {"labels": labels, "train": train, "test": test, "target": target}
    for method in ("procrustes", "ridge"):
        pair = PairwiseAlignment(method=method, labels=labels)
        pair.fit(train["a"], target)
        group = GroupAlignment(method=method, labels=labels)
        group.fit(train, y=target)
        content[method] = {"pair": pair.transform(test["a"]), "group": group.transform(test)}
    group = GroupAlignment(method=Procrustes(scaling=False), labels=labels, n_iter=3)
    group.fit(train, y="template")
    return {**content, "unscaledTemplate": group.template}


def transport():
    x, y, square = normal(3, 9), normal(3, 7), normal(3, 9)
    a, b = ot.unif(9), ot.unif(7)
    tight = {"numItermax": 10**6, "stopThr": 1e-14}
    plans = {}
    for metric in ("euclidean", "sqeuclidean", "cityblock", "correlation", "seuclidean"):
        cost = cdist(x.T, y.T, metric)
        plans[metric] = {
            "entropic": ot.sinkhorn(a, b, cost, 0.3, method="sinkhorn_log", **tight),
            "scaled": ot.sinkhorn(a, b, cost / cost.max(), 0.05, method="sinkhorn_log", **tight),
            "exactValue": ot.emd2(a, b, cost),
        }

    mask = random.uniform(size=(9, 7)) < 0.7
    masked = np.where(mask, cdist(x.T, y.T), 1e4)
    sparse = {
        "mask": mask.astype(int),
        "balanced": ot.sinkhorn(a, b, masked, 0.5, method="sinkhorn_log", **tight),
        "relaxed": ot.sinkhorn_unbalanced(a, b, masked, 0.5, 2.0, reg_type="kl", **tight),
        "unmasked": ot.sinkhorn_unbalanced(a, b, cdist(x.T, y.T), 0.5, 2.0, reg_type="kl", **tight),
    }

    evecs = normal(2, 9)
    spectral = SpectralOT(evecs, alpha=0.3, reg=0.1).fit(x, square)

    places = [normal(9, 2), normal(7, 2)]
    d, e = (cdist(points, points) for points in places)
    weight = np.sqrt(0.4) / max(d.max(), e.max())
    f = cdist(x.T, y.T, "sqeuclidean")
    fugw, _ = ot.gromov.fused_unbalanced_gromov_wasserstein(
        weight * d, weight * e, M=f / f.max(), alpha=0.6, reg_marginals=1.0, epsilon=0.05,
        unbalanced_solver="sinkhorn", max_iter=2000, tol=1e-13, max_iter_ot=10**5, tol_ot=1e-14,
    )  # fmt: skip
    return {
        "X": x,
        "Y": y,
        "plans": plans,
        "sparse": sparse,
        "spectral": {"Y": square, "evecs": evecs, "plan": np.asarray(spectral.R)},
        "fugw": {"D": d, "E": e, "plan": fugw},
    }


def bumpy_sphere(count):
    points = random.normal(size=(count, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    faces = ConvexHull(points).simplices
    return (points * [1, 1.3, 0.8] * (1 + 0.2 * points[:, :1] ** 2)).round(4), faces


def geometry():
    meshes = []
    for count in (20, 450):
        points, faces = bumpy_sphere(count)
        values, vectors = Solver(TriaMesh(points, faces), lump=True).eigs(k=7)
        meshes.append({"coordinates": points, "faces": faces, "eigenvalues": values[1:]})
        meshes[-1]["firstMode"] = vectors[:, 1].round(10)

    points, faces = meshes[0]["coordinates"], meshes[0]["faces"]
    edges = np.unique(np.sort(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1), axis=0)
    lengths = np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1)
    graph = coo_matrix((lengths, edges.T), shape=(20, 20))
    return {"meshes": meshes, "distances": dijkstra(graph, directed=False)}


def parcels():
    x = normal(4, 120)
    content = {"X": x, "shape": [4, 5, 6]}
    for name, connectivity in [("free", None), ("adjacent", grid_to_graph(4, 5, 6))]:
        content[name] = {
            str(count): AgglomerativeClustering(count, connectivity=connectivity).fit_predict(x.T)
            for count in (2, 7, 40)
        }
    return content


for folder, build in [
    ("methods", methods),
    ("groups", groups),
    ("transport", transport),
    ("geometry", geometry),
    ("parcellation", parcels),
]:
    write_fixture(f"align/src/{folder}/fixtures/peers.json", build())

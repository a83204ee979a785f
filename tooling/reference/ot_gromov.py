"""Quadratic problems and extensions from POT, wherever its answers are sound."""

import numpy as np
import ot
import torch
from _fixture import write_fixture
from ot.gromov import fused_unbalanced_gromov_wasserstein2, unbalanced_co_optimal_transport

random = np.random.default_rng(1)
TIGHT = {"max_iter": 3000, "tol": 1e-13, "max_iter_ot": 5000, "tol_ot": 1e-14}


def weights(n: int) -> np.ndarray:
    w = 0.5 + random.random(n)
    return w / w.sum()


x, y = 0.6 * random.normal(size=(6, 2)), 0.6 * random.normal(size=(5, 3))
Cx, Cy = ot.dist(x, metric="euclidean"), ot.dist(y, metric="euclidean")
a, b, M = weights(6), weights(5), random.random((6, 5))
skewed = [C + 0.5 * random.random(C.shape) for C in (Cx, Cy)]


def fugw(alpha: float) -> dict:
    inputs = {"Cx": Cx, "Cy": Cy, "wx": a, "wy": b, "M": M}
    tensors = {name: torch.tensor(value, requires_grad=True) for name, value in inputs.items()}
    options = {"reg_marginals": (1.0, 2.0), "epsilon": 0.1, "alpha": alpha, **TIGHT}
    value = fused_unbalanced_gromov_wasserstein2(**tensors, unbalanced_solver="sinkhorn", **options)
    value.backward()
    plan, _ = ot.gromov.fused_unbalanced_gromov_wasserstein(
        **inputs, unbalanced_solver="sinkhorn", **options
    )
    gradients = {name: tensors[name].grad.numpy() for name in ("Cx", "Cy", "wx", "wy")}
    return {"alpha": alpha, "value": value.item(), "plan": plan, "gradients": gradients}


def gromov(Ca: np.ndarray, Cb: np.ndarray, loss: str, fused: bool) -> dict:
    name = {"l2": "square_loss", "kl": "kl_loss"}[loss]
    options = {"loss_fun": name, "log": True, "tol_rel": 1e-14, "tol_abs": 1e-14}
    if fused:
        plan, log = ot.gromov.fused_gromov_wasserstein(M, Ca, Cb, a, b, alpha=0.7, **options)
    else:
        plan, log = ot.gromov.gromov_wasserstein(Ca, Cb, a, b, **options)
    value = log["fgw_dist" if fused else "gw_dist"]
    return {"Ca": Ca, "Cb": Cb, "loss": loss, "fused": fused, "plan": plan, "value": value}


write_fixture(
    "ot/src/gromov/fixtures/pot.json",
    {
        **{"x": x, "y": y, "Cx": Cx, "Cy": Cy, "a": a, "b": b, "M": M},
        "fugw": [fugw(0.0), fugw(0.5)],
        "ucoot": unbalanced_co_optimal_transport(
            x,
            y,
            wx_samp=a,
            wy_samp=b,
            reg_marginals=(1.0, 2.0),
            epsilon=0.1,
            rescale_plan=False,
            unbalanced_solver="sinkhorn",
            **TIGHT,
        ),
        "gromov": [
            gromov(Cx, Cy, "l2", False),
            gromov(Cx, Cy, "l2", True),
            gromov(*skewed, "l2", True),
            gromov(Cx + 0.1, Cy + 0.1, "kl", False),
        ],
        "entropic": ot.gromov.entropic_gromov_wasserstein(
            Cx, Cy, a, b, epsilon=0.1, tol=1e-14, stopThr=1e-15
        ),
    },
)

z = random.normal(size=(5, 2)) + 1
cost = ot.dist(x, z)
directions = random.normal(size=(2, 4))
directions /= np.linalg.norm(directions, axis=0)
factors = random.normal(size=(2, 3, 3))
ms, mt = random.normal(size=(2, 3))
Cs, Ct = factors @ factors.transpose(0, 2, 1)
histograms = np.array([weights(7) for _ in range(3)])
shares = np.array([0.2, 0.3, 0.5])
init, new = random.normal(size=(2, 3, 2))


def adapted(model: ot.da.BaseTransport) -> dict:
    model.fit(Xs=x, Xt=z)
    return {"forward": model.transform(Xs=new), "backward": model.inverse_transform(Xt=new)}


write_fixture(
    "ot/src/testing/fixtures/extensions.json",
    {
        **{"x": x, "y": z, "a": a, "b": b, "new": new},
        "line": [ot.wasserstein_1d(x[:, 0], z[:, 0], a, b, p=p) for p in (1, 2, 3)],
        "sliced": {
            "projections": directions,
            "value": ot.sliced_wasserstein_distance(x, z, a, b, projections=directions),
        },
        "bures": {
            "arguments": [ms, mt, Cs, Ct],
            "distance": ot.gaussian.bures_wasserstein_distance(ms, mt, Cs, Ct),
            "mapping": ot.gaussian.bures_wasserstein_mapping(ms, mt, Cs, Ct),
        },
        "barycenter": {
            "histograms": histograms,
            "weights": shares,
            "expected": ot.barycenter(
                histograms.T, ot.utils.dist0(7), 0.7, shares, "sinkhorn_log", stopThr=1e-14
            ),
        },
        "freeSupport": {
            "init": init,
            "expected": ot.lp.free_support_barycenter(
                [x, z], [a, b], init, weights=np.array([0.3, 0.7]), stopThr=1e-20
            ),
        },
        "partial": {
            "exact": ot.partial.partial_wasserstein(a, b, cost, m=0.6),
            "entropic": ot.partial.entropic_partial_wasserstein(
                a, b, cost, 0.5, m=0.6, numItermax=100_000, stopThr=1e-16
            ),
        },
        "adaptation": {
            "EMDTransport": adapted(ot.da.EMDTransport()),
            "SinkhornTransport": adapted(
                ot.da.SinkhornTransport(tol=1e-14, out_of_sample_map="ferradans")
            ),
            "UnbalancedSinkhornTransport": adapted(
                ot.da.UnbalancedSinkhornTransport(tol=1e-14, max_iter=10_000)
            ),
            "LinearTransport": adapted(ot.da.LinearTransport()),
        },
    },
)

"""POT's side of ot-gromov.js."""

import numpy as np
import ot


def single(value):
    return [float(value)]


def fugw(data, epsilon=0.001, solver="sinkhorn"):
    return (
        lambda: ot.gromov.fused_unbalanced_gromov_wasserstein(
            data["Cx"],
            data["Cy"],
            M=data["M"],
            reg_marginals=1,
            epsilon=epsilon,
            alpha=0.5,
            unbalanced_solver=solver,
            log=True,
        ),
        lambda result: single(result[2]["fugw_cost"]),
    )


fugw_full_rank = fugw


def fugw_unregularised(data):
    return fugw(data, 0, "mm")


def ucoot(data):
    options = {"reg_marginals": 1, "epsilon": 0.05, "rescale_plan": False, "max_iter": 1000}
    return (
        lambda: ot.gromov.unbalanced_co_optimal_transport(
            data["X"], data["Y"], unbalanced_solver="sinkhorn", log=True, **options
        ),
        lambda result: single(result[2]["linear_cost"]),
    )


def gromov(data):
    return lambda: ot.gromov.gromov_wasserstein2(data["Cx"], data["Cy"], symmetric=True), single


def gromov_entropic(data):
    options = {"epsilon": 0.005, "symmetric": True, "warmstart": True, "tol": 1e-9}
    return lambda: ot.gromov.entropic_gromov_wasserstein2(data["Cx"], data["Cy"], **options), single


def line(data):
    return lambda: ot.emd2_1d(data["u"], data["v"], dense=False), single


def line_plan(data):
    return (
        lambda: ot.emd_1d(data["u"], data["v"], dense=False, log=True),
        lambda result: single(result[1]["cost"]),
    )


def sliced(data):
    x, y, projections = data["x"], data["y"], data["projections"]
    return lambda: ot.sliced_wasserstein_distance(x, y, projections=projections), single


def barycenter(data):
    # The default method is the fastest, and is right for equal weights.
    columns = np.ascontiguousarray(data["histograms"].T)
    return lambda: ot.barycenter(columns, data["cost"], data["reg"], stopThr=1e-9), np.ravel


sliced_small, barycenter_small = sliced, barycenter


def quadratic(data):
    return (
        lambda: ot.solve(data["cost"], reg=100, reg_type="L2", tol=1e-12, max_iter=10**5),
        lambda result: single(result.value_linear),
    )


def free_support(data):
    clouds = [data["x"], data["y"]]
    masses = [ot.unif(len(cloud)) for cloud in clouds]
    return lambda: ot.lp.free_support_barycenter(clouds, masses, data["init"]), np.ravel


def partial(data):
    cost = data["cost"]
    a, b = map(ot.unif, cost.shape)
    return lambda: ot.partial.partial_wasserstein2(a, b, cost, m=0.7, numItermax=10**9), single


def partial_entropic(data):
    cost = data["cost"]
    a, b = map(ot.unif, cost.shape)
    return (
        lambda: ot.partial.entropic_partial_wasserstein(a, b, cost, 0.01, m=0.7, stopThr=1e-11),
        lambda plan: single(np.vdot(plan, cost)),
    )


def bures(data):
    arguments = [data[name] for name in ("ms", "mt", "Cs", "Ct")]
    return lambda: ot.gaussian.bures_wasserstein_mapping(*arguments), lambda result: result[1]


def low_rank(data):
    # Its logged value is of a rescaled cost, so the answer is taken from the factors.
    x, y = data["x"], data["y"]
    left, right = ot.lowrank.compute_lr_sqeuclidean_matrix(x, y, rescale_cost=False)
    return (
        lambda: ot.lowrank_sinkhorn(x, y, rank=10),
        lambda qrg: single(np.vdot(qrg[0] / qrg[2], left @ (right.T @ qrg[1]))),
    )


def adapt(model, data):
    return lambda: model.fit(Xs=data["x"], Xt=data["y"]).transform(Xs=data["fresh"]), np.ravel


def adapt_exact(data):
    return adapt(ot.da.EMDTransport(max_iter=10**9), data)


def adapt_sinkhorn(data):
    return adapt(ot.da.SinkhornTransport(method="sinkhorn", out_of_sample_map="ferradans"), data)


def adapt_unbalanced(data):
    return adapt(ot.da.UnbalancedSinkhornTransport(max_iter=1000), data)


def adapt_linear(data):
    return adapt(ot.da.LinearTransport(), data)

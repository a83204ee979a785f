"""Fixtures for `solve`, the geometries and the divergence, from POT, OTT and CVXPY."""

import itertools

import cvxpy as cp
import jax
import numpy as np
import ot
from _fixture import write_fixture
from ott.geometry.geometry import Geometry
from ott.geometry.pointcloud import PointCloud
from ott.tools.sinkhorn_divergence import sinkhorn_divergence

jax.config.update("jax_enable_x64", True)
random = np.random.default_rng(4)

N, M = 6, 7
x, y = random.normal(size=(N, 2)).round(3), (random.normal(size=(M, 2)) + 0.5).round(3)
a, b = random.dirichlet(np.full(N, 3.0)), random.dirichlet(np.full(M, 3.0))
cost = ot.dist(x, y)
reference = random.uniform(0.01, 0.1, size=(N, M)).round(3)
data = {"x": x, "y": y, "a": a, "b": b, "cost": cost}


def pot_plans() -> list[dict]:
    """Only plans: POT's values leave out the mass terms of KL."""
    tight = {"numItermax": 20_000, "stopThr": 1e-13}
    cases = [({"reg": 0}, ot.emd(a, b, cost))]
    for reg in (1.0, 0.05):
        cases.append(({"reg": reg}, ot.sinkhorn(a, b, cost, reg, "sinkhorn_log", **tight)))
        for rho in ([0.5, 0.5], [4.0, 0.3]):
            plan = ot.unbalanced.sinkhorn_knopp_unbalanced(a, b, cost, reg, rho, **tight)
            cases.append(({"reg": reg, "unbalanced": rho}, plan))
    return [{"options": options, "plan": plan} for options, plan in cases]


def distance(kind: str, p, q):
    return cp.sum(cp.kl_div(p, q)) if kind == "kl" else cp.sum_squares(p - q) / 2


def convex_optimum(reg: float, reg_type: str, given: bool, rho: list, kind: str) -> dict:
    """The objective as it is defined, handed to a generic solver. A ρ of None is a constraint."""
    target = b if rho == [None, None] else 1.5 * b
    plan = cp.Variable((N, M), nonneg=True)
    objective, constraints = cp.sum(cp.multiply(plan, cost)), []
    if reg_type == "entropy":
        objective += reg * cp.sum(-cp.entr(plan) - plan)
    elif reg > 0:
        default = np.outer(a, target) * (reg_type == "kl")
        objective += reg * distance(reg_type, plan, reference if given else default)
    marginals = (plan.sum(1), plan.sum(0))
    for strength, marginal, weights in zip(rho, marginals, (a, target), strict=True):
        if strength is None:
            constraints.append(marginal == weights)
        else:
            objective += strength * distance(kind, marginal, weights)
    problem = cp.Problem(cp.Minimize(objective), constraints)
    problem.solve(solver=cp.CLARABEL, tol_gap_abs=1e-10, tol_gap_rel=1e-10, tol_feas=1e-10)
    options = {"reg": reg, "regType": reg_type, "unbalancedType": kind}
    return {"options": options, "rho": rho, "hasReference": given, "value": problem.value}


def convex_optima() -> list[dict]:
    regularizers = [("kl", False), ("kl", True), ("entropy", False), ("l2", False), ("l2", True)]
    relaxed = list(itertools.product(([2.0, 0.7], [None, 3.0], [3.0, None]), ("kl", "l2")))
    cases = [convex_optimum(0, "kl", False, [2.0, 9.0], kind) for kind in ("kl", "l2")]
    for regularizer, marginals in itertools.product(regularizers, [([None, None], "kl"), *relaxed]):
        cases.append(convex_optimum(0.4, *regularizer, *marginals))
    return cases


def ott_geometry() -> dict:
    geometry = Geometry(jax.numpy.asarray(cost), epsilon=0.7)
    f, g = random.normal(size=N).round(3), random.normal(size=M).round(3)
    u, v = random.uniform(0.5, 2, size=N).round(3), random.uniform(0.5, 2, size=M).round(3)

    def along(axis: int) -> dict:
        signed, scaling, marginal = ((f, u, b), (g, v, a))[axis]
        values, signs = geometry.apply_lse_kernel(f, g, 0.7, vec=signed, axis=axis)
        return {
            "applyCost": geometry.apply_cost(signed, axis=axis),
            "applySquareCost": geometry.apply_square_cost(signed, axis=axis),
            "applyKernel": geometry.apply_kernel(signed, axis=axis),
            "applyLseKernel": {"values": values, "signs": signs},
            "updatePotential": geometry.update_potential(f, g, np.log(marginal), axis=axis),
            "updateScaling": geometry.update_scaling(scaling, marginal, axis=axis),
            "fromPotentials": geometry.apply_transport_from_potentials(f, g, signed, axis=axis),
            "fromScalings": geometry.apply_transport_from_scalings(u, v, signed, axis=axis),
            "marginalFromPotentials": geometry.marginal_from_potentials(f, g, axis=axis),
            "marginalFromScalings": geometry.marginal_from_scalings(u, v, axis=axis),
        }

    return {
        "f": f,
        "g": g,
        "u": u,
        "v": v,
        "kernelMatrix": geometry.kernel_matrix,
        "transportFromPotentials": geometry.transport_from_potentials(f, g),
        "transportFromScalings": geometry.transport_from_scalings(u, v),
        "axes": [along(0), along(1)],
        "statistics": {"mean": cost.mean(), "median": np.median(cost), "std": cost.std()},
    }


def ott_divergence() -> dict:
    def divergence(x, y):
        limits = {"threshold": 1e-12, "max_iterations": 5000}
        value, output = sinkhorn_divergence(
            PointCloud, x, y, a=a, b=b, epsilon=0.5, solve_kwargs=limits
        )
        return value, output.converged

    (value, converged), (dx, dy) = jax.value_and_grad(divergence, (0, 1), has_aux=True)(x, y)
    assert all(converged)
    return {"divergence": value, "x": dx, "y": dy}


write_fixture(
    "ot/src/solve/fixtures/peers.json",
    {**data, "reference": reference, "plans": pot_plans(), "optima": convex_optima()},
)
write_fixture("ot/src/geometry/fixtures/ott.json", {**data, **ott_geometry()})
write_fixture("ot/src/divergence/fixtures/ott.json", {**data, "expected": ott_divergence()})

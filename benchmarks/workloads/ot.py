"""POT's and OTT's side of ot.js. Each function returns the work to time, and its answer."""

import numpy as np
import ot


def _summary(cost):
    return lambda plan: [np.vdot(plan, cost), plan.sum()]


def _balanced(cost, reg, error):
    """POT stops on an L2 error, so the sweeps that this L1 error needs are counted first."""
    a, b = ot.unif(len(cost)), ot.unif(cost.shape[1])
    kernel, sweeps = np.exp(-cost / reg), 0
    sums, missed = a @ kernel, np.inf
    while missed > error:
        v = b / sums
        sums = (a / (kernel @ v)) @ kernel
        sweeps, missed = sweeps + 1, np.abs(v * sums - b).sum()
    return lambda: ot.sinkhorn(a, b, cost, reg, stopThr=0, numItermax=sweeps, warn=False)


def sinkhorn(data):
    return _balanced(data["cost"], 0.002, 1e-6), _summary(data["cost"])


def sinkhorn_digits(data):
    return _balanced(data["cost"], 0.005, 1e-6), _summary(data["cost"])


def sinkhorn_small(data):
    once = _balanced(data["cost"], 0.05, 1e-9)
    return lambda: [once() for _ in range(data["calls"])][0], _summary(data["cost"])


def solve_small(data):
    cost, calls = data["cost"], data["calls"]
    return lambda: [ot.solve(cost) for _ in range(calls)][0], lambda result: result.value


def sinkhorn_unbalanced(data):
    cost = data["cost"]
    a, b = ot.unif(len(cost)), ot.unif(cost.shape[1])

    def solve(threshold):
        method = "sinkhorn_translation_invariant"
        limits = {"numItermax": 100_000, "stopThr": threshold}
        return ot.unbalanced.sinkhorn_unbalanced(a, b, cost, 0.002, 1.0, method, **limits)

    def missed(plan):
        """The L1 distance of the marginals from the targets that the plan's own potentials set."""
        rows, columns = plan.sum(1), plan.sum(0)
        # At the optimum this is 0 everywhere. Here it is a row's error plus a column's.
        errors = np.log(rows / a)[:, None] + np.log(columns / b) + cost
        errors += 0.002 * np.log(plan / np.outer(a, b))
        return np.vdot(plan, np.abs(errors)) / plan.sum()

    # POT stops on the change of its scalings: take the loosest threshold that gives this L1 error.
    threshold = next(t for t in 10.0 ** -np.arange(3, 9, 0.5) if missed(solve(t)) <= 1e-6)
    return lambda: solve(threshold), _summary(cost)


def sweep(data):
    """One product with a vector, which is bound by the memory's bandwidth. A sweep does two."""
    ones = np.ones(data["cost"].shape[1])
    return lambda: data["cost"] @ ones, np.log


def divergence(data):
    import jax

    jax.config.update("jax_enable_x64", True)
    from ott.geometry.pointcloud import PointCloud
    from ott.tools.sinkhorn_divergence import sinkhorn_divergence

    @jax.jit
    def compiled(x, y):
        limits = {"threshold": 1e-3}
        return sinkhorn_divergence(PointCloud, x, y, epsilon=0.3, solve_kwargs=limits)[0]

    x, y = jax.numpy.asarray(data["x"]), jax.numpy.asarray(data["y"])
    return lambda: compiled(x, y).block_until_ready(), float

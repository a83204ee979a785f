"""Fixtures for @dro/deshift: the adversary's problem, handed to a generic convex solver."""

import cvxpy as cp
import numpy as np
from _fixture import write_fixture

random = np.random.default_rng(0)


def solve(spectrum, losses, penalty, shift_cost):
    n = len(losses)
    mixture = cp.Variable((n, n), nonneg=True)
    q = mixture @ spectrum
    chi2, kl = cp.sum_squares(q - 1 / n) / 2, np.log(n) - cp.sum(cp.entr(q))
    problem = cp.Problem(
        cp.Maximize(losses @ q - shift_cost * (chi2 if penalty == "chi2" else kl)),
        [cp.sum(mixture, axis=0) == 1, cp.sum(mixture, axis=1) == 1],
    )
    problem.solve(cp.CLARABEL, tol_gap_abs=1e-10, tol_gap_rel=1e-10, tol_feas=1e-10)
    return {"weights": q.value, "value": problem.value}


cases = []
for spectrum in [random.dirichlet(np.ones(7)), np.array([0, 0, 0, 0, 0.2, 0.4, 0.4])]:
    for losses in [random.normal(size=7), random.integers(-1, 3, size=7).astype(float)]:
        for penalty in ["chi2", "kl"]:
            for cost in [0.3, 2, 20]:
                case = {"spectrum": spectrum, "losses": losses}
                options = {"penalty": penalty, "shiftCost": cost}
                cases.append({**case, "options": options, **solve(spectrum, losses, penalty, cost)})

write_fixture("deshift/src/fixtures/convex-solver.json", {"cases": cases})

"""Optimal objectives for @dro/linear: from the peer where it is sound, and from cvxpy."""

import cvxpy as cp
import numpy as np
from _fixture import write_fixture
from dro.linear_model.chi2_dro import Chi2DRO
from dro.linear_model.cvar_dro import CVaRDRO
from dro.linear_model.hr_dro import HR_DRO_LR
from dro.linear_model.kl_dro import KLDRO
from dro.linear_model.tv_dro import TVDRO
from dro.linear_model.wasserstein_dro import WassersteinDRO
from scipy.optimize import minimize
from scipy.spatial.distance import cdist
from scipy.special import logsumexp

N, D = 24, 3
rng = np.random.default_rng(0)
X = rng.normal(size=(N, D)).round(2)
TARGETS = (X @ [2, -1, 0.5] + 0.3 + rng.normal(size=N)).round(2)
LABELS = np.where(TARGETS + 0.8 * rng.normal(size=N) > 0, 1.0, -1.0)
GROUPS = np.arange(N) % 3
COST = np.array([[2, 0.5, 0], [0.5, 1, 0.2], [0, 0.2, 0.5]])
ALL, KINKED = ["svm", "logistic", "ols", "lad"], ["svm", "lad"]


def mean(v):
    return cp.sum(v) / N


def tail(values, alpha):
    eta = cp.Variable()
    return eta + mean(cp.pos(values - eta)) / alpha


class Model:
    """Coefficients and losses as cvxpy expressions. Each method is one risk."""

    def __init__(self, kind):
        self.kind, self.classifies = kind, kind in ("svm", "logistic")
        self.y = LABELS if self.classifies else TARGETS
        self.theta, self.b = cp.Variable(D), cp.Variable()
        self.f = X @ self.theta + self.b
        self.loss = cp.Variable(N)
        self.constraints = [self.loss >= self.loss_at(self.y)]

    def loss_at(self, y, shift=0):
        if self.kind == "svm":
            return cp.pos(1 - cp.multiply(y, self.f) + shift)
        if self.kind == "logistic":
            return cp.logistic(-cp.multiply(y, self.f))
        return cp.square(y - self.f) if self.kind == "ols" else cp.abs(y - self.f) + shift

    def solve(self, objective):
        problem = cp.Problem(cp.Minimize(objective), self.constraints)
        problem.solve(solver="CLARABEL", tol_gap_abs=1e-9, tol_gap_rel=1e-9, tol_feas=1e-9)
        if problem.status != "optimal":
            print("inexact:", self.kind, problem.status)
        return problem.value

    def slope(self, p, cost=None):
        values, vectors = np.linalg.eigh(np.eye(D) if cost is None else cost)
        q = "inf" if p == 1 else 1 if p == "Infinity" else p / (p - 1)
        return cp.norm((vectors / np.sqrt(values)) @ vectors.T @ self.theta, q)

    def soft_maximum(self, values, temperature):
        top, powers = cp.Variable(), cp.Variable(N)
        cone = cp.ExpCone(values - top, temperature * np.ones(N), powers)
        self.constraints += [cone, mean(powers) <= temperature]
        return top

    def ERM(self):
        return mean(self.loss)

    def Chi2DRO(self, eps):
        eta = cp.Variable()
        return eta + np.sqrt((1 + eps) / N) * cp.norm(cp.pos(self.loss - eta))

    def KLDRO(self, eps):
        dual = cp.Variable(nonneg=True)
        return eps * dual + self.soft_maximum(self.loss, dual)

    def CVaRDRO(self, alpha):
        return tail(self.loss, alpha)

    def TVDRO(self, eps):
        return eps * cp.max(self.loss) + (1 - eps) * tail(self.loss, 1 - eps)

    def GroupDRO(self):
        return cp.max(cp.hstack([cp.mean(self.loss[GROUPS == g]) for g in range(3)]))

    def SpectralRiskDRO(self, spectrum, nDraws, shiftCost=0, penalty="chi2"):
        sigma, moved = np.diff(np.linspace(0, 1, N + 1) ** nDraws), cp.Variable(N)
        if shiftCost == 0:
            return cp.dotsort(self.loss, sigma)
        if penalty == "kl":
            price = shiftCost * (mean(cp.exp(moved / shiftCost)) - 1)
        else:
            price = mean(moved) + cp.sum_squares(moved) / (2 * shiftCost)
        return cp.dotsort(self.loss - moved, sigma) + price

    def moved_losses(self, dual, kappa):
        if kappa is None or self.kind == "ols":
            return self.loss
        if self.classifies:
            return cp.maximum(self.loss, self.loss_at(-self.y) - kappa * dual)
        self.constraints.append(dual >= 1 / kappa)
        return self.loss

    def WassersteinDRO(self, eps, p=1, kappa=None, costMatrix=None):
        dual = cp.Variable(nonneg=True)
        self.constraints.append(dual >= self.slope(p, costMatrix))
        if self.kind == "ols":
            return cp.square(cp.norm(self.y - self.f) / np.sqrt(N) + np.sqrt(eps) * dual)
        return eps * dual + mean(self.moved_losses(dual, kappa))

    def WassersteinDROsatisficing(self, targetRatio, p=1, kappa=1):
        target, dual = targetRatio * self.solve(mean(self.loss)), cp.Variable()
        self.constraints += [dual >= self.slope(p), mean(self.moved_losses(dual, kappa)) <= target]
        return dual

    def MarginalCVaRDRO(self, alpha, L, p=2, controlName=(0, 1, 2)):
        c, flows = X[:, list(controlName)], cp.Variable((N, N), nonneg=True)
        passed = cp.sum(flows, axis=1) - cp.sum(flows, axis=0)
        cost = cp.sum(cp.multiply((L * cdist(c, c)) ** (p - 1), flows)) / N
        return cost + tail(self.loss - passed, alpha)

    def ConditionalCVaRDRO(self, alpha, controlName):
        g = X[:, controlName] @ cp.Variable(len(controlName)) + cp.Variable()
        excess = cp.pos(self.loss - g)
        return mean(alpha * self.loss + (1 / alpha - alpha) * excess + (1 - alpha) * g)

    def MMD_DRO(self, eta, nCertifyRatio):
        z = np.column_stack([X, self.y])
        squares = cdist(z, z, "sqeuclidean")
        root = np.linalg.cholesky(np.exp(-squares / np.median(squares[squares > 0])))
        v = cp.Variable(N)
        return mean(root @ v) + eta * cp.norm(v) + cp.max(self.loss - root @ v)

    def HR_DRO_LR(self, r, alpha, epsilon, epsilonPrime):
        dual, beta, length = (cp.Variable(nonneg=True) for _ in range(3))
        eta, worst = cp.Variable(), cp.Variable()
        far, near = (self.loss_at(self.y, size * length) for size in (epsilonPrime, epsilon))
        self.constraints += [length >= cp.norm(self.theta), worst >= far, eta >= worst]
        rows = cp.maximum(
            cp.rel_entr(dual * np.ones(N), eta - near), cp.rel_entr(dual, eta - worst) - beta
        )
        return eta + dual * (r - 1) + alpha * beta + mean(rows)

    def MOTDRO(self, eps, theta1, theta2, p, square):
        dual, length = cp.Variable(nonneg=True), cp.Variable()
        self.constraints.append(length >= self.slope(p))
        if square == 1:
            self.constraints.append(dual * theta1 >= length)
        else:
            shift = cp.quad_over_lin(length, 4 * theta1 * dual)
            self.constraints.append(self.loss >= self.loss_at(self.y, shift))
        return eps * dual + self.soft_maximum(self.loss, theta2 * dual)

    def ORWDRO(self, eps, eta, dualNorm, sigma=None):
        z = X if self.classifies else np.column_stack([X, self.y])
        low, high = np.quantile(z, [eta, 1 - eta], axis=0)
        v = z - np.mean(z, axis=0, where=(z >= low) & (z <= high))
        sigma = sigma or 2 * np.sqrt(np.sort((v**2).sum(1))[: N - int(eta * N)].mean())
        first, second = cp.Variable(nonneg=True), cp.Variable(nonneg=True)
        values = cp.Variable(N)
        for i in range(N):
            if self.classifies:
                pieces = [(0, np.zeros(D)), (1 - self.y[i] * self.f[i], -self.y[i] * self.theta)]
            else:
                error, a = self.f[i] - self.y[i], cp.hstack([self.theta, -1])
                pieces = [(error, a), (-error, -a)]
            for value, a in pieces:
                zeta = cp.Variable(z.shape[1])
                gain = (zeta - a) @ v[i] + cp.quad_over_lin(a - zeta, 4 * first)
                self.constraints += [cp.norm(zeta, dualNorm) <= second, values[i] >= value + gain]
        return first * sigma**2 + second * eps + tail(values, 1 - eta)


def sinkhorn(kind, epsilon, price):
    """By brute-force quadrature and BFGS."""
    xi, tau = np.linspace(-12, 12, 12001), epsilon * price
    log_weights = -(xi**2) / 2 - logsumexp(-(xi**2) / 2)
    y = (LABELS if kind in ("svm", "logistic") else TARGETS)[:, None]
    loss = {
        "svm": lambda f: np.maximum(1 - y * f, 0),
        "logistic": lambda f: np.logaddexp(0, -y * f),
        "ols": lambda f: (y - f) ** 2,
        "lad": lambda f: np.abs(y - f),
    }[kind]

    def risk(w):
        f = (X @ w[:D] + w[D])[:, None] + np.sqrt(epsilon) * np.linalg.norm(w[:D]) * xi
        return tau * np.log(np.exp(loss(f) / tau + log_weights).sum(axis=1)).mean()

    return minimize(risk, np.full(D + 1, 0.1), method="BFGS", jac="3-point").fun


def peer(model, kind):
    """The objective of the last problem that the peer hands to cvxpy."""
    values, solve = [], cp.Problem.solve
    cp.Problem.solve = lambda *args, **kwargs: values.append(solve(*args, **kwargs)) or values[-1]
    try:
        model.fit(X, LABELS if kind in ("svm", "logistic") else TARGETS)
    finally:
        cp.Problem.solve = solve
    return values[-1] ** 2 if isinstance(model, WassersteinDRO) and kind == "ols" else values[-1]


EXTREMILE = {"spectrum": "extremile", "nDraws": 2.5}
HOLISTIC = {"r": 0.05, "alpha": 0.05, "epsilon": 0.05, "epsilonPrime": 0.1}
FORMULATED = [
    ("ERM", {"l2": 0.3}, ALL),
    ("Chi2DRO", {"eps": 0.3, "l2": 0.05}, ALL),
    ("Chi2DRO", {"eps": 8}, ALL),
    ("KLDRO", {"eps": 0.2, "l2": 0.05}, ALL),
    ("KLDRO", {"eps": 2}, ALL),
    ("CVaRDRO", {"alpha": 0.7, "l2": 0.05}, ALL),
    ("TVDRO", {"eps": 0.07}, ALL),
    ("GroupDRO", {}, ALL),
    ("SpectralRiskDRO", EXTREMILE, ALL),
    ("SpectralRiskDRO", {**EXTREMILE, "shiftCost": 5}, ALL),
    ("SpectralRiskDRO", {**EXTREMILE, "shiftCost": 0.3, "penalty": "kl"}, ALL),
    ("WassersteinDRO", {"eps": 0.05, "p": 3, "l2": 0.01}, ALL),
    ("WassersteinDRO", {"eps": 0.05, "p": "Infinity", "costMatrix": COST}, ALL),
    ("WassersteinDRO", {"eps": 0.03, "p": 2, "kappa": 0.4}, ["svm", "logistic", "lad"]),
    ("WassersteinDROsatisficing", {"targetRatio": 1.25}, ALL),
    ("WassersteinDROsatisficing", {"targetRatio": 1.5, "p": 2, "kappa": 3}, ALL),
    ("MarginalCVaRDRO", {"alpha": 0.3, "L": 0.5}, ALL),
    ("MarginalCVaRDRO", {"alpha": 0.4, "L": 2, "p": 3, "controlName": [1]}, KINKED),
    ("ConditionalCVaRDRO", {"alpha": 0.6, "controlName": [0, 2]}, ALL),
    ("MMD_DRO", {"eta": 0.03, "nCertifyRatio": 0}, ALL),
    ("HR_DRO_LR", HOLISTIC, KINKED),
    ("HR_DRO_LR", {**HOLISTIC, "r": 0.3, "alpha": 0}, KINKED),
    ("MOTDRO", {"eps": 0.03, "theta1": 3, "theta2": 0.7, "p": 1, "square": 2}, KINKED),
    ("MOTDRO", {"eps": 0.03, "theta1": 0.5, "theta2": 2, "p": 2, "square": 1}, KINKED),
    ("ORWDRO", {"eps": 0.1, "eta": 0.1, "dualNorm": 1}, KINKED),
    ("ORWDRO", {"eps": 0.3, "eta": 0.05, "dualNorm": 2, "sigma": 1.6}, ["svm"]),
    ("ORWDRO", {"eps": 0.1, "eta": 0.05, "dualNorm": 2}, ["lad"]),
]
PEERS = [
    (Chi2DRO, {"eps": 0.2}, ALL),
    (KLDRO, {"eps": 0.1}, ALL),
    (CVaRDRO, {"alpha": 0.6}, ALL),
    (TVDRO, {"eps": 0.05}, ALL),
    (WassersteinDRO, {"eps": 0.05, "p": 2}, ALL),
    (HR_DRO_LR, {"r": 0.1, "alpha": 0.02, "epsilon": 0.1}, KINKED),
]


def main():
    cases = []

    def record(source, name, options, kind, optimum):
        options = {**options, "modelType": kind}
        cases.append({"source": source, "model": name, "options": options, "optimum": optimum})

    for name, options, kinds in FORMULATED:
        for kind in kinds:
            model = Model(kind)
            risk = getattr(model, name)(**{k: v for k, v in options.items() if k != "l2"})
            ridge = options.get("l2", 0) / 2 * cp.sum_squares(model.theta)
            record("cvxpy", name, options, kind, model.solve(risk + ridge))
    for kind in ALL:
        options = {"regParam": 0.1, "lambdaParam": 30}
        record("quadrature", "SinkhornLinearDRO", options, kind, sinkhorn(kind, 0.1, 30))
    for owner, options, kinds in PEERS:
        for kind in kinds:
            model = owner(input_dim=D, model_type=kind)
            model.update(options)
            record("dro", owner.__name__, options, kind, peer(model, kind))
    data = {"X": X, "targets": TARGETS, "labels": LABELS, "groups": GROUPS}
    write_fixture("linear/src/fixtures/optima.json", {**data, "cases": cases})


main()

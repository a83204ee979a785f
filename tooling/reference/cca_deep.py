"""Fixtures for @dro/cca/deep: each loss written from its definition in torch, in float64."""

from functools import reduce
from itertools import combinations, permutations

import numpy as np
import torch
import torch.nn.functional as F
from _fixture import write_fixture
from cca_zoo import deep

torch.set_default_dtype(torch.float64)
random = np.random.default_rng(0)
FOLDER = "cca/src/deep/fixtures"


def draw(*shape, scale=1.0):
    """Normal draws with few digits, to keep the fixtures small."""
    return torch.tensor(np.round(scale * random.normal(size=shape), 2))


def related_views(rows, widths):
    factors = draw(rows, 2)
    views = [factors**2 @ draw(2, width) / 2 + draw(rows, width) for width in widths]
    return [view.round(decimals=2) for view in views]


def short(value):
    return np.vectorize(lambda x: float(f"{x:.9g}"))(torch.as_tensor(value).detach().numpy())


def covariance(a, b):
    return (a - a.mean(0)).T @ (b - b.mean(0)) / (len(a) - 1)


def inverse_root(c, r, eps):
    b = (1 - r) * c + (r + eps * c.trace() / len(c)) * torch.eye(len(c))
    values, vectors = torch.linalg.eigh(b)
    return vectors @ torch.diag(values**-0.5) @ vectors.T


def objective(name, z, k, r, eps):
    y = [(a - a.mean(0)) @ inverse_root(covariance(a, a), r, eps) for a in z]
    if name == "CCA":
        return -torch.linalg.svdvals(covariance(*y))[:k].sum()
    if name == "TCCA":
        outer = reduce(lambda t, a: torch.einsum("n...,nj->n...j", t, a), y)
        return -outer.mean(0).square().sum().sqrt()
    blocks = covariance(torch.hstack(y), torch.hstack(y))
    if name == "MCCA":
        blocks = blocks - torch.block_diag(*[covariance(a, a) for a in y])
    return -torch.linalg.eigvalsh(blocks)[-k:].sum()


def objective_fixture():
    # In the last set the tensor has more entries than the views, which takes another route.
    sets = [related_views(9, [3, 4]), related_views(9, [2, 3, 4]), related_views(7, [3, 3, 3, 4])]
    cases = []
    for index, views in enumerate(sets):
        for name in ["CCA", "MCCA", "GCCA", "TCCA"][len(views) > 2 :]:
            for r, eps in [(0, 1e-3), (0.3, 0.05)]:
                z = [view.clone().requires_grad_() for view in views]
                value = objective(name, z, 2, r, eps)
                gradients = [g.numpy().round(13) for g in torch.autograd.grad(value, z)]
                options = {"latentDimensions": 2, "r": r, "eps": eps}
                case = {"name": name, "set": index, "options": options}
                cases.append({**case, "value": value.item(), "gradients": gradients})

    views = related_views(20, [2, 2, 2])
    losses = {"GCCA": deep.objectives.GCCALoss, "TCCA": deep.objectives.TCCALoss}
    peer = {name: loss(reg_covar=1e-12)(views).item() for name, loss in losses.items()}
    content = {"sets": sets, "cases": cases, "peer": {"views": views, "values": peer}}
    write_fixture(f"{FOLDER}/objectives.json", content)


def perceptron(inputs, outputs):
    shapes = [(inputs, 3), (3,), (3, outputs), (outputs,)]
    return [draw(*shape, scale=0.5) for shape in shapes]


def run(weights, x):
    return torch.tanh(x @ weights[0] + weights[1]) @ weights[2] + weights[3]


def standardise(z, eps=1e-5):
    return (z - z.mean(0)) / (z.var(0, correction=0) + eps).sqrt()


def off_diagonal(a):
    return a - a.diag().diag()


def view_loss(kind, y, x):
    if kind == "bce":
        return F.binary_cross_entropy_with_logits(y, x, reduction="sum") / len(x)
    return (F.cross_entropy if kind == "nll" else F.mse_loss)(y, x, reduction="sum") / len(x)


class Definitions:
    """Each model's loss terms. `running` holds what one batch leaves for the next."""

    def __init__(self, networks, options, noise):
        self.networks, self.options, self.noise = networks, options, noise
        self.running, self.drawn = {}, 0

    def encode(self, x, role="encoders"):
        return [run(weights, x[i]) for i, weights in enumerate(self.networks.get(role, []))]

    def losses(self, x, latents):
        kind = self.options.get("reconLossType", "mse")
        parts = zip(self.networks["decoders"], latents, x, strict=True)
        return [view_loss(kind, run(weights, z), view) for weights, z, view in parts]

    def per_column(self, x, latents):
        return sum(
            loss / view.shape[1] for loss, view in zip(self.losses(x, latents), x, strict=True)
        )

    def DCCA(self, x, default="MCCA"):
        get = self.options.get
        name = get("objective", default)
        return {"objective": objective(name, self.encode(x), 2, get("r", 0), get("eps", 1e-5))}

    def DTCCA(self, x):
        return self.DCCA(x, "TCCA")

    def DCCAE(self, x):
        lam, correlation = self.options.get("lam", 0.5), self.DCCA(x)["objective"]
        reconstruction = self.per_column(x, self.encode(x))
        terms = {"correlationLoss": correlation, "reconstruction": reconstruction}
        return {"objective": (1 - lam) * correlation + lam * reconstruction, **terms}

    def SplitAE(self, x):
        reconstruction = self.per_column(x, self.encode(x) * len(x))
        return {"objective": reconstruction, "reconstruction": reconstruction}

    def BarlowTwins(self, x):
        z = [standardise(a) for a in self.encode(x)]
        crossed = [a.T @ b / len(a) for a, b in combinations(z, 2)]
        on = sum((1 - c.diag()).square().sum() for c in crossed)
        off = sum(off_diagonal(c).square().sum() for c in crossed)
        total = on + self.options.get("lam", 1) * off
        return {"objective": total, "invariance": on, "covariance": off}

    def DCCA_NOI(self, x):
        get, z, targets = self.options.get, self.encode(x), []
        rho = get("rho", 0.2)
        for i, a in enumerate(own.detach() for own in z):
            now = (a.mean(0), covariance(a, a))
            past = self.running.get(i, now)
            mean, c = self.running[i] = [
                rho * p + (1 - rho) * q for p, q in zip(past, now, strict=True)
            ]
            targets.append((a - mean) @ inverse_root(c, get("r", 0), get("eps", 1e-9)))
        errors = [(z[i] - targets[j]).square().sum() for i, j in permutations(range(len(z)), 2)]
        return {"objective": sum(errors) / len(x[0])}

    def DCCA_SDL(self, x):
        get, n = self.options.get, len(x[0])
        z = [standardise(a, get("eps", 1e-5)) for a in self.encode(x)]
        rho, past = get("rho", 0.2), self.running
        sums = [rho * past.get(i, 0) + a.T @ a / n for i, a in enumerate(z)]
        c = rho * past.get("c", 0) + 1
        self.running = {"c": c, **{i: a.detach() for i, a in enumerate(sums)}}
        l2 = sum((a - b).square().sum() for a, b in combinations(z, 2)) / (2 * n)
        sdl = sum(off_diagonal(a / c).abs().sum() for a in sums)
        return {"objective": l2 + get("lam", 0.5) * sdl, "l2": l2, "sdl": sdl}

    def DCCA_EY(self, x):
        z = self.encode(x)
        c = sum(covariance(a, b) for a in z for b in z) / len(z)
        v = sum(covariance(a, a) for a in z) / len(z)
        rewards, penalties = 2 * c.trace(), (v @ v).trace()
        return {"objective": penalties - rewards, "rewards": rewards, "penalties": penalties}

    def VICReg(self, x):
        get, z = self.options.get, self.encode(x)
        terms = {
            "similarity": sum(F.mse_loss(a, b) for a, b in combinations(z, 2)),
            "variance": sum(F.relu(1 - (a.var(0) + 1e-4).sqrt()).mean() for a in z),
            "covariance": sum(off_diagonal(covariance(a, a)).square().sum() / 2 for a in z),
        }
        weights = [get("simCoeff", 25), get("stdCoeff", 25), get("covCoeff", 1)]
        return {
            "objective": sum(w * term for w, term in zip(weights, terms.values(), strict=True)),
            **terms,
        }

    def posteriors(self, x, role):
        halves = [output.chunk(2, dim=1) for output in self.encode(x, role)]
        return [torch.distributions.Normal(mean, (log / 2).exp()) for mean, log in halves]

    def sample(self, q):
        start, self.drawn = self.drawn, self.drawn + q.loc.numel()
        return q.loc + q.scale * self.noise[start : self.drawn].reshape(q.loc.shape)

    def DVCCA(self, x):
        shared, own = self.posteriors(x, "encoders"), self.posteriors(x, "privateEncoders")
        z, h = [[self.sample(q) for q in group] for group in (shared, own)]
        inputs = [[torch.hstack([a, *h[i : i + 1]]) for i in range(len(x))] for a in z]
        weight = 0.5 if self.options.get("reconLossType", "mse") == "mse" else 1
        prior = torch.distributions.Normal(0, 1)

        def divergence(group):
            return sum(torch.distributions.kl_divergence(q, prior).sum(1).mean() for q in group)

        terms = {
            "reconstruction": weight * sum(sum(self.losses(x, a)) for a in inputs) / len(z),
            "klShared": divergence(shared) / len(z),
            "klPrivate": divergence(own),
        }
        return {"objective": sum(terms.values()), **terms}


def model_fixture():
    """The loss on all rows, and then the weights after plain descent on three batches."""
    widths, own, rate = [4, 3, 5], [1, 3, 2], 0.02
    views = [torch.sigmoid(view).round(decimals=2) for view in related_views(30, widths)]
    noise = draw(400)
    pool = {
        "plain": [perceptron(p, 2) for p in widths],
        "variational": [perceptron(p, 4) for p in widths],
        "private": [perceptron(p, 2 * d) for p, d in zip(widths, own, strict=True)],
        "decoding": [perceptron(2, p) for p in widths],
        "joint": [perceptron(2 + d, p) for p, d in zip(widths, own, strict=True)],
    }
    pool |= {"firstPlain": pool["plain"][:1], "firstVariational": pool["variational"][:1]}
    plain = {"encoders": "plain"}
    auto = {**plain, "decoders": "decoding"}
    split = {**auto, "encoders": "firstPlain"}
    private = {"encoders": "variational", "privateEncoders": "private", "decoders": "joint"}
    settings = [
        ("DCCA", plain, {}),
        ("DCCA", plain, {"objective": "GCCA", "r": 0.01, "eps": 0.1}),
        ("DTCCA", plain, {}),
        ("DCCAE", auto, {}),
        ("DCCAE", auto, {"lam": 0.9, "reconLossType": "bce", "objective": "TCCA"}),
        ("SplitAE", split, {}),
        ("SplitAE", split, {"reconLossType": "nll"}),
        ("BarlowTwins", plain, {}),
        ("BarlowTwins", plain, {"lam": 0.1}),
        ("DCCA_NOI", plain, {}),
        ("DCCA_NOI", plain, {"rho": 0.7, "r": 0.1, "eps": 0.1}),
        ("DCCA_SDL", plain, {}),
        ("DCCA_SDL", plain, {"rho": 0.7, "lam": 2, "eps": 0.01}),
        ("DCCA_EY", plain, {}),
        ("VICReg", plain, {}),
        ("VICReg", plain, {"simCoeff": 2, "stdCoeff": 3, "covCoeff": 50}),
        ("DVCCA", {**auto, "encoders": "firstVariational"}, {"reconLossType": "bce"}),
        ("DVCCA", private, {}),
    ]
    cases = []
    for name, roles, options in settings:
        networks = {
            role: [[w.clone().requires_grad_() for w in network] for network in pool[key]]
            for role, key in roles.items()
        }
        weights = [w for group in networks.values() for network in group for w in network]
        loss = getattr(Definitions(networks, options, noise), name)(views)
        step, epoch = getattr(Definitions(networks, options, noise), name), []
        for start in range(0, 30, 10):
            epoch.append(step([view[start : start + 10] for view in views]))
            gradients = torch.autograd.grad(epoch[-1]["objective"], weights)
            for w, gradient in zip(weights, gradients, strict=True):
                w.data -= rate * gradient
        case = {"name": name, "roles": roles, "options": options}
        case["loss"] = {key: short(value) for key, value in loss.items()}
        case["train"] = {key: short(sum(terms[key] for terms in epoch) / 3) for key in loss}
        case["weights"] = torch.cat([w.detach().ravel() for w in weights]).numpy().round(7)
        cases.append(case)

    # cca-zoo computes two of these losses too.
    batch = {
        "views": [run(weights, view) for weights, view in zip(pool["plain"], views, strict=True)]
    }
    for name, peer in {"DCCA_EY": deep.DCCAEY, "VICReg": deep.VICReg}.items():
        theirs = peer(2, [torch.nn.Identity()] * 3).loss(batch)["objective"].item()
        ours = next(case for case in cases if case["name"] == name)["loss"]["objective"]
        np.testing.assert_allclose(ours, theirs, rtol=1e-8)

    content = {"views": views, "noise": noise, "pool": pool, "rate": rate, "cases": cases}
    write_fixture(f"{FOLDER}/models.json", content)


def convolution_fixture():
    """An autoencoder of 9 × 6 images, whose strides leave remainders. It takes one step."""
    options = {"featureSize": [9, 6], "channels": [2, 3], "kernelSizes": [3, 2]}
    options |= {"strides": [2, 2], "paddings": [1, 0]}
    # Kernels are height × width × image side × latent side. The images shrink to 5 × 3 and 2 × 1.
    shapes = [(3, 3, 1, 2), (2,), (2, 2, 2, 3), (3,), (6, 2), (2,)]
    shapes += [(2, 6), (6,), (2, 2, 2, 3), (2,), (3, 3, 1, 2), (1,)]
    weights = [draw(*shape, scale=0.5).requires_grad_() for shape in shapes]
    w = [a.permute(3, 2, 0, 1) if a.dim() == 4 else a for a in weights]
    x = draw(3, 54)

    h = F.leaky_relu(F.conv2d(x.reshape(3, 1, 9, 6), w[0], w[1], stride=2, padding=1))
    h = F.leaky_relu(F.conv2d(h, w[2], w[3], stride=2))
    z = h.permute(0, 2, 3, 1).reshape(3, 6) @ w[4] + w[5]
    h = F.leaky_relu(z @ w[6] + w[7]).reshape(3, 2, 1, 3).permute(0, 3, 1, 2)
    h = F.leaky_relu(F.conv_transpose2d(h, w[8], w[9], stride=2, output_padding=1))
    y = F.conv_transpose2d(h, w[10], w[11], stride=2, padding=1, output_padding=(0, 1))
    y = y.reshape(3, 54)
    gradients = torch.autograd.grad(F.mse_loss(y, x), weights)

    content = {"options": options, "x": x, "weights": [a.detach() for a in weights]}
    content |= {"z": short(z), "y": short(y), "gradients": [short(g.ravel()) for g in gradients]}
    write_fixture(f"{FOLDER}/convolutions.json", content)


objective_fixture()
model_fixture()
convolution_fixture()

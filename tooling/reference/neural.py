"""Fixtures of ott-jax's layers with every variable given, and of torch's optimisers."""

import jax
import jax.numpy as jnp
import numpy as np
import ot
import torch
from _fixture import write_fixture
from flax import traverse_util
from ott.neural.networks.icnn import ICNN
from ott.neural.networks.layers.posdef import PosDefPotentials, PositiveDense
from scipy.optimize import minimize

jax.config.update("jax_enable_x64", True)
random = np.random.default_rng(0)

FUNCTIONS = {
    "relu": jax.nn.relu,
    "leakyRelu": jax.nn.leaky_relu,
    "elu": jax.nn.elu,
    "softplus": jax.nn.softplus,
}
RENAMED = {
    "w_xs_": "wx",
    "w_zs_": "wz",
    "pos_def_potentials": "potential",
    "_kernel": "Kernel",
}


def draw(*shape, scale=1.0):
    """Noise that is short to write, and never at a rectifier's kink."""
    return np.round(scale * random.normal(size=shape), 2) + 0.005


def noise_for(module, columns):
    shapes = jax.eval_shape(module.init, jax.random.key(0), jnp.ones((1, columns)))
    return jax.tree.map(lambda leaf: draw(*leaf.shape, scale=0.5), shapes)


def named(params):
    """Flax's variables under our names."""
    found = {}
    for name, value in traverse_util.flatten_dict(params["params"], sep="/").items():
        for theirs, ours in RENAMED.items():
            name = name.replace(theirs, ours)
        found[name] = {"shape": value.shape, "data": np.round(np.ravel(value), 9)}
    return found


def gradient_of(network, params, x):
    return jax.grad(lambda points: network.apply(params, points).sum())(x)


def layer_case(kind, module, options):
    x, params = draw(4, 3), noise_for(module, 3)
    case = {"kind": kind, "options": {"dimData": 3, **options}, "variables": named(params), "x": x}
    case["output"] = np.reshape(module.apply(params, x), (4, -1))
    if kind == "ICNN":
        case["gradient"] = gradient_of(module, params, x)
        # Of the mean squared gradient in x, which takes second derivatives.
        squares = jax.grad(lambda p: jnp.mean(gradient_of(module, p, x) ** 2))
        case["weightGradients"] = named(squares(params))
    return case


def layers():
    for rectifier, rank, extras in [("relu", 0, True), ("softplus", 2, True), ("relu", 1, False)]:
        shared = {"rectifier_fn": FUNCTIONS[rectifier], "use_bias": extras}
        options = {"rectifierFn": rectifier, "useBias": extras}
        yield layer_case("PositiveDense", PositiveDense(2, **shared), {"dimHidden": 2, **options})
        module = PosDefPotentials(4, rank=rank, use_linear=extras, **shared)
        options |= {"numPotentials": 4, "rank": rank, "useLinear": extras}
        yield layer_case("PosDefPotentials", module, options)
    for activation, ranks, positive in [
        ("relu", 1, True),
        ("leakyRelu", 0, False),
        ("elu", (2, 0, 1, 3), True),
        ("softplus", 2, False),
    ]:
        module = ICNN(3, (4, 3), ranks, act_fn=FUNCTIONS[activation], pos_weights=positive)
        options = {"dimHidden": [4, 3], "ranks": ranks, "actFn": activation, "posWeights": positive}
        yield layer_case("ICNN", module, options)


def dual_step():
    """The losses of one batch and their gradients, from the definitions, with exact conjugates."""
    network = ICNN(2, (3,), 2, act_fn=jax.nn.elu, pos_weights=True)
    f, g = noise_for(network, 2), noise_for(network, 2)
    f, g = jax.tree.map(np.abs, (f, g))
    x, y = draw(5, 2), draw(5, 2)

    def conjugate_objective(params, u, targets):
        return jnp.mean(network.apply(params, u) - jnp.sum(u * targets, axis=-1))

    search = jax.jit(jax.value_and_grad(lambda u, row: conjugate_objective(f, u, row)))
    solved = np.array([minimize(search, row, (row,), jac=True, tol=1e-10).x for row in y])
    losses = {
        "dual": (f, lambda p: jnp.mean(network.apply(p, x)) - conjugate_objective(p, solved, y)),
        "regression": (g, lambda p: jnp.mean((gradient_of(network, p, y) - solved) ** 2)),
        "objective": (g, lambda p: conjugate_objective(f, gradient_of(network, p, y), y)),
    }
    step = {"f": named(f), "g": named(g), "x": x, "y": y, "solved": solved}
    for name, (params, loss) in losses.items():
        value, gradients = jax.value_and_grad(loss)(params)
        step[name] = {"value": value, "gradients": named(gradients)}
    return step


def monge_gaps():
    x, mapped = draw(6, 2), draw(6, 2)
    cost, uniform = ot.dist(x, mapped), ot.unif(6)
    plan = ot.sinkhorn(uniform, uniform, cost, 0.5, stopThr=1e-14, numItermax=100_000)
    entropic = np.sum(plan * cost) + 0.5 * np.sum(plan * np.log(plan * 36)) - 0.5 * np.log(6)
    own = np.trace(cost) / 6
    gaps = [[0, own - ot.emd2(uniform, uniform, cost)], [0.5, own - entropic]]
    return {"x": x, "mapped": mapped, "gaps": gaps}


def optimisers():
    start, gradients = draw(37), draw(4, 37)
    settings = {"lr": 0.1, "weight_decay": 0.3}
    ends = {}
    for name, build in {
        "adam": lambda w: torch.optim.Adam(w, betas=(0.8, 0.99), **settings),
        "adamw": lambda w: torch.optim.AdamW(w, betas=(0.8, 0.99), **settings),
        "sgd": lambda w: torch.optim.SGD(w, momentum=0.8, **settings),
    }.items():
        weights = torch.tensor(start, requires_grad=True)
        optimiser = build([weights])
        for gradient in gradients:
            weights.grad = torch.tensor(gradient)
            optimiser.step()
        ends[name] = weights.detach().numpy()
    return {"start": start, "gradients": gradients, "ends": ends}


write_fixture("ott-neural/src/networks/fixtures/layers.json", {"cases": list(layers())})
write_fixture("ott-neural/src/dual/fixtures/step.json", dual_step())
write_fixture("ott-neural/src/maps/fixtures/monge-gap.json", monge_gaps())
write_fixture("backend/src/autodiff/training/fixtures/optimizers.json", optimisers())

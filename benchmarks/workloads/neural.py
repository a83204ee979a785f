"""torch's and ott-jax's side of neural.js."""

import numpy as np


def stepper(data, names, network):
    import torch

    x, y = (torch.tensor(data[name], dtype=torch.float32) for name in "xy")
    weights = [torch.tensor(data[name], dtype=torch.float32, requires_grad=True) for name in names]
    optimiser = torch.optim.Adam(weights, lr=1e-3, fused=True)

    def step():
        optimiser.zero_grad()
        loss = torch.nn.functional.mse_loss(network(x, *weights), y)
        loss.backward()
        optimiser.step()
        return loss.item()

    return step, lambda first: [first] + [step() for _ in range(5)]


def adam_step(data):
    from torch import addmm

    def network(x, w1, b1, w2, b2, w3, b3):
        return addmm(b3, addmm(b2, addmm(b1, x, w1).relu(), w2).relu(), w3)

    return stepper(data, ["w1", "b1", "w2", "b2", "w3", "b3"], network)


def convolution_step(data):
    from torch.nn.functional import conv2d

    def layer(images, w):
        return conv2d(images, w.view(5, 5, -1, w.shape[1]).permute(3, 2, 0, 1), None, 2, 2).relu()

    def network(x, w1, w2, w3):
        return layer(layer(x.view(-1, 1, 28, 28), w1), w2).permute(0, 2, 3, 1).flatten(1) @ w3

    return stepper(data, ["w1", "w2", "w3"], network)


def dual(data, widths, steps, batch, rate, search):
    import jax
    import optax
    from ott.neural.methods.neuraldual import W2NeuralDual
    from ott.neural.networks.icnn import ICNN
    from ott.neural.networks.layers.conjugate import FenchelConjugateLBFGS

    source, target, x = (data[name].astype(np.float32) for name in ["source", "target", "x"])
    d = source.shape[1]

    def network(*samples):
        return ICNN(d, widths, act_fn=jax.nn.elu, pos_weights=True, gaussian_map_samples=samples)

    def batches(rows, seed):
        random = np.random.default_rng(seed)
        while True:
            yield rows[random.integers(len(rows), size=batch)]

    adam = optax.adam(optax.cosine_decay_schedule(rate, steps), b1=0.5, b2=0.9)
    networks = network(source, target), network(target, source)
    solver = W2NeuralDual(
        d,
        *networks,
        adam,
        adam,
        num_train_iters=steps,
        valid_freq=10**9,
        conjugate_solver=FenchelConjugateLBFGS(**search),
    )
    start = solver.state_f, solver.state_g

    def train():
        # One solver serves every run, so that only the warm-up compiles.
        solver.state_f, solver.state_g = start
        loaders = batches(source, 0), batches(target, 1)
        solver(*loaders, *loaders)
        return jax.block_until_ready(solver.state_f)

    def unexplained(state):
        # The solver's own `transport` goes half way, so the map is read from the potential.
        mapped = state.potential_gradient_fn(state.params)(x)
        errors = np.sum((mapped - data["y"]) ** 2, axis=1)
        return 100 * errors.mean() / data["y"].var(axis=0, ddof=1).sum()

    return train, unexplained


def neural_dual(data):
    # With its default search, whose tolerance float32 cannot meet, a step is many times slower.
    search = {"gtol": 0.1, "max_iter": 5}
    return dual(data, (16, 16), steps=200, batch=128, rate=0.03, search=search)


def neural_dual_heavy_tails(data):
    return neural_dual(data)

"""cca-zoo's deep models, in a bare loop with fused Adam, which spares them Lightning's overhead."""

import numpy as np
import torch
from cca_zoo import deep
from cca_zoo.linear import CCA
from threadpoolctl import threadpool_limits


def tensors(views):
    return [torch.tensor(view, dtype=torch.float32) for view in views]


def epochs_of(model_class, views, k, hidden, batch_size, rate):
    """Trains for as long as it is iterated, and yields the model after each epoch."""
    torch.manual_seed(0)
    nn = torch.nn
    encoders = [
        nn.Sequential(nn.Linear(view.shape[1], hidden), nn.LeakyReLU(), nn.Linear(hidden, k))
        for view in views
    ]
    model = model_class(k, encoders)
    optimizer = torch.optim.Adam(model.parameters(), rate, fused=True)
    rows = len(views[0])
    batch_size = min(batch_size, rows)
    while True:
        for batch in torch.randperm(rows)[: rows - rows % batch_size].split(batch_size):
            optimizer.zero_grad()
            batch_views = [view.index_select(0, batch) for view in views]
            model.loss({"views": batch_views})["objective"].backward()
            optimizer.step()
        yield model


@torch.no_grad()
def encode(model, views):
    return [z.double().numpy() for z in model(views)]


def with_linear_step(model, views):
    z = encode(model, views)
    # NumPy's threads would spin beside torch's.
    with threadpool_limits(1, user_api="blas"):
        return model, CCA(z[0].shape[1]).fit(z)


def quality(fitted, data):
    model, linear = fitted
    a, b = linear.transform(encode(model, tensors(data["test"])))
    return sum(np.corrcoef(x, y)[0, 1] for x, y in zip(a.T, b.T, strict=True))


def race(data, model_class, epochs, **settings):
    views = tensors(data["train"])

    def work():
        run = epochs_of(model_class, views, **settings)
        for _ in range(epochs):
            model = next(run)
        return with_linear_step(model, views)

    return work, lambda fitted: [quality(fitted, data), data["goal"]]


def dcca_to_39(data):
    settings = {"k": 50, "hidden": 256, "batch_size": 800, "rate": 0.003}
    views = tensors(data["train"])
    run = epochs_of(deep.DCCA, views, **settings)
    scores = (quality(with_linear_step(model, views), data) for model in run)
    epochs = next(e for e, score in enumerate(scores, 1) if score >= data["goal"] or e == 30)
    return race(data, deep.DCCA, epochs, **settings)


NARROW = {"epochs": 20, "k": 10, "hidden": 128, "batch_size": 256, "rate": 1e-3}


def dcca_ey_10(data):
    return race(data, deep.DCCAEY, **NARROW)


def vicreg_10(data):
    return race(data, deep.VICReg, **NARROW)

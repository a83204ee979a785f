"""fmralign's side of align.js. Each function returns the work to time, and its answer."""

from fmralign import GroupAlignment, PairwiseAlignment


def procrustes_parcels(data):
    subjects = {f"s{i}": data[f"s{i}"] for i in range(5)}

    def work():
        model = GroupAlignment(method="procrustes", labels=data["labels"], n_jobs=2)
        model.fit(subjects, y=data["target"])
        return model

    return work, lambda model: model.transform({"s4": data["s4"]})["s4"][7]


procrustes_parcels_jobs = procrustes_parcels


def procrustes_applied(data):
    fit, _ = procrustes_parcels(data)
    subjects = {f"s{i}": data[f"s{i}"] for i in range(5)}
    return lambda: fit().transform(subjects), lambda moved: moved["s4"][7]


def ridge_digits(data):
    def work():
        model = PairwiseAlignment(method="ridge")
        model.fit(data["X"], data["Y"])
        return model

    return work, lambda model: model.transform(data["X"])[7]

"""Times one workload's Python peer. Arguments: group, name, and the data's folder."""

import importlib.metadata
import importlib.util
import json
import os
import platform
import sys
import time
from pathlib import Path

import numpy as np

PEERS = [
    "numpy",
    "scipy",
    "POT",
    "ott-jax",
    "dro",
    "cca-zoo",
    "scikit-learn",
    "fmralign",
    "torch",
    "pandas",
]


def read_data(folder: Path) -> dict:
    def revive(value: dict):
        if "file" in value and "shape" in value:
            return np.fromfile(folder / value["file"]).reshape(value["shape"])
        return value

    return json.loads((folder / "data.json").read_text(), object_hook=revive)


def peak_bytes() -> int | None:
    status = Path("/proc/self/status")
    return 1024 * int(status.read_text().split("VmHWM:")[1].split()[0]) if status.exists() else None


def timed(work):
    start = time.perf_counter()
    result = work()
    return result, time.perf_counter() - start


def main(group: str, name: str, folder: str) -> None:
    # POT would spend longer importing its other back ends than racing on NumPy.
    if group.split("-")[0] == "ot":
        os.environ.update({f"POT_BACKEND_DISABLE_{name}": "1" for name in ("PYTORCH", "JAX")})
    # Loaded by path, since a group may share its name with the peer that it imports.
    path = Path(__file__).parents[1] / "workloads" / f"{group}.py"
    spec = importlib.util.spec_from_file_location("workload", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    data = {"folder": folder, **read_data(Path(folder))}
    work, summarise = getattr(module, name.replace("-", "_"))(data)

    def warm():
        result, seconds = timed(work)
        memory = peak_bytes()
        answer = np.asarray(summarise(result), dtype=float).ravel().tolist()
        versions = {"python": platform.python_version()}
        versions |= {peer: importlib.metadata.version(peer) for peer in PEERS}
        return {"seconds": seconds, "memory": memory, "answer": answer, "versions": versions}

    def turn():
        times, start = [], time.perf_counter()
        while time.perf_counter() - start < 0.2:
            times.append(timed(work)[1])
        return times

    # The same requests as in ours.js. The peer's own workers must not hold the replies open.
    requests = {"prepare": lambda: True, "warm": warm, "time": turn}
    os.set_inheritable(3, False)
    with open(3, "w") as replies:
        for request in sys.stdin:
            reply = json.dumps(requests[request.strip()](), allow_nan=False)
            print(reply, file=replies, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

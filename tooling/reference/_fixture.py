"""Writes a fixture into a package."""

import json
from pathlib import Path

import numpy as np

PACKAGES = Path(__file__).resolve().parents[2] / "packages"


def write_fixture(path: str, content: dict) -> None:
    """Save `content` as compact JSON at `path`, which is relative to `packages/`."""
    target = PACKAGES / path
    target.parent.mkdir(parents=True, exist_ok=True)
    text = json.dumps(
        content, default=lambda v: np.asarray(v).tolist(), separators=(",", ":"), allow_nan=False
    )
    target.write_text(text + "\n")
    print(f"{path}: {len(text) / 1000:.0f} kB")

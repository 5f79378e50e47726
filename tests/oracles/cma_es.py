# /// script
# dependencies = ["cma"]
# ///
"""Writes what Hansen's `cma` package needs to reach 1e-8, for `cma-es` to be tested against.

The package runs as ours does: positive weights only, a uniform start with a step size of 0.3 of
the box, and restarts that double the population.
"""

import importlib
import json
import statistics
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

CMA = importlib.import_module("cma")
RUNS = 15
TARGET = 1e-8
CASES = [
    ("sphere", 2, 100.0, CMA.ff.sphere),
    ("sphere", 10, 100.0, CMA.ff.sphere),
    ("sphere", 30, 100.0, CMA.ff.sphere),
    ("schwefel-1-2", 10, 100.0, lambda x: np.sum(np.cumsum(x) ** 2)),
    ("rosenbrock", 10, 30.0, CMA.ff.rosen),
    ("rastrigin", 4, 5.12, CMA.ff.rastrigin),
]


def evaluations(function: Callable[[Any], float], dimension: int, bound: float, seed: int) -> int:
    starts = np.random.default_rng(seed)
    options = {"CMA_active": False, "ftarget": TARGET, "seed": seed, "verbose": -9}
    found = CMA.fmin(
        function,
        lambda: starts.uniform(-bound, bound, dimension),
        0.3 * 2 * bound,
        options,
        restarts=9,
    )
    assert found[1] <= TARGET
    return int(found[3])


def main() -> None:
    lines = []
    for name, dimension, bound, function in CASES:
        counts = [evaluations(function, dimension, bound, seed) for seed in range(1, RUNS + 1)]
        case = {"problem": name, "dimension": dimension, "median": statistics.median(counts)}
        lines.append(json.dumps(case))
    head = f'{{"cma": "{CMA.__version__}", "runs": {RUNS}, "target": {TARGET}, "cases": [\n'
    Path(__file__).with_suffix(".json").write_text(head + ",\n".join(lines) + "\n]}\n")


if __name__ == "__main__":
    main()

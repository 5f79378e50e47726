"""Runs three of SciPy's optimizers, and writes scipy.csv (long form) and means.csv (wide form)."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy import optimize  # type: ignore[import-untyped]

DIMENSION, RUNS, EVALUATIONS = 5, 10, 2000
INDEX = np.arange(1, DIMENSION + 1)

Objective = Callable[[Any], Any]

# Each function, with the half-width of its box.
PROBLEMS: dict[str, tuple[Objective, float]] = {
    "sphere": (lambda x: x @ x, 100),
    "rosenbrock": (optimize.rosen, 30),
    "rastrigin": (lambda x: np.sum(x * x + 10 - 10 * np.cos(2 * np.pi * x)), 5.12),
    "griewank": (lambda x: x @ x / 4000 + 1 - np.prod(np.cos(x / np.sqrt(INDEX))), 600),
    "schwefel-1-2": (lambda x: np.sum(np.cumsum(x) ** 2), 100),
    "schwefel-2-21": (lambda x: np.max(np.abs(x)), 100),
}


def best(algorithm: str, function: Objective, half: float, seed: int) -> float:
    """The best value among a run's first evaluations."""
    values: list[float] = []

    def objective(x: Any) -> float:
        values.append(float(function(x)))
        return values[-1]

    box, rng = [(-half, half)] * DIMENSION, np.random.default_rng(seed)
    if algorithm == "SciPy DE":
        optimize.differential_evolution(objective, box, popsize=5, maxiter=80, tol=0, rng=rng)
    elif algorithm == "Dual annealing":
        optimize.dual_annealing(objective, box, maxfun=EVALUATIONS, rng=rng)
    else:
        start = rng.uniform(-half, half, DIMENSION)
        optimize.minimize(objective, start, method="Nelder-Mead", bounds=box)
    return min(values[:EVALUATIONS])


def main() -> None:
    algorithms = ["SciPy DE", "Dual annealing", "Nelder-Mead"]
    long = ["algorithm,problem,dimension,run,best"]
    wide = [f"Mean of {RUNS} runs in {DIMENSION} dimensions", ";".join(["Function", *algorithms])]
    for problem, (function, half) in PROBLEMS.items():
        means = []
        for algorithm in algorithms:
            runs = {run: best(algorithm, function, half, run) for run in range(1, RUNS + 1)}
            long += [f"{algorithm},{problem},{DIMENSION},{run},{v:.6g}" for run, v in runs.items()]
            means.append(f"{sum(runs.values()) / RUNS:.2E}".replace(".", ","))
        wide.append(";".join([problem, *means]))
    for name, lines in [("scipy.csv", long), ("means.csv", wide)]:
        Path(__file__).with_name(name).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()

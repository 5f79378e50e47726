"""The cross-entropy method: sample a Gaussian, and move it toward the best samples."""

from typing import Any

import numpy as np

SMOOTHING = 0.3


def search(trial: Any, population: int = 60, elite: float = 0.2) -> None:
    random = np.random.default_rng(trial.seed)
    mean = random.uniform(trial.lower, trial.upper)
    spread = (trial.upper - trial.lower) / 2
    # retrial ends the loop when the budget is spent, and keeps the best point.
    while True:
        points = random.normal(mean, spread, (population, trial.dimension))
        points = points.clip(trial.lower, trial.upper)
        costs = trial.evaluate_batch(points)
        best = points[np.argsort(costs, kind="stable")[: max(2, int(elite * population))]]
        spread += SMOOTHING * (np.sqrt(((best - mean) ** 2).mean(axis=0)) - spread)
        mean = best.mean(axis=0)
        trial.end_iteration()

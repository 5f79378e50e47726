"""The can that holds a given volume with the least metal."""

import math
from collections.abc import Sequence


def objective(x: Sequence[float], volume: float) -> tuple[float, list[float]]:
    radius, height = x
    area = 2 * math.pi * radius * (radius + height)
    shortfall = 1 - math.pi * radius**2 * height / volume
    return area, [shortfall]

"""A simulator that speaks the line protocol: a heated block with a fin and a fan.

The objective is their price. The one constraint keeps the block's peak temperature at 70 °C or less.
"""

import sys

AIR, LIMIT = 20.0, 70.0  # °C
CAPACITY = 400.0  # J/K
STEP = 2.0  # s


def peak_temperature(area: float, airflow: float) -> float:
    conductance = area * (8 + 14 * airflow**0.8)
    temperature = peak = AIR
    for tick in range(150):
        power = 120.0 if tick % 50 < 30 else 20.0
        temperature += STEP * (power - conductance * (temperature - AIR)) / CAPACITY
        peak = max(peak, temperature)
    return peak


print("retrial 1", flush=True)
for line in sys.stdin:
    word, *numbers = line.split()
    if word == "evaluate":
        area, airflow = map(float, numbers)
        price = 300 * area + 0.4 * airflow**2
        print("value", price, peak_temperature(area, airflow) / LIMIT - 1, flush=True)

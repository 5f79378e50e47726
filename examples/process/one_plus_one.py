"""A (1+1) evolution strategy that speaks the line protocol itself, as any language can."""

import json
import random
import sys


def ask(*words: object) -> list[str]:
    print(*words, flush=True)
    return input().split()


def search(header: dict[str, str]) -> None:
    random.seed(int(header["seed"]))
    box = list(zip(map(float, header["lower"].split()), map(float, header["upper"].split())))
    step = json.loads(header["params"])["step"]
    parent = child = [random.uniform(lower, upper) for lower, upper in box]
    best = float("inf")
    while (answer := ask("evaluate", *child)) != ["stop"]:
        # The step holds steady when one child in five succeeds.
        if float(answer[1]) <= best:
            parent, best, step = child, float(answer[1]), min(1.0, step * 1.5)
        else:
            step *= 1.5**-0.25
        if ask("iteration") == ["stop"]:
            return
        child = [
            min(max(random.gauss(x, step * (upper - lower)), lower), upper)
            for x, (lower, upper) in zip(parent, box)
        ]


print("retrial 1", flush=True)
header = {}
for line in sys.stdin:
    key, _, value = line.strip().partition(" ")
    header[key] = value
    if key == "run":
        search(header)
        print("done", flush=True)
        header = {}

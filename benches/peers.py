"""Times the `retrial` binary beside pagmo and mealpy, and prints Markdown tables.

    python3 benches/peers.py

It builds the binary, and installs the peers in a throwaway environment. It needs Linux or macOS.
`docs/performance.md` describes the method.
"""

from __future__ import annotations

import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
import venv
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from peer_runs import BOUNDS, DIMENSION, EVALUATIONS, POPULATION, SETTINGS

HERE = Path(__file__).resolve().parent
PEERS = ["pygmo==2.20.0", "mealpy==3.0.2"]
PAIRS = [(algorithm, function) for algorithm in SETTINGS for function in BOUNDS]
RUNS = 100
ROUNDS = 3

# Gives the CPU seconds of one evaluation, for a peer, an algorithm and a function.
Timer = Callable[[str, str, str], float]


@dataclass
class Usage:
    """What one `retrial run` took, from its start to its finished report."""

    evaluations: int
    cpu_seconds: float
    wall_seconds: float
    megabytes: float


def run_retrial(binary: Path, pairs: list[tuple[str, str]], runs: int, jobs: int) -> Usage:
    """Runs every algorithm of `pairs` on every function of `pairs`, into an empty store."""
    algorithms, functions = (dict.fromkeys(names) for names in zip(*pairs))
    study = {
        "name": "main",
        "runs": runs,
        "budget": {"evaluations": EVALUATIONS},
        "algorithms": [
            {"use": name, "params": {"population": POPULATION, **SETTINGS[name]}}
            for name in algorithms
        ],
        "problems": [
            {"use": name, "dimension": DIMENSION, "bounds": BOUNDS[name]} for name in functions
        ],
    }
    with tempfile.TemporaryDirectory() as folder:
        manifest = Path(folder, "peers.yaml")
        manifest.write_text(json.dumps({"version": 1, "name": "peers", "studies": [study]}))
        log = Path(folder, "log")
        with log.open("w") as output:
            command = [str(binary), "run", manifest.name, "--jobs", str(jobs)]
            start = time.perf_counter()
            child = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
            _, status, used = os.wait4(child.pid, 0)
            wall_seconds = time.perf_counter() - start
        if status != 0:
            sys.exit(f"retrial failed:\n{log.read_text()}")
        with Path(folder, "reports/peers/runs.csv").open() as rows:
            evaluations = sum(int(row["evaluations"]) for row in csv.DictReader(rows))
    megabytes = used.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    return Usage(evaluations, used.ru_utime + used.ru_stime, wall_seconds, megabytes)


@contextmanager
def peers(python: str) -> Iterator[Timer]:
    command, pipe = [python, str(HERE / "peer_runs.py")], subprocess.PIPE
    one_thread = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=one_thread) as child:

        def time_peer(*names: str) -> float:
            assert child.stdin and child.stdout
            print(*names, file=child.stdin, flush=True)
            return float(child.stdout.readline() or sys.exit(f"{names[0]} failed"))

        yield time_peer


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def compare(binary: Path, time_peer: Timer) -> None:
    print_row("Algorithm", "Function", "retrial, ns", "pagmo, ns", "mealpy, ns", "pagmo", "mealpy")
    print_row("---", "---", *["---:"] * 5)
    ratios = []
    for pair in PAIRS:
        ours, pagmo = [], []
        # Taking turns shows both programs the same machine, and the least time is the least upset.
        for _ in range(ROUNDS):
            usage = run_retrial(binary, [pair], RUNS, jobs=1)
            ours.append(usage.cpu_seconds / usage.evaluations)
            pagmo.append(time_peer("pagmo", *pair))
        times = [min(ours), min(pagmo), time_peer("mealpy", *pair)]
        ratios.append([theirs / times[0] for theirs in times[1:]])
        nanoseconds = [f"{1e9 * seconds:,.0f}" for seconds in times]
        print_row(*pair, *nanoseconds, f"{ratios[-1][0]:.1f}×", f"{ratios[-1][1]:.0f}×")
    to_pagmo, to_mealpy = (geometric_mean(column) for column in zip(*ratios))
    print_row("Geometric mean", "", "", "", "", f"**{to_pagmo:.1f}×**", f"**{to_mealpy:.0f}×**")


def scale(binary: Path) -> None:
    few, many, shared = (
        run_retrial(binary, PAIRS, *size) for size in [(10, 1), (100, 1), (100, 2)]
    )
    print_row("Runs of each pair", "Threads", "Seconds", "Peak memory, MB", "Ratio")
    print_row(*["---:"] * 4, "---")
    for runs, threads, usage, ratio in [
        (10, 1, few, ""),
        (100, 1, many, f"{many.wall_seconds / few.wall_seconds:.1f}× the time of 10 runs"),
        (100, 2, shared, f"{many.wall_seconds / shared.wall_seconds:.2f}× the speed of one thread"),
    ]:
        print_row(runs, threads, f"{usage.wall_seconds:.2f}", f"{usage.megabytes:.0f}", ratio)


def build() -> Path:
    command = ["cargo", "build", "--release", "--bin", "retrial", "--message-format=json"]
    messages = map(json.loads, subprocess.check_output(command, cwd=HERE).splitlines())
    return Path(next(message["executable"] for message in messages if message.get("executable")))


def install(folder: str) -> str:
    venv.create(folder, with_pip=True)
    python = str(Path(folder, "bin/python"))
    subprocess.run([python, "-m", "pip", "install", "--quiet", *PEERS], check=True)
    return python


def main() -> None:
    parser = argparse.ArgumentParser(description="Times retrial beside pagmo and mealpy.")
    parser.add_argument("--python", help="an interpreter that has pygmo and mealpy already")
    parser.add_argument("--retrial", type=Path, help="a binary to time, in place of building one")
    parser.add_argument("--only", choices=["peers", "scaling"], help="print one table")
    options = parser.parse_args()
    binary = options.retrial.resolve() if options.retrial else build()
    if options.only != "scaling":
        with (
            tempfile.TemporaryDirectory() as folder,
            peers(options.python or install(folder)) as timer,
        ):
            compare(binary, timer)
        print()
    if options.only != "peers":
        scale(binary)


if __name__ == "__main__":
    main()

"""Plans, runs, resumes and reports 100,000 and 1,000,000 short runs, and compares the two.

    python3 benches/scale.py target/release/retrial

Exits 1 if a step passes 4 GB, or grows more than half again as fast as the number of runs.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

MEMORY_LIMIT = 4e9
SLACK = 1.5
ALGORITHMS = ["de", "pso", "gwo", "jaya", "random-search"]
PROBLEMS = ["sphere", "rastrigin", "ackley", "griewank"]
# The runs of a pair when the matrix grows wide.
USUAL_RUNS = 50


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    memory: float


def manifest(runs: int, wide: bool) -> str:
    """So many runs of 200 evaluations in 30 dimensions, from more repetitions or more problems."""
    pairs = len(ALGORITHMS) * len(PROBLEMS)
    copies = runs // (pairs * USUAL_RUNS) if wide else 1
    problems = [
        {"use": name, "dimension": 30, "bounds": [-5, 5 + copy], "label": f"{name}-{copy}"}
        for name in PROBLEMS
        for copy in range(copies)
    ]
    studies = [
        {
            "name": f"part-{start}",
            "runs": runs // (pairs * copies),
            "budget": {"evaluations": 200},
            "algorithms": ALGORITHMS,
            "problems": problems[start : start + 40],
        }
        for start in range(0, len(problems), 40)
    ]
    return json.dumps({"version": 1, "name": "scale", "seed": 1, "studies": studies}, indent=1)


def measure(command: list[str], folder: Path) -> Usage:
    with (folder / "log").open("w") as log:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        _, status, used = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"{' '.join(command)} failed:\n{(folder / 'log').read_text()}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Usage(seconds, used.ru_utime + used.ru_stime, used.ru_maxrss * unit)


def steps(retrial: str, runs: int, wide: bool) -> dict[str, Usage]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "scale.yaml").write_text(manifest(runs, wide))
        used = {"plan": measure([retrial, "check", "scale.yaml"], folder)}
        used["run"] = measure([retrial, "run", "scale.yaml"], folder)
        results = folder / "reports/scale/runs.csv"
        first = results.rename(folder / "first.csv")
        # As if the run had been killed with a tenth of each segment unwritten.
        for segment in (folder / ".retrial/runs").glob("*.log"):
            os.truncate(segment, segment.stat().st_size * 9 // 10)
        used["resume"] = measure([retrial, "run", "scale.yaml"], folder)
        used["report"] = measure([retrial, "report", "scale.yaml"], folder)
        used["merge"] = measure([retrial, "merge", ".retrial", "--store", "merged"], folder)
        subprocess.run(["cmp", first, results], check=True)
        with results.open() as rows:
            if sum(1 for _ in rows) != runs + 1:
                sys.exit(f"runs.csv does not have {runs} rows")
        return used


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("retrial", type=Path, help="the binary")
    parser.add_argument("--runs", type=int, default=1_000_000, help="a multiple of 10,000")
    parser.add_argument("--wide", action="store_true", help="add problems, not repetitions")
    arguments = parser.parse_args()
    sizes = [arguments.runs // 10, arguments.runs]
    small, large = (steps(str(arguments.retrial.resolve()), n, arguments.wide) for n in sizes)

    print(f"| Step | {sizes[0]:,} runs | {sizes[1]:,} runs | Time | CPU time | Memory |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    faults = []
    for step, before in small.items():
        after = large[step]
        ratios = Usage(*(b / a for a, b in zip(before, after)))
        cells = [f"{used.seconds:.2f} s, {used.memory / 1e6:,.0f} MB" for used in (before, after)]
        print("|", " | ".join([step, *cells, *(f"{ratio:.1f}×" for ratio in ratios)]), "|")
        if after.memory > MEMORY_LIMIT or max(ratios.cpu_seconds, ratios.memory) > 10 * SLACK:
            faults.append(step)
    if faults:
        sys.exit(f"too large, or not linear: {', '.join(faults)}")


if __name__ == "__main__":
    main()

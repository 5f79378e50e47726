"""Python's end of retrial's line protocol, and the trial that an algorithm is given."""

from __future__ import annotations

import importlib
import json
import math
import os
import random
import struct
from collections.abc import Sequence
from typing import Any, NoReturn

try:
    numpy: Any = importlib.import_module("numpy")
except ImportError:
    numpy = None

# A search that swallows this many stops in a row is not going to end.
IGNORED_STOPS = 10_000


class Stop(BaseException):
    """The run is over. It is no `Exception`, so that `except Exception` lets it pass."""


class Channel:
    """The pipes to retrial, moved to where no other code reads or prints."""

    def __init__(self) -> None:
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.fdopen(os.dup(1), "wb")
        # Moving the descriptors, not `sys.stdout`, also covers C code and subprocesses.
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)

    def send(self, line: str) -> None:
        self._output.write(line.encode(errors="replace") + b"\n")
        self._output.flush()

    def receive(self) -> tuple[str, str]:
        """The next line's first word and its rest. The word is empty at the end of the input."""
        word, _, rest = self._input.readline().decode().rstrip().partition(" ")
        return word, rest

    def fail(self, message: str) -> NoReturn:
        self.send("error " + " ".join(message.split()))
        os._exit(1)


def encode(numbers: Sequence[float]) -> str:
    return struct.pack(f">{len(numbers)}d", *numbers).hex(" ", 8)


def decode(text: str) -> Any:
    """The numbers of a line: an array if there is NumPy, and else a list."""
    data = bytes.fromhex(text)
    if numpy is None:
        return list(struct.unpack(f">{len(data) // 8}d", data))
    return numpy.frombuffer(data, ">f8").astype(float)


def seed_generators(seed: int) -> None:
    """Seeds the global generators, and NumPy's generators that are made without a seed."""
    random.seed(seed)
    if numpy is not None:
        numpy.random.seed(seed)
        # An unseeded `default_rng()` takes its entropy from this function.
        numpy.random.bit_generator.randbits = random.Random(f"entropy {seed}").getrandbits


class Trial:
    """One run: its box, its budget and its seed. Less cost is always better."""

    def __init__(self, channel: Channel, header: dict[str, str]) -> None:
        self.seed = int(header["seed"])
        self.dimension = int(header["dimension"])
        self.lower = decode(header["lower"])
        self.upper = decode(header["upper"])
        self.max_evaluations = int(header["evaluations"]) if "evaluations" in header else None
        self.max_iterations = int(header["iterations"]) if "iterations" in header else None
        self.evaluations = 0
        self.params: dict[str, Any] = json.loads(header["params"])
        self._channel = channel
        self._stops = 0

    def evaluate(self, x: Any) -> float:
        """The cost of one point."""
        if numpy is not None and isinstance(x, numpy.ndarray):
            text = x.astype(">f8").tobytes().hex(" ", 8)
        else:
            text = encode(x)
        cost: float = struct.unpack(">d", bytes.fromhex(self._ask("evaluate " + text)))[0]
        self.evaluations += 1
        return cost

    def evaluate_batch(self, points: Any) -> Any:
        """The costs of several points, a row each."""
        if len(points) == 0:
            return decode("")
        if numpy is not None:
            rows = numpy.asarray(points, ">f8")
            fits = rows.shape == (len(points), self.dimension)
            text = rows.tobytes().hex(" ", 8)
        else:
            fits = all(len(x) == self.dimension for x in points)
            text = " ".join(map(encode, points))
        if not fits:
            raise ValueError(f"each row of a batch must have {self.dimension} coordinates")
        costs = decode(self._ask(f"batch {len(points)} {text}"))
        self.evaluations += len(points)
        return costs

    def end_iteration(self) -> None:
        """Counts an iteration."""
        self._ask("iteration")

    def horizon(self, per_iteration: float, setup: int = 0) -> int:
        """The iterations that the rest of the budget allows, after `setup` more evaluations."""
        limits = [] if self.max_iterations is None else [self.max_iterations]
        if self.max_evaluations is not None:
            left = self.max_evaluations - self.evaluations - setup
            limits.append(math.ceil(left / per_iteration))
        return max(1, min(limits))

    def _ask(self, request: str) -> str:
        if self._stops == 0:
            self._channel.send(request)
            word, rest = self._channel.receive()
            if not word:
                os._exit(1)
            if word != "stop":
                return rest
        self._stops += 1
        if self._stops > IGNORED_STOPS:
            self._channel.fail("it goes on after its run has ended; does it have a bare `except:`?")
        raise Stop

"""A dense truss analysis in NumPy and SciPy, the peer of `benches/truss.rs`.

Reads a model and designs as JSON. Prints the time of one analysis and each design's worst
constraint. Geometry is prepared once, assembly is one matrix product, one Cholesky factor serves
every load case, and only the wanted eigenvalues are computed.
"""

import json
import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cho_factor, cho_solve, eigh  # type: ignore[import-untyped]
from scipy.sparse import csr_array  # type: ignore[import-untyped]

Array = NDArray[np.float64]


class Truss:
    def __init__(self, model: dict[str, Any]) -> None:
        axes, nodes, members = model["dimension"], model["nodes"], model["members"]
        modulus, density = model["material"]["youngs_modulus"], model["material"]["density"]
        free = ~np.array([node["fixed"][:axes] for node in nodes]).ravel()
        self.size = int(free.sum())

        incidence = np.zeros((len(members), len(nodes)))
        for row, member in zip(incidence, members, strict=True):
            row[member["ends"]] = [-1, 1]
        spans = incidence @ np.array([node["position"][:axes] for node in nodes])
        lengths = np.linalg.norm(spans, axis=1)
        elongation = np.einsum("mn,ma->mna", incidence, spans / lengths[:, None])
        elongation = elongation.reshape(len(members), -1)[:, free]
        groups = np.array([member["group"] for member in members])
        areas = model["areas"]["scale"] * np.eye(len(model["groups"]))[groups]

        self.weights = density * lengths @ areas
        self.stress = modulus / lengths[:, None] * elongation
        stiffness = [self.stress.T @ (area[:, None] * elongation) for area in areas.T]
        self.stiffness = csr_array(np.reshape(stiffness, (len(stiffness), -1)).T)

        masses = []
        for area in areas.T:
            shared = abs(incidence).T @ ((density * lengths * area)[:, None] * abs(incidence))
            own = np.diag(np.diag(shared))
            mass = own / 2 if model["mass_matrix"] == "lumped" else (own + shared) / 6
            masses.append(np.kron(mass, np.eye(axes))[np.ix_(free, free)])
        self.mass = csr_array(np.reshape(masses, (len(masses), -1)).T)
        self.point_masses = np.diag(np.repeat([node["mass"] for node in nodes], axes)[free])

        forces = np.zeros((len(nodes), axes, len(model["load_cases"])))
        for index, case in enumerate(model["load_cases"]):
            for node, force in case["loads"]:
                forces[node, :, index] = force[:axes]
        self.forces = forces.reshape(len(free), -1 if forces.size else 0)[free]
        self.limits = np.array([model["groups"][group]["stress"] or [] for group in groups])
        self.displacement = model["displacement"]
        self.modes = np.array([limit["mode"] - 1 for limit in model["frequencies"]])
        self.least = np.array([limit["min"] for limit in model["frequencies"]])

    def analyse(self, areas: Array) -> tuple[float, Array]:
        """The weight and the constraints."""
        shape = (self.size, self.size)
        # The transpose of a symmetric matrix is itself, in the order that LAPACK need not copy.
        stiffness = (self.stiffness @ areas).reshape(shape).T
        parts = []
        if self.forces.size:
            factor = cho_factor(
                stiffness, lower=True, overwrite_a=not self.modes.size, check_finite=False
            )
            moved = cho_solve(factor, self.forces, check_finite=False)
            if self.limits.size:
                stress = self.stress @ moved
                ratios = np.maximum(stress / self.limits[:, :1], -stress / self.limits[:, 1:])
                parts.append(ratios.ravel() - 1)
            if self.displacement:
                parts.append(abs(moved).ravel() / self.displacement - 1)
        if self.modes.size:
            values = eigh(
                stiffness,
                ((self.mass @ areas).reshape(shape) + self.point_masses).T,
                eigvals_only=True,
                subset_by_index=(0, self.modes.max()),
                overwrite_a=True,
                overwrite_b=True,
                check_finite=False,
            )
            parts.append(1 - np.sqrt(values[self.modes]) / (2 * np.pi) / self.least)
        return self.weights @ areas, np.concatenate(parts)


def main() -> None:
    request = json.load(sys.stdin)
    truss, designs = Truss(request["model"]), np.array(request["designs"])
    begun, quickest = time.perf_counter(), np.inf
    while time.perf_counter() - begun < 1:
        for batch in np.split(designs, 10):
            start = time.perf_counter()
            for areas in batch:
                truss.analyse(areas)
            quickest = min(quickest, (time.perf_counter() - start) / len(batch))
    worst = [truss.analyse(areas)[1].max() for areas in designs]
    json.dump({"seconds": quickest, "worst": worst}, sys.stdout)


if __name__ == "__main__":
    main()

"""The walls, as the upright elements of a mesh."""

from functools import cached_property
from typing import Any

import numpy as np
import shapely

from checker.analysis import Engine
from checker.units import si

NEAR = 2e-3
"""Points this close, in metres, are at one place."""
SLIGHT = np.sin(np.radians(15))
"""Directions within 15 degrees count as alike."""
ALIGNED = np.sin(np.radians(5))
"""A direction more than 5 degrees from both x and y is skew."""


class Walls:
    """Arrays by wall element. `nodes` are the walls' nodes in the mesh, and `holds` marks them among all."""

    def __init__(self, engine: Engine) -> None:
        model, mesh = engine.model, engine.mesh
        self.levels = si(model.levels)
        parts = [mesh.elements_of(shells=[shell.name]) for shell in model.shells]
        elements = np.concatenate([np.zeros(0, dtype=int), *parts])
        normals = mesh.axes[elements, 2]
        upright = np.abs(normals[:, 2]) < SLIGHT
        self.elements, self.normals = elements[upright], normals[upright, :2]
        self._shell = np.repeat(np.arange(len(parts)), list(map(len, parts)))[upright]
        self._plates, self._areas = [shell.section for shell in model.shells], mesh.areas[self.elements]
        self.cells = mesh.elements[self.elements]
        self._corners = mesh.coordinates[self.cells]
        self.storey = self.storey_at(self._corners[..., 2].mean(axis=1))
        self._low, self._high = self._corners[..., 2].min(axis=1), self._corners[..., 2].max(axis=1)
        self._regions: dict[bytes, Any] = {}
        self.holds = np.bincount(self.cells.ravel(), minlength=len(mesh.coordinates)) > 0
        self.nodes = np.flatnonzero(self.holds)

    def storey_at(self, z: np.ndarray) -> np.ndarray:
        """The storey that holds each height, its floor included: -1 at the base, and the last above the roof."""
        return np.minimum(np.searchsorted(self.levels, z - NEAR), len(self.levels) - 1) - 1

    def _cut(self, z: float) -> tuple[np.ndarray, np.ndarray]:
        """The elements that a level cut meets, and its line (element, end, xy) in each."""
        rows = np.flatnonzero((self._low <= z) & (self._high > z))
        start = self._corners[rows]
        end = start[:, [1, 2, 3, 0]]
        crosses = (start[..., 2] > z) != (end[..., 2] > z)
        start, end = start[crosses], end[crosses]
        points = start + ((z - start[:, 2]) / (end[:, 2] - start[:, 2]))[:, None] * (end - start)
        return rows, points[:, :2].reshape(-1, 2, 2)

    def footprint(self, z: float) -> Any:
        """The walls in plan just below and just above a height, as a shapely region."""
        below, above = (self._cut(z + side * NEAR)[1] for side in (-1, 1))
        return self._region(below if np.array_equal(below.round(6), above.round(6)) else np.concatenate([below, above]))

    def _region(self, lines: np.ndarray) -> Any:
        """Most storeys have the same lines as another."""
        if (key := lines.round(6).tobytes()) not in self._regions:
            self._regions[key] = shapely.multilinestrings(shapely.linestrings(lines)).buffer(2 * NEAR, 2)
            shapely.prepare(self._regions[key])
        return self._regions[key]

    def concrete(self, z: float) -> Any:
        """The walls in plan at a height, with their thickness, as a shapely region."""
        rows, lines = self._cut(z)
        halves = np.array([si(plate.thickness) / 2 for plate in self._plates])[self._shell[rows]]
        return shapely.union_all(shapely.buffer(shapely.linestrings(lines), halves, cap_style="square"))

    @cached_property
    def rigidities(self) -> np.ndarray:
        """The tensor EI (storey, 2, 2) at each storey's mid-height. Walls that touch there bend as one section."""
        Et = np.array(
            [si(p.material.E) * si(p.thickness) * p.modifiers.membrane * p.modifiers.f22 for p in self._plates]
        )
        found = np.zeros((len(self.levels) - 1, 2, 2))
        for storey, z in enumerate((self.levels[1:] + self.levels[:-1]) / 2 + NEAR):
            rows, lines = self._cut(z)
            middles, chords = lines.mean(axis=1), lines[:, 1] - lines[:, 0]
            EA = Et[self._shell[rows]] * np.linalg.norm(chords, axis=1)
            for part in shapely.get_parts(self._region(lines)) if len(lines) else ():
                own = shapely.contains_xy(part, *middles.T)
                arms = middles[own] - np.average(middles[own], axis=0, weights=EA[own])
                found[storey] += (EA[own] * arms.T) @ arms + (EA[own] * chords[own].T) @ chords[own] / 12
        return found

    def facing_weights(self, axis: int) -> np.ndarray:
        """The weight of the walls that face along an axis, over half a storey below each floor and half above."""
        weights = np.array([si(plate.weight) for plate in self._plates])[self._shell] * self._areas
        count = len(self.levels) - 1
        halves = np.bincount(self.storey.clip(0), weights * self.normals[:, axis] ** 2, count) / 2
        return halves + np.append(halves[1:], 0)

"""Dividing a building into floors and storeys of walls, and finding those that are alike."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from checker.analysis._shells.surfaces import Slab
from checker.analysis._sparse import Rows, alike, marked
from checker.analysis._structure import Structure


class Kind(NamedTuple):
    """Substructures that are alike. The columns of `rows` and `motion` are the inner unknowns and then the outer."""

    rows: sparse.csr_array
    slab: Slab | None
    motion: sparse.csr_array
    unknowns: list[np.ndarray]

    @property
    def pattern(self) -> Hashable:
        """Equal for two kinds that can differ only in their numbers."""
        parts = (part.tobytes() for each in (self.rows, self.motion) for part in (each.indptr, each.indices))
        return id(self.slab), self.rows.shape, *parts

    def matches(self, other: "Kind") -> bool:
        """Whether another of the same pattern differs only by rounding."""
        return alike(self.rows, other.rows) and alike(self.motion, other.motion)


def groups(structure: Structure, matrix: sparse.csr_array) -> np.ndarray:
    """Each unknown's substructure: twice its level, or the odd number between two; -1 where substructures meet."""
    constraints = structure.constraints
    by_node = 2 * (structure.storey_of + 1) - ~structure.on_level
    by_node += 2  # to leave room for what hangs below the base
    free = ~marked(np.concatenate([np.zeros(0, dtype=int), *constraints.bodies]), constraints.count)
    own = np.where(free, by_node[constraints.owner], -1).astype(np.int32)
    first, second = own.repeat(np.diff(matrix.indptr)), own.take(matrix.indices)
    meets = (first != second) & (second >= 0) & ((first & 1) <= (second & 1))  # the nodes between two levels stay inner
    rows = np.flatnonzero(np.diff(matrix.indptr))
    rows = rows[np.logical_or.reduceat(meets, matrix.indptr[rows]) & free[rows]]
    by_node[constraints.owner[rows]] = -1
    return np.where(free, by_node[constraints.owner], -1)


def kinds(structure: Structure, matrix: sparse.csr_array, group: np.ndarray) -> list[Kind]:
    """The substructures of each kind, given each unknown's `group`."""
    slabs = dict(_slabs(structure))
    order, is_outer = np.argsort(group, kind="stable"), group < 0
    bounds = [*np.searchsorted(group[order], np.arange(2 * len(structure.levels) + 2)).tolist(), len(order)]
    ordered, local = matrix[order[bounds[0] :]], np.zeros(len(group), dtype=np.int32)
    found: dict[Hashable, list[Kind]] = defaultdict(list)
    last: dict[int, tuple[list[Rows], Kind]] = {}
    for number in range(len(bounds) - 1):
        inner = order[bounds[number] : bounds[number + 1]]
        slab, motion = slabs.get(number) or (None, Rows.of(matrix, 0, 0))
        if slab is None and not len(inner):
            continue
        pair = [Rows.of(ordered, bounds[number] - bounds[0], bounds[number + 1] - bounds[0]), motion]
        reached = np.concatenate([each.indices[is_outer.take(each.indices)] for each in pair])
        unknowns = np.concatenate([inner, np.flatnonzero(marked(reached, reached.max(initial=-1) + 1))])
        local[unknowns] = np.arange(len(unknowns))
        pair = [each._replace(indices=local.take(each.indices)) for each in pair]
        if id(slab) in last and all(map(Rows.same, last[id(slab)][0], pair)):  # most are like the one below
            last[id(slab)][1].unknowns.append(unknowns)
            continue
        new = Kind(pair[0].matrix(len(unknowns)), slab, pair[1].matrix(len(unknowns)), [])
        similar = found[new.pattern]
        kind = next((each for each in similar if each.matches(new)), new)
        if kind is new:
            similar.append(new)
        kind.unknowns.append(unknowns)
        last[id(slab)] = pair, kind
    return [kind for similar in found.values() for kind in similar]


def _slabs(structure: Structure) -> Iterator[tuple[int, tuple[Slab, Rows]]]:
    """Each slab's group, with the map from the unknowns to its displacements."""
    for slab in structure.slabs:
        size, moved = len(slab.dofs), structure.constraints.expand[slab.dofs.T.ravel()]
        for row, level in enumerate(slab.levels):
            yield 2 * level + 2, (slab, Rows.of(moved, row * size, (row + 1) * size))

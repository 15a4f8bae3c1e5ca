"""The paths by which each floor's force reaches the walls."""

from functools import cached_property

import numpy as np
from scipy import sparse

from checker.analysis import Engine, Response
from checker_shanghai._joints import Joints
from checker_shanghai._walls import NEAR, Walls

PATHS = ("girder_axial", "girder_shear", "slab_axial", "slab_shear")


class Interface:
    """Where an engine's girders and slabs meet its walls. Results are in N, and are linear in the response."""

    def __init__(self, engine: Engine) -> None:
        self._engine, self._walls = engine, Walls(engine)
        self._joints = Joints(engine, self._walls)
        self._z = engine.mesh.coordinates[:, 2]
        self._storey = self._walls.storey_at(self._z)
        self._slabs = np.delete(np.arange(len(engine.mesh.elements)), self._walls.elements)

    @property
    def connections(self) -> list[str]:
        """The names of the connections of steel girders to walls."""
        return self._joints.names

    def end_forces(self, response: Response) -> np.ndarray:
        """The tension, vertical shear and horizontal shear in each connection: (connection, 3, case)."""
        joints = self._joints
        member, end = joints.member[joints.connections], joints.end[joints.connections]
        axes = self._engine.member_axes[member]
        across = np.cross(axes[:, 0], [0, 0, 1])
        across /= np.linalg.norm(across, axis=1, keepdims=True)
        upright = np.stack([axes[:, 0], np.cross(across, axes[:, 0]), across], axis=1)
        return upright @ axes.mT @ response.end_forces[member, end, :3]

    def storey_forces(self, response: Response, direction: str) -> dict[str, np.ndarray]:
        """Forces along x or y, each (storey, case).

        `girder_axial`, `girder_shear`, `slab_axial` and `slab_shear` act on the walls. `wall_inertia` is the load on
        the walls' own nodes, and `floor_inertia` that on all others. `wall_shear` is at the storey's foot.
        """
        axis, walls, joints = "xy".index(direction), self._walls, self._joints
        tension = response.end_forces[joints.member, joints.end, 0]
        axial = self._by_storey(joints.storey, joints.outward[:, axis, None] * tension)
        members = response.forces_on(walls.nodes, members=np.flatnonzero(~joints.embedded))[:, axis]
        slab_axial, slab_shear = self._slab_forces(response, axis)
        loads = response.loads_on(np.arange(len(self._z)))[:, axis]
        return {
            "girder_axial": axial,
            "girder_shear": self._by_storey(self._storey[walls.nodes], members) - axial,
            "slab_axial": slab_axial,
            "slab_shear": slab_shear,
            "wall_inertia": self._by_storey(self._storey[walls.holds], loads[walls.holds]),
            "floor_inertia": self._by_storey(self._storey[~walls.holds], loads[~walls.holds]),
            "wall_shear": self._wall_shear(response, axis),
        }

    def _by_storey(self, storey: np.ndarray, forces: np.ndarray) -> np.ndarray:
        """Add up forces (row, case), leaving out those at the base."""
        shape = len(self._walls.levels), len(storey)
        return (sparse.csc_array((np.ones(len(storey)), storey + 1, np.arange(len(storey) + 1)), shape) @ forces)[1:]

    def _wall_shear(self, response: Response, axis: int) -> np.ndarray:
        """What each storey's walls put on the nodes at their foot. Taking alternate storeys keeps them apart."""
        walls, engine = self._walls, self._engine
        feet = np.searchsorted(walls.levels, self._z[walls.nodes] - NEAR).clip(max=len(walls.levels) - 2)
        at_foot = np.abs(self._z[walls.nodes] - walls.levels[feet]) <= NEAR
        posts = np.flatnonzero(self._joints.embedded & (np.abs(engine.member_axes[:, 0, 2]) > NEAR))
        post_storey = walls.storey_at(self._z[engine.member_nodes[posts]].mean(axis=1))
        shears = []
        for parity in (0, 1):
            own = at_foot & (feet % 2 == parity)
            elements, members = walls.elements[walls.storey % 2 == parity], posts[post_storey % 2 == parity]
            forces = response.forces_on(walls.nodes[own], elements=elements, members=members)
            shears.append(self._by_storey(feet[own], forces[:, axis]))
        return shears[0] + shears[1]

    def _slab_forces(self, response: Response, axis: int) -> np.ndarray:
        """The parts of the slabs' force that are square to the walls' faces and along them: (2, storey, case)."""
        parts = np.zeros((2, len(self._walls.levels) - 1, len(response.cases)))
        for square, nodes, elements in self._contacts:
            forces = response.forces_on(nodes, elements=elements)[:, :2]
            axial = square[axis] @ forces
            parts += [self._by_storey(self._storey[nodes], each) for each in (axial, forces[:, axis] - axial)]
        return parts

    @cached_property
    def _contacts(self) -> list[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """The slab elements that touch walls, grouped by the projection (2, 2) on the normal of the face they touch.

        One that touches at a corner only takes the mean of the faces that are in contact there.
        """
        walls, mesh = self._walls, self._engine.mesh
        elements = self._slabs[walls.holds[mesh.elements[self._slabs]].any(axis=1)]
        cells = mesh.elements[elements]
        edges = _edges(cells)
        keys = [each @ [len(self._z), 1] for each in (edges, _edges(walls.cells))]
        element, side = np.nonzero(np.isin(*keys) & (edges[..., 0] != edges[..., 1]))
        chords = np.diff(mesh.coordinates[edges[element, side], :2], axis=1)[:, 0]
        normals = chords[:, ::-1] * [1, -1] / np.linalg.norm(chords, axis=1, keepdims=True)
        squares = normals[:, :, None] * normals[:, None]
        own, at_nodes = np.zeros((len(cells), 2, 2)), np.zeros((len(self._z), 2, 2))
        np.add.at(own, element, squares)
        np.add.at(at_nodes, edges[element, side], squares[:, None])
        own = np.where(own.any(axis=(1, 2), keepdims=True), own, at_nodes[cells].sum(axis=1) + 1e-12 * np.eye(2))
        own /= np.trace(own, axis1=1, axis2=2)[:, None, None]
        kinds, kind = np.unique(own.reshape(-1, 4).round(9) + 0.0, axis=0, return_inverse=True)
        return [
            (square.reshape(2, 2), walls.nodes[np.isin(walls.nodes, cells[kind == row])], elements[kind == row])
            for row, square in enumerate(kinds)
        ]

    @cached_property
    def hidden(self) -> np.ndarray:
        """The storeys whose paths the model cannot show: a rigid diaphragm holds their walls, or they lack a slab."""
        engine, model, storeys = self._engine, self._engine.model, np.arange(len(self._walls.levels) - 1)
        tied = np.isin(engine.nodes, [name for nodes in model.diaphragms.values() for name in nodes])
        held = self._storey[np.flatnonzero(tied & self._walls.holds[: len(tied)])]
        rigid = np.isin(
            [each.name for each in model.storeys], [f.storey for f in model.floors if f.diaphragm == "rigid"]
        )
        slabbed = np.isin(storeys, self._storey[engine.mesh.elements[self._slabs]])
        return rigid | np.isin(storeys, held) | ~slabbed | np.isin(storeys, self._decked())

    def _decked(self) -> list[int]:
        """The storeys with a deck in which a girder runs from wall to column with no shell slab along it."""
        joints, mesh, model = self._joints, self._engine.mesh, self._engine.model
        decks = np.isin([each.name for each in model.storeys], [f.storey for f in model.floors if f.model == "deck"])
        storey, ways = joints.storey[joints.connections], joints.outward[joints.connections]
        nodes = np.unique(mesh.elements[self._slabs])

        def has_slab(row: int) -> bool:
            arms = mesh.coordinates[nodes[self._storey[nodes] == storey[row]]] - joints.points[row]
            along, off = arms @ ways[row], np.linalg.norm(np.cross(arms, ways[row]), axis=1)
            return bool(((off < NEAR) & (along > NEAR) & (along < joints.spans[row] - NEAR)).any())

        rows = np.flatnonzero(decks[storey] & joints.to_column & joints.ties).tolist()
        return [storey[row] for row in rows if not has_slab(row)]


def _edges(cells: np.ndarray) -> np.ndarray:
    """The two nodes of each edge, the lower first: (element, edge, 2)."""
    return np.sort(np.stack([cells, np.roll(cells, -1, axis=1)], axis=2))

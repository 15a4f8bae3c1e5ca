"""The Chongqing tower's load path, with three kinds of slab contact in both directions, beside OpenSeesPy.

Each program factorises four models: partial contact differs by direction. Our time includes meshing and the mass; the
peer is handed the mesh and the nodal loads. All our work is timed afresh before each of the peer's models, and the
mean is taken, so that a busy machine slows both alike.

An argument sets the mesh in metres; the default is the example's. `--tune` also times the peer's other solvers.

The paths differ more than their totals do. Where the slab is in contact, a girder meets the wall at a point, and how
the two share the force there depends on the shell element. So the peer runs three times with its fastest element, to
show the spread, and then with the one whose answers are nearest to ours.
"""

import sys
import time
import tracemalloc
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from common import best_time

import checker
from checker.analysis import Engine, JointLoads, LoadCase
from checker.model import Model
from checker_shanghai import Interface, contact_engine

ROOT = Path(__file__).parents[1]
CASES = (("full", "xy"), ("absent", "xy"), ("partial", "x"), ("partial", "y"))
FASTEST, NEAREST = "ShellMITC4", "ShellDKGQ"
SOLVER = ("Mumps", "-matrixType", 1, "-ICNTL7", 2)
OTHERS = (*((*SOLVER[:-1], ordering) for ordering in (0, 6, 7)), ("Mumps",), ("UmfPack",), ("SparseSYM",))
FORCES = 1e5 * np.arange(1, 27)
Solved = tuple[Engine, list[JointLoads], list[dict[str, np.ndarray]]]


def tower(mesh: str | None) -> Model:
    model = checker.load(ROOT / "examples" / "chongqing-tower.yaml").model
    if mesh is None:
        return model
    shells, floors = (
        tuple(replace(each, mesh=checker.Q(f"{mesh} m")) for each in part) for part in (model.shells, model.floors)
    )
    return replace(model, shells=shells, floors=floors)


def ours(model: Model) -> Iterator[Solved]:
    whole = Engine(model)
    for contact, directions in CASES:
        engine = contact_engine(whole, contact, directions[0])
        loads = [engine.floor_loads(each, fx=FORCES * (each == "x"), fy=FORCES * (each == "y")) for each in directions]
        response, interface = engine.static([LoadCase(load.name, {load: 1.0}) for load in loads]), Interface(engine)
        yield engine, loads, [interface.storey_forces(response, each) for each in directions]


def compare(model: Model, solved: list[Solved], element: str, solver: tuple[str | int, ...]) -> None:
    """Print the two times, and the largest differences in any path and in any total, over the largest total."""
    sys.path.append(str(ROOT))
    import openseespy.opensees as ops

    from tests.support.frame_core import Peer

    mine = theirs = gap = total_gap = 0.0
    for engine, loads, found in solved:
        mine += best_time(lambda: [paths for *_, paths in ours(model)], 1) / len(solved)
        other = Peer(engine)
        start = time.perf_counter()
        other.build(ops, element, solver)
        results = [other.solve(ops, load.forces, "xy".index(load.name)) for load in loads]
        theirs += time.perf_counter() - start
        ops.wipe()
        for case, (wanted, paths) in enumerate(zip(results, found, strict=True)):
            given = np.array([paths["girder_axial"], paths["girder_shear"], paths["slab_axial"] + paths["slab_shear"]])
            differences = (given[..., case] - wanted) / np.abs(wanted.sum(axis=0)).max()
            gap = np.abs(differences).max(initial=gap)  # unlike the built-in max, it keeps a NaN
            total_gap = np.abs(differences.sum(axis=0)).max(initial=total_gap)
    print(f"OpenSeesPy with {element} and {' '.join(map(str, solver))}: {theirs:.1f} s, against our {mine:.2f} s")
    print(f"  {theirs / mine:.1f} times as fast (target: 10)")
    print(f"  paths differ by {gap:.1%} of the largest total, and totals by {total_gap:.1%}", flush=True)


def main() -> None:
    mesh = [each for each in sys.argv[1:] if each != "--tune"]
    model = tower(mesh[0] if mesh else None)
    tracemalloc.start()
    solved = list(ours(model))
    memory = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    nodes = max(len(engine.mesh.coordinates) for engine, *_ in solved)
    print(f"{nodes} nodes, and {memory / 1e9:.2f} GB allocated with all four models kept (target: under 2)")
    for element in (FASTEST, FASTEST, FASTEST, NEAREST):
        compare(model, solved, element, SOLVER)
    for solver in OTHERS if "--tune" in sys.argv else ():
        compare(model, solved, FASTEST, solver)


if __name__ == "__main__":
    main()

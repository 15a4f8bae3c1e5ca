"""Prints the costs in docs/shells.md of a 60-storey core with 12 doors in each storey.

    python docs/scripts/tall_cores.py decks|slabs

After each step it gives the time so far and the peak memory, which it reads on Linux and macOS only.
"""

import sys
import time
from typing import Any

import checker
from checker.analysis import Engine

FLOORS = {"decks": {}, "slabs": {"model": "shell", "diaphragm": "semi-rigid"}}


def project(floor: dict[str, str]) -> dict[str, Any]:
    """A frame of 8 by 6 bays, around a core of 4 by 2 that has a door in every bay."""
    concrete, door = {"shape": "rectangle", "material": "C"}, {"x": 2.4, "width": 1.2, "height": 2.1}
    return {
        "units": {"length": "m", "force": "kN"},
        "materials": {"C": {"type": "concrete", "fc": "60 MPa"}},
        "sections": {
            "column": concrete | {"b": 1.2, "h": 1.2},
            "beam": concrete | {"b": 0.5, "h": 0.9},
            "slab": {"shape": "plate", "material": "C", "thickness": 0.15},
            "wall": {"shape": "plate", "material": "C", "thickness": 0.5},
        },
        "grid": {"x": [6 * bay for bay in range(9)], "y": [6 * bay for bay in range(7)]},
        "storeys": [{"height": 3.5, "count": 60}],
        "columns": [{"at": "all", "section": "column"}],
        "beams": [{"along": "all", "section": "beam"}],
        "walls": [{"along": ["C", "G", 3, 5], "within": ["C3", "G5"], "section": "wall", "openings": [door]}],
        "floors": [{"section": "slab", **floor}],
        "loads": {
            "D": {"type": "dead", "self_weight": True},
            "W": {"type": "wind", "nodes": [{"at": f"A3@L{level}", "Fx": 200} for level in range(1, 61)]},
        },
        "combinations": {"U": {"D": 1.2, "W": 1.0}},
        "mass": {"D": 1.0},
    }


if __name__ == "__main__":
    import resource

    engine, start = Engine(checker.load(project(FLOORS[sys.argv[1]])).model), time.perf_counter()
    for step in (lambda: engine.static(["U"]), engine.modes, lambda: engine.static(["U"], second_order="p-delta")):
        step()
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        print(
            f"{len(engine.mesh.elements)} elements: {time.perf_counter() - start:.0f} s, {peak / 1e9:.1f} GB",
            flush=True,
        )

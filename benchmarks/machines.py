"""The mechanisms that the engine is timed on."""

import math

from mechlab.mechanics import Mechanism
from tests.support.files import built

SPEED = math.tau


def bar(first: str, second: str, length: float, mass: float) -> dict[str, object]:
    points = {first: [0, 0], second: [length, 0]}
    return {"points": points, "mass": mass, "centre": [length / 2, 0], "inertia": mass * length**2 / 12}


def _driven(links: list[dict[str, object]], **more: object) -> Mechanism:
    driver = {"link": 1, "start": "60 deg", "speed": f"{SPEED} rad/s"}
    return built({"format": 1, "links": dict(enumerate(links)), "drivers": [driver], **more})


def six_bar() -> Mechanism:
    """A four-bar, and a rod from its coupler's far hinge to a slider."""
    bars = [bar("O", "A", 0.1, 1), bar("A", "B", 0.35, 3), bar("C", "B", 0.25, 2), bar("B", "D", 0.4, 4)]
    return _driven(
        [{"points": {"O": [0, 0], "C": [0.3, 0]}}, *bars, {"points": {"D": [0, 0]}, "mass": 10}],
        sliders=[{"link": 5, "point": "D", "along": 0, "through": [0, 0]}],
        sketch={"B": [0.36, 0.24], "D": [0.7, 0]},
        loads=[{"link": 5, "point": "D", "force": [-500, 0]}],
    )


def long_chain(groups: int) -> Mechanism:
    """A row of equal rockers, each moved by a rod from the one before."""
    frame, sketch = {"O": [0, 0]} | {f"C{k}": [0.3 * k, -0.2] for k in range(1, groups + 1)}, {}
    links = [{"points": frame}, bar("O", "B0", 0.03, 1)]
    for k in range(1, groups + 1):
        links += [bar(f"B{k - 1}", f"B{k}", 0.3, 3), bar(f"C{k}", f"B{k}", 0.2, 2)]
        sketch[f"B{k}"] = [0.3 * k, 0]
    return _driven(links, sketch=sketch)

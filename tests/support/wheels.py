"""Seeded random mechanisms with wheels, belts, ropes and slots. Each is laid out at its start, so it assembles."""

import cmath
import math
import random

from tests.support.files import built

PARTS = ("outside", "inside", "belt", "crossed_belt", "rack", "rope", "pulley", "planet", "ring", "carried_belt",
         "floor", "bowl", "plank", "slot", "sun")  # fmt: skip


def xy(place):
    return [place.real, place.imag]


class Train:
    """A crank with a part on it. A second part hangs on the first where that has a shaft."""

    def __init__(self, seed):
        self.random = rng = random.Random(seed)
        self.document = {"format": 1, "links": {"0": {"points": {"O": [0, 0]}}}, "sketch": {}}
        self.document |= {key: [] for key in ("sliders", "slots", "rolling", "loads")}
        self.names, self.at = iter("ABCDEFGHMPRTVXY"), {"O": 0j}
        crank = self.link(O=0j)
        self.start, self.shaft = 0.0, (crank, "O")
        speed, change = f"{rng.choice([-1, 1]) * rng.uniform(1, 9)} rad/s", f"{rng.uniform(-9, 9)} rad/s^2"
        self.document["drivers"] = [{"link": crank, "start": 0, "speed": speed, "acceleration": change}]
        if seed // len(PARTS) % 2:
            self.geared(rng.choice(PARTS[:4]))
        kind = PARTS[seed % len(PARTS)]
        self.geared(kind) if kind in PARTS[:4] else getattr(self, kind)()
        self.mechanism = built(self.document)

    def link(self, origin=0j, **points):
        """Its axes are parallel to the world's at the start."""
        number, rng = str(len(self.document["links"])), self.random
        self.document["links"][number] = {
            "points": {name: xy(place - origin) for name, place in points.items()},
            "mass": rng.uniform(1, 5),
            "centre": xy(next(iter(points.values())) - origin + self.way() * 0.02),
            "inertia": rng.uniform(0.01, 0.1),
        }
        self.document["loads"].append({"link": number, "point": next(iter(points)), "force": xy(50 * self.way()),
                                       "moment": rng.uniform(-9, 9)})  # fmt: skip
        return number

    def way(self):
        return cmath.rect(1, self.random.uniform(0, math.tau))

    def radius(self):
        return self.random.uniform(0.05, 0.15)

    def point(self, place, link=None):
        name = next(self.names)
        self.at[name], self.document["sketch"][name] = place, xy(place)
        if link:
            self.document["links"][link]["points"][name] = xy(place)
        return name

    def on(self, *names):
        return self.link(**{name: self.at[name] for name in names})

    def roll(self, wheel, kind, mate):
        ends = [dict(zip(("link", "centre", "radius"), end, strict=True)) if isinstance(end, tuple) else end
                for end in (wheel, mate)]  # fmt: skip
        self.document["rolling"].append({"wheel": ends[0], kind: ends[1]})

    def wheel_at(self, place, holder=None):
        centre = self.point(place, holder)
        return self.on(centre, self.point(place + 0.04 * self.way())), centre

    def geared(self, kind, holder="0", first=None):
        own, other = self.radius(), self.radius() + 0.16 * self.random.choice([0, 1] if kind != "inside" else [1])
        distance = {"outside": own + other, "inside": other - own}.get(kind, 0.7)
        wheel = self.wheel_at(self.at[self.shaft[1]] + distance * self.way(), holder)
        ends = [(*(first or self.shaft), own), (*wheel, other)][:: self.random.choice([1, -1])]
        self.roll(ends[0], kind, ends[1])
        self.shaft = wheel

    def planet(self, kind="outside"):
        self.geared(kind, self.shaft[0], ("0", self.shaft[1]))

    def ring(self):
        self.planet("inside")

    def carried_belt(self):
        self.planet(self.random.choice(["belt", "crossed_belt"]))

    def sun(self):
        """The sun is driven and the ring is fixed, so the planet and its carrier are found together."""
        (link, axis), own, other = self.shaft, self.radius(), self.radius()
        planet = self.wheel_at(self.at[axis] + (own + other) * self.way())
        self.on(axis, planet[1])
        self.roll((link, axis, own), "outside", (*planet, other))
        self.roll((*planet, other), "inside", ("0", axis, own + 2 * other))

    def guided(self, place, along):
        name = self.point(place)
        self.document["links"][link := self.link(place, **{name: place})]["centre"] = [0.01, 0.01]
        entry = {"link": link, "point": name, "along": "0", "through": xy(place), "angle": f"{cmath.phase(along)} rad"}
        self.document["sliders"].append(entry)
        return link, name

    def rack(self, kind="line"):
        along, radius = self.way(), self.radius()
        link, name = self.guided(self.at[self.shaft[1]] + along * (0.5 + 1j * radius), along)
        self.roll((*self.shaft, radius), kind, {"link": link, "through": [0, 0]})
        return link, self.at[name], along

    def rope(self):
        return self.rack("rope")

    def pulley(self):
        (link, place, along), radius = self.rope(), self.radius()
        centre = self.guided(place + along * (0.5 + 1j * radius), along)[1]
        wheel = (self.on(centre, self.point(self.at[centre] + 0.03)), centre, radius)
        self.roll(wheel, "rope", {"link": link, "through": [0, 0]})
        anchor = {"link": "0", "through": xy(place + 2j * radius * along), "angle": f"{cmath.phase(along)} rad"}
        self.roll(wheel, "rope", anchor)

    def pin(self):
        return self.point(self.at[self.shaft[1]] + 0.08 * self.way(), self.shaft[0])

    def rolled(self):
        along = self.way()
        wheel = self.wheel_at(self.at[self.shaft[1]] + 0.5 * along)
        self.on(self.pin(), wheel[1])
        return wheel, along, self.radius()

    def floor(self):
        wheel, along, radius = self.rolled()
        line = {
            "link": "0",
            "through": xy(self.at[wheel[1]] - 1j * radius * along),
            "angle": f"{cmath.phase(along)} rad",
        }
        self.roll((*wheel, radius), "line", line)

    def bowl(self):
        (wheel, along, radius), kind = self.rolled(), self.random.choice(["inside", "outside"])
        centre = self.point(self.at[wheel[1]] + 0.7j * along, "0")
        self.roll((*wheel, radius), kind, ("0", centre, 0.7 + (radius if kind == "inside" else -radius)))

    def plank(self):
        """It is hinged to the shaft's pin, and lies on a wheel that it turns."""
        pin, along, radius = self.pin(), self.way(), self.radius()
        tip = self.point(self.at[pin] + 0.9 * along)
        wheel = self.wheel_at(self.at[pin] + along * (0.6 - 1j * radius), "0")
        line = {"link": self.on(pin, tip), "through": xy(self.at[pin]), "angle": f"{cmath.phase(along)} rad"}
        self.roll((*wheel, radius), "line", line)

    def slot(self):
        pin = self.pin()
        pivot = self.point(self.at[self.shaft[1]] + 0.4 * self.way(), "0")
        arm = self.on(pivot, self.point(2 * self.at[pin] - self.at[pivot]))
        angle = f"{cmath.phase(self.at[pin] - self.at[pivot]) + 0.1} rad"
        self.document["slots"].append({"link": self.shaft[0], "point": pin, "along": arm, "through": xy(self.at[pin]),
                                       "angle": angle})  # fmt: skip

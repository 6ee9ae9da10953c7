"""A point's compound motion, in the order in which it is found by hand."""

import math

from mechlab.core.steps import Constant
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import symbol
from mechlab.mechanics.kinematics.points import natural_parts
from mechlab.mechanics.kinematics.state import PointMotion
from mechlab.mechanics.model import Driver
from mechlab.subjects.linkage.steps import formulas
from mechlab.subjects.linkage.steps.motion import Plans
from mechlab.subjects.linkage.steps.relations import Spot, motion_of


class CompoundMotion:
    def __init__(self, plans: Plans, spot: Spot, carrier: str) -> None:
        self.plans, self.steps, self.spot, self.carrier = plans, plans.steps, spot, carrier
        self.base, self.about = plans.bases[carrier], {"point": spot.name, "link": carrier}
        self.moving = motion_of(carrier, self.base, spot)
        self.on_a_pivot = f"v.{self.base.name}" not in self.steps and f"omega.{carrier}" in self.steps

    def key(self, family: str) -> str:
        return f"{family}.{self.spot.name}"

    def add_steps(self) -> None:
        mechanism, key, steps = self.plans.mechanism, self.key, self.steps
        slides = (
            name[3:]
            for name in steps.steps
            if name.startswith(f"vr.{self.spot.name}@") and name.endswith(f"/{self.carrier}")
        )
        arcs = (
            driver
            for driver in mechanism.drivers
            if driver.turns
            and driver.against == self.carrier
            and self.spot.name in mechanism.links[driver.link].points
            and driver.pair != self.spot.name
        )
        if slide := next(slides, None):
            self._from_the_plans(slide)
        elif (arc := next(arcs, None)) and not any(key("v") in step.uses for step in steps.steps.values()):
            self._along_an_arc(arc)
        else:
            self._by_differences()
        if self.on_a_pivot and key("aen") not in steps:
            self._transport_parts()
        relative = PointMotion(self.spot.position, steps.values[key("vrel")], steps.values[key("arel")])
        if key("art") not in steps and not math.isnan(natural_parts(relative).normal):
            steps.add(key("art"), formulas.RELATIVE_TANGENTIAL, v=key("vrel"), a=key("arel"))
            steps.add(key("arn"), formulas.RELATIVE_NORMAL, v=key("vrel"), a=key("arel"))

    def _from_the_plans(self, slide: str) -> None:
        """The point is a block's, so the plans have every part already, under another name."""
        under = f"{self.spot.name}@{self.carrier}"
        names = {
            "ve": f"v.{under}",
            "vrel": f"vr.{slide}",
            "ae": f"a.{under}",
            "acor": f"ak.{slide}",
            "arel": f"ar.{slide}",
        }
        for family, same in names.items():
            if same in self.steps:
                self.steps.add(self.key(family), formulas.SAME, same=same)
                self.steps.move_after(self.key(family), same)
                self.steps.twins[self.key(family)] = same
            else:
                self._add(family)

    def _along_an_arc(self, driver: Driver) -> None:
        """The relative motion is given, so the absolute one comes last."""
        key, steps, centre = self.key, self.steps, Spot(str(driver.pair), self.plans.pose.points[str(driver.pair)])
        subscript, arm = f"{driver.link},{self.carrier}", centre.arm_to(self.spot)
        omega, epsilon = map(
            Constant,
            (symbol("ω", subscript), symbol(angular_acceleration(), subscript)),
            self.plans.driven[driver],
            ("rad/s", "rad/s^2"),
        )
        self._add("ve")
        steps.add(key("vrel"), formulas.ALONG_AN_ARC, self.about | {"base": centre.name}, omega=omega, r=arm)
        if self.on_a_pivot:
            self._transport_parts()
            steps.add(key("ae"), formulas.OF_TWO_PARTS, first=key("aen"), second=key("aet"))
        else:
            self._add("ae")
        steps.add(key("arn"), formulas.NORMAL_ON_AN_ARC, v=key("vrel"), r=arm)
        steps.add(key("art"), formulas.TANGENTIAL_PART, epsilon=epsilon, r=arm)
        steps.add(key("arel"), formulas.OF_TWO_PARTS, first=key("arn"), second=key("art"))
        self._add("acor")
        for letter in "va":
            steps.forget(key(letter))
        steps.add(key("v"), formulas.ABSOLUTE_VELOCITY, first=key("ve"), second=key("vrel"))
        steps.move_after(key("v"), key("vrel"))
        steps.add(key("a"), formulas.ABSOLUTE_ACCELERATION, first=key("ae"), second=key("arel"), third=key("acor"))

    def _by_differences(self) -> None:
        for family in ("ve", "vrel", "ae", "acor", "arel"):
            self._add(family)

    def _add(self, family: str) -> None:
        key, under = self.key, f"{self.spot.name}@{self.carrier}/{self.base.point}"
        parts = [key("aen"), key("aet")] if self.on_a_pivot else [f"an.{under}", f"at.{under}"]
        match family:
            case "ve":
                self.steps.add(key("ve"), formulas.TRANSPORT_VELOCITY, self.about, [f"v.{under}"], **self.moving)
            case "ae":
                self.steps.add(key("ae"), formulas.TRANSPORT_ACCELERATION, self.about, parts, **self.moving)
            case "acor":
                self.steps.add(
                    key("acor"), formulas.TRANSPORT_CORIOLIS, self.about, omega=self.moving["omega"], v=key("vrel")
                )
            case "vrel":
                self.steps.add(key("vrel"), formulas.RELATIVE_VELOCITY, v=key("v"), ve=key("ve"))
            case "arel":
                self.steps.add(key("arel"), formulas.RELATIVE_ACCELERATION, a=key("a"), ae=key("ae"), ak=key("acor"))

    def _transport_parts(self) -> None:
        self.steps.add(self.key("aen"), formulas.NORMAL, **self.moving)
        self.steps.add(self.key("aet"), formulas.TANGENTIAL_PART, **self.moving)

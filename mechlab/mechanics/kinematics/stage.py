"""One step of the solution: an input link or a group."""

from abc import ABC, abstractmethod

from mechlab.mechanics.kinematics.state import Pose, Rates
from mechlab.mechanics.plane import Mask, Value
from mechlab.mechanics.structure.groups import Group

# A margin is the squared sine of the angle that is zero at a singular position. Rounding leaves about 1e-16 in it.
TOUCHING = 1e-12
# Accelerations lose digits as margin^(-3/2); below this they have too few left.
SINGULAR = 1e-8


class Stage(ABC):
    group: Group
    signs: tuple[int, ...] = (1, -1)  # its assemblies
    meets_other_assembly = True  # where the margin is zero; otherwise the links run off to infinity there

    @abstractmethod
    def place(self, pose: Pose, sign: Value) -> Value:
        """Add the links to the pose. Returns the margin, which is negative where they cannot be assembled."""

    @abstractmethod
    def move(self, rates: Rates, singular: Mask | None) -> None:
        """Add the links' velocities and accelerations, NaN where `singular` is set."""

"""The engine: a mechanism file in, arrays of motion and forces out. docs/interface.md lists what is public."""

from mechlab.mechanics.errors import MechanismError
from mechlab.mechanics.files import load, parse
from mechlab.mechanics.kinematics.motion import Motion, solve_motion
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.statics.forces import Forces, solve_forces

__all__ = ["Forces", "Mechanism", "MechanismError", "Motion", "load", "parse", "solve_forces", "solve_motion"]

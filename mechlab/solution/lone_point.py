"""The solution for one point that is given by x(t) and y(t)."""

from mechlab.mechanics import Mechanism, path_lengths, solve_motion, time_of_path
from mechlab.mechanics.kinematics.points import moving_point
from mechlab.solution.following import add_natural_parts
from mechlab.solution.steps import Steps


def point_steps(mechanism: Mechanism, time: float) -> Steps:
    point, steps = moving_point(mechanism), Steps()
    name, here = point.name, solve_motion(mechanism, at=[time]).points[point.name]
    for letter, vector in zip(("", "v", "a"), here, strict=True):
        steps.given(f"{letter}x.{name}", vector[0].real)
        steps.given(f"{letter}y.{name}", vector[0].imag)
        if letter:
            steps.add(f"{letter}.{name}", [f"{letter}x.{name}", f"{letter}y.{name}"], complex)
    add_natural_parts(steps, name, complex(here.position[0]))
    steps.given(f"path.{name}", path_lengths(mechanism, [time])[0])
    if point.path is not None:
        steps.given(f"tpath.{name}", time_of_path(mechanism, point.path))
    return steps

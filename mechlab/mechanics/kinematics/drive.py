"""The input: the first driver's coordinate, which all the other drivers keep pace with."""

import math

from mechlab.mechanics.model import Driver, Mechanism
from mechlab.mechanics.plane import Value
from mechlab.text.messages import Message, msg


def coordinates(mechanism: Mechanism, inputs: Value) -> dict[Driver, Value]:
    first, *others = mechanism.drivers
    if not others:
        return {first: inputs}
    time = (inputs - first.start) / (first.speed or math.inf)
    return {first: inputs} | {driver: driver.start + driver.speed * time for driver in others}


def describe_input(mechanism: Mechanism, value: float) -> Message:
    if mechanism.drivers[0].turns:
        return msg("%(angle)s°", angle=round(math.degrees(value), 2))
    return msg("%(length)s m", length=round(float(value), 5))

"""Steps: each quantity knows how to compute itself from earlier ones."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from mechlab.mechanics.plane import Value

Number = float | complex  # a signed value, or a vector


@dataclass(frozen=True)
class Step:
    key: str
    uses: tuple[str, ...]
    compute: Callable[[Mapping[str, Number]], Number]  # from the values of `uses`, whoever worked them out


class Steps:
    """Steps in order of solution. What is zero by its nature, such as a frame pivot's velocity, has no step."""

    def __init__(self) -> None:
        self.steps: dict[str, Step] = {}
        self.values: dict[str, Number] = {}

    def __contains__(self, key: str) -> bool:
        return key in self.steps

    def given(self, key: str, value: Number) -> None:
        self.add(key, [], lambda: value)

    def add(self, key: str, inputs: Sequence[str], formula: Callable[..., Value]) -> None:
        """`formula` takes the values of `inputs`, with zero for any that has no step."""
        inputs = tuple(inputs)
        uses = tuple(name for name in inputs if name in self.steps)

        def compute(values: Mapping[str, Number]) -> Number:
            value = formula(*(values[name] if name in uses else 0.0 for name in inputs))
            return complex(value) if isinstance(value, complex) else float(value)

        self.steps[key] = Step(key, uses, compute)
        self.values[key] = compute(self.values)

"""The quantities of a file, worked out from its parameters."""

from collections import Counter
from collections.abc import Mapping

from mechlab.core.errors import MechanismError
from mechlab.core.files.lines import KeyPath, Lines
from mechlab.core.quantities.evaluation import Quantity, as_dimension, evaluate
from mechlab.core.quantities.jets import Formula, formula
from mechlab.core.quantities.syntax import names_in, parse_expression
from mechlab.core.quantities.units import NUMBER, Dimension, Unit
from mechlab.core.text.messages import InputError, Message, excerpt, msg


class Values:
    def __init__(self, written: Mapping[str, str], replaced: Mapping[str, str], lines: Lines) -> None:
        self.lines = lines
        self.texts = {**written, **replaced}
        self.parameters: dict[str, Quantity] = {}
        self.units_written = Counter[Unit]()  # wherever a value was put to use
        if unknown := sorted(replaced.keys() - written.keys()):
            raise MechanismError(
                msg("The file has no parameter %(name)s. It has: %(known)s.", name=excerpt(unknown[0]),
                    known=", ".join(written) or "—")
            )  # fmt: skip
        for name, text in written.items():
            if name in ("pi", "π"):
                raise lines.fault(("parameters", name), msg("This name is taken by the number π."))
            value = self.quantity(("parameters", name), text)
            self.parameters[name] = self._replacement(name, value) if name in replaced else value

    def quantity(self, path: KeyPath, text: str, dimension: Dimension | None = None) -> Quantity:
        try:
            value = evaluate(text, self.parameters)
            value = value if dimension is None else as_dimension(value, dimension)
        except InputError as error:
            raise self.lines.fault(path, self._with_sources(error.message, text)) from None
        if dimension and value.written_in:
            self.units_written[value.written_in] += 1
        return value

    def number(self, path: KeyPath, text: str, dimension: Dimension) -> float:
        return self.quantity(path, text, dimension).value

    def size(self, path: KeyPath, text: str, dimension: Dimension) -> float:
        value = self.number(path, text, dimension)
        if value < 0:
            raise self.lines.fault(path, self._with_sources(msg("This cannot be negative."), text))
        return value

    def vector(self, path: KeyPath, texts: tuple[str, str], dimension: Dimension) -> complex:
        return complex(*(self.number(path, text, dimension) for text in texts))

    def formula(self, path: KeyPath, text: str, variable: str, takes: Dimension, gives: Dimension) -> Formula:
        """Its names and dimensions are checked on some value of the variable for which it is defined."""
        faults = []
        for sample in (1.0, 0.1234, 2.345, 4.567):
            try:
                as_dimension(evaluate(text, self.parameters | {variable: Quantity(sample, takes)}), gives)
                return formula(text, variable, self.parameters)
            except InputError as error:
                faults.append(error.message)
        raise self.lines.fault(path, self._with_sources(faults[0], text))

    def _replacement(self, name: str, original: Quantity) -> Quantity:
        try:
            value = evaluate(self.texts[name], self.parameters)
            return value if original.dimension == NUMBER else as_dimension(value, original.dimension)
        except InputError as error:
            raise MechanismError(
                msg("The value given for %(name)s: %(problem)s", name=name, problem=error.message)
            ) from None

    def _with_sources(self, problem: Message, text: str) -> Message:
        """A wrong unit shows where a parameter is used, but is mended where it is set."""
        try:
            used = names_in(parse_expression(text))
        except InputError:
            return problem
        for name in sorted(used & self.parameters.keys())[:4]:
            line = self.lines.by_path.get(("parameters", name), 1)
            problem = msg("%(problem)s It uses %(name)s = %(value)s (line %(line)s).", problem=problem, name=name,
                          value=excerpt(self.texts[name]), line=line)  # fmt: skip
        return problem

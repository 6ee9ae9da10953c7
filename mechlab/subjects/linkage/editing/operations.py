"""The operations that the editor sends."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from mechlab.core import limits
from mechlab.core.text.messages import InputError, msg
from mechlab.subjects.linkage.editing import building, entering, parts
from mechlab.subjects.linkage.editing.dragging import drag
from mechlab.subjects.linkage.editing.sketching import resketch
from mechlab.subjects.linkage.editing.workpiece import Workpiece

_Word = Annotated[str, Field(max_length=80)]
_Path = Annotated[tuple[_Word | int, ...], Field(min_length=1, max_length=limits.FILE_DEPTH)]
_Metres = Annotated[float, Field(ge=-1e6, le=1e6)]


class _Operation(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)


class Type(_Operation):
    op: Literal["type"]
    path: _Path
    text: Annotated[str, Field(max_length=limits.DESCRIPTION_LENGTH)]
    unit: _Word = ""

    def apply(self, piece: Workpiece) -> None:
        entering.type_into(piece, self.path, self.text, self.unit)


class MakeParameter(_Operation):
    op: Literal["parameter"]
    path: _Path
    name: _Word
    unit: _Word = ""

    def apply(self, piece: Workpiece) -> None:
        entering.make_parameter(piece, self.path, self.name, self.unit)


class AddParameter(_Operation):
    op: Literal["add_parameter"]
    name: _Word
    text: Annotated[str, Field(max_length=limits.EXPRESSION_LENGTH)]

    def apply(self, piece: Workpiece) -> None:
        entering.set_parameter(piece, self.name.strip(), self.text.strip())
        entering.type_into(piece, ("parameters", self.name.strip()), self.text, "")


class Remove(_Operation):
    op: Literal["remove"]
    path: _Path

    def apply(self, piece: Workpiece) -> None:
        match self.path:
            case ("parameters", str(name)):
                entering.remove_parameter(piece, name)
            case ("links", str(link), "points", str(name)):
                building.remove_point(piece, link, name)
            case _:
                del piece.holder(self.path)[self.path[-1]]


class AddRow(_Operation):
    """To a diagram of resistance, after the row at `path`."""

    op: Literal["add_row"]
    path: _Path

    def apply(self, piece: Workpiece) -> None:
        rows, index = piece.holder(self.path), int(self.path[-1])
        rows.insert(index + 1, ["1", rows[0][1]] if len(rows) == 1 and rows[0][0] == "0" else list(rows[index]))


class AddGroup(_Operation):
    op: Literal["add_group"]
    kind: Annotated[int, Field(ge=1, le=5)]
    first: _Word
    second: _Word

    def apply(self, piece: Workpiece) -> None:
        building.add_group(piece, self.kind, self.first, self.second)


class AddPart(_Operation):
    op: Literal["add_part"]
    kind: _Word
    at: _Word  # a link or a point

    def apply(self, piece: Workpiece) -> None:
        parts.add_part(piece, self.kind, self.at)


class SetMotion(_Operation):
    op: Literal["motion"]
    driver: Annotated[int, Field(ge=0, le=limits.DRIVERS)]
    text: Literal["steady", "law"]

    def apply(self, piece: Workpiece) -> None:
        parts.set_motion(piece, self.driver, self.text == "law")


class RemoveLinks(_Operation):
    op: Literal["remove_links"]
    links: Annotated[list[_Word], Field(max_length=limits.LINKS)]

    def apply(self, piece: Workpiece) -> None:
        building.remove_links(piece, self.links)
        resketch(piece)  # the old sketch may be the last to use a parameter
        entering.drop_unused_parameters(piece)


class RenamePoint(_Operation):
    op: Literal["rename"]
    point: _Word
    name: _Word

    def apply(self, piece: Workpiece) -> None:
        building.rename_point(piece, self.point, self.name.strip())


class AddPoint(_Operation):
    op: Literal["add_point"]
    link: _Word

    def apply(self, piece: Workpiece) -> None:
        building.add_point(piece, self.link)


class AddLoad(_Operation):
    op: Literal["add_load"]
    link: _Word
    kind: Literal["force", "moment", "resistance", "by_angle"]

    def apply(self, piece: Workpiece) -> None:
        building.add_load(piece, self.link, self.kind)


class SetWorking(_Operation):
    op: Literal["working"]
    text: _Word  # the link and the direction

    def apply(self, piece: Workpiece) -> None:
        piece.tree["working"] = dict(zip(("link", "direction"), self.text.split(), strict=False))


class Drag(_Operation):
    op: Literal["drag"]
    point: _Word
    x: _Metres
    y: _Metres

    def apply(self, piece: Workpiece) -> None:
        drag(piece, self.point, complex(self.x, self.y))


class Flip(_Operation):
    op: Literal["flip"]
    group: _Word


_Edit = Type | MakeParameter | AddParameter | Remove | AddRow | AddGroup | RemoveLinks | AddPoint | AddLoad
Operation = Annotated[_Edit | AddPart | SetMotion | RenamePoint | SetWorking | Drag | Flip, Field(discriminator="op")]


def edited(text: str, operation: Operation) -> str:
    """Raises InputError if it cannot be done. The result may be a faulty mechanism, which the editor then shows."""
    piece = Workpiece(text)
    if isinstance(operation, Flip):
        resketch(piece, operation.group)
        return piece.result
    try:
        operation.apply(piece)
    except InputError:
        raise
    except (LookupError, TypeError, AttributeError, ValueError):  # the path is from another version of the text
        raise InputError(msg("That part of the mechanism is no longer there.")) from None
    entering.drop_stale_ranges(piece)
    resketch(piece)
    return piece.result

"""The keys that every file has, and checking a file against a model of its keys. Quantities are still text here."""

import difflib
from functools import lru_cache
from typing import Annotated, Any, Literal, TypeVar, cast

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from mechlab.core import limits
from mechlab.core.errors import MechanismError
from mechlab.core.files.lines import Lines
from mechlab.core.files.tree import check_size, read_tree
from mechlab.core.text.messages import Message, msg

_LINK_NUMBER = r"^(0|[1-9][0-9]{0,3})$"
_POINT_NAME = r"^\p{L}[\p{L}0-9_']{0,15}$"
_PARAMETER_NAME = r"^[\p{L}_][\p{L}0-9_]{0,31}$"
LinkNumber = Annotated[str, Field(pattern=_LINK_NUMBER)]
PointName = Annotated[str, Field(pattern=_POINT_NAME)]
ParameterName = Annotated[str, Field(pattern=_PARAMETER_NAME)]
Span = Annotated[list[str], Field(min_length=2, max_length=3)]  # from, to and step
_BY_LANGUAGE = BeforeValidator(lambda text: {"en": text} if isinstance(text, str) else text, dict[str, str] | str)
Texts = Annotated[dict[str, Annotated[str, Field(max_length=limits.TITLE_LENGTH)]], _BY_LANGUAGE]
LongTexts = Annotated[dict[str, Annotated[str, Field(max_length=limits.DESCRIPTION_LENGTH)]], _BY_LANGUAGE]


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_empty_keys(cls, entry: Any) -> Any:
        """`loads:` with nothing under it means no loads."""
        if not isinstance(entry, dict):
            return {} if entry is None else entry
        return {key: value for key, value in entry.items() if value is not None or key not in cls.model_fields}


class AssignmentEntry(Entry):
    ranges: dict[ParameterName, Span] = Field(default={}, max_length=limits.PARAMETERS)
    position: Span | None = None
    round: list[ParameterName] = Field(default=[], max_length=limits.PARAMETERS)
    questions: list[str] = Field(default=[], max_length=limits.QUESTIONS)


class Header(Entry):
    """The keys that a file of any subject has."""

    format: Literal["1"]
    title: Texts = {}
    description: LongTexts = {}
    statement: LongTexts = {}
    names: dict[ParameterName, Texts] = Field(default={}, max_length=limits.PARAMETERS)
    parameters: dict[ParameterName, str] = Field(default={}, max_length=limits.PARAMETERS)
    assignment: AssignmentEntry = AssignmentEntry()


_Model = TypeVar("_Model", bound=Entry)


# An assignment builds hundreds of variants from one text.
@lru_cache(maxsize=32)
def top_keys(text: str) -> tuple[dict[str, Any], Lines]:
    """A file's tree, which is shared and must not be changed."""
    check_size(len(text))
    tree, lines = read_tree(text)
    if not isinstance(tree, dict):
        raise MechanismError(msg("This is not a mechanism file: it should begin with “format: 1” and list links."))
    return tree, lines


def read_as(model: type[_Model], text: str) -> tuple[_Model, Lines]:
    return cast(tuple[_Model, Lines], _read_as(model, text))


@lru_cache(maxsize=32)
def _read_as(model: type[Entry], text: str) -> tuple[Entry, Lines]:
    tree, lines = top_keys(text)
    known = {key: value for key, value in tree.items() if model is not Header or key in model.model_fields}
    return validated(model, known, lines), lines


def validated(model: type[_Model], tree: object, lines: Lines) -> _Model:
    try:
        return model.model_validate(tree)
    except ValidationError as error:
        # A misspelt key also shows up as a missing one, and the misspelling is the cause.
        first = min(error.errors(), key=lambda e: (e["type"] != "literal_error", e["type"] != "extra_forbidden"))
        path = tuple(part for part in first["loc"] if part not in _NO_KEYS)
        if first["type"] == "missing" and isinstance(path[-1], int):
            path = path[:-1]
        raise lines.fault(path, _problem(first, model)) from None


_NO_KEYS = (
    "[key]",
    "[steady]",
    "[by angle]",
    "[rows]",
    "[formula]",
)  # all but the first tell the shapes of a value apart


def _problem(error: ErrorDetails, model: type[Entry]) -> Message:
    context, key = error.get("ctx", {}), [part for part in error["loc"] if part not in _NO_KEYS[1:]][-1]
    match error["type"]:
        case "extra_forbidden":
            return _unknown_key(str(key), model)
        case "missing" if isinstance(key, str):
            return msg("This key is required.")
        case "too_short" if context["field_type"] == "Dictionary":
            return msg("Keys with values are needed here, as {key: value}.")
        case "too_short":
            return msg("Give a range as [from, to] or [from, to, step].")
        case "too_long" if context["field_type"] != "Tuple":
            return msg("There may be %(limit)s of these at most.", limit=context["max_length"])
        case "missing" | "tuple_type" | "too_long":
            return msg("Give two values, as [x, y]. Write decimals with a point, since a comma separates values.")
        case "string_too_long":
            return msg("This may have %(limit)s characters at most.", limit=context["max_length"])
        case "literal_error" | "enum":
            return msg("This version of MechLab reads only %(known)s here.", known=context["expected"].replace("'", ""))
        case "string_pattern_mismatch":
            return {
                _LINK_NUMBER: msg("A link is named by a whole number from 0 to 9999."),
                _POINT_NAME: msg("A point's name is a letter and up to 15 more letters, digits, _ or '."),
                _PARAMETER_NAME: msg("A parameter's name is a letter and up to 31 more letters, digits or _."),
            }[context["pattern"]]
        case "greater_than_equal":
            return msg("This must be %(limit)s or more.", limit=context["ge"])
        case "less_than_equal":
            return msg("This may be %(limit)s at most.", limit=context["le"])
        case "float_parsing" | "finite_number":
            return msg("A plain number is needed here, as 0.05.")
        case "int_parsing":
            return msg("A whole number is needed here.")
        case "bool_parsing":
            return msg("Write true or false.")
        case "list_type":
            return msg("A list is needed here: begin each entry with a dash.")
        case "dict_type" | "model_type":
            return msg("Keys with values are needed here, as {key: value}.")
    return msg("A single value is needed here.")


def _unknown_key(key: str, model: type[Entry]) -> Message:
    if key[:1].isdigit():
        return msg("There is no such key. If it is part of a number, write the number with a decimal point.")
    schema = model.model_json_schema()
    known = {name for entry in (schema, *schema.get("$defs", {}).values()) for name in entry.get("properties", ())}
    known.discard(key)
    if close := difflib.get_close_matches(key.lower(), sorted(known), n=1, cutoff=0.7):
        return msg("There is no such key. Did you mean “%(key)s”?", key=close[0])
    return msg("There is no such key here.")

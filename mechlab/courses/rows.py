"""Fetching a row by its keys, for the few queries that every answer makes.

Composing a query takes the ORM several times longer than running it, so here the text is composed once.
"""

from functools import cache
from typing import TypeVar

from django.db import connection, models

_Model = TypeVar("_Model", bound=models.Model)


def row_of(model: type[_Model], without: tuple[str, ...] = (), **columns: object) -> _Model | None:
    """The fields named in `without` are loaded only if they are used."""
    if any(isinstance(value, int) and value >= 2**63 for value in columns.values()):
        return None
    return next(iter(model._base_manager.raw(_query(model, without, tuple(columns)), list(columns.values()))), None)


@cache
def _query(model: type[models.Model], without: tuple[str, ...], columns: tuple[str, ...]) -> str:
    quoted = connection.ops.quote_name
    wanted = ", ".join(quoted(own.column) for own in model._meta.concrete_fields if own.name not in without)
    return f"SELECT {wanted} FROM {quoted(model._meta.db_table)} WHERE " + " AND ".join(
        f"{quoted(own)} = %s" for own in columns
    )

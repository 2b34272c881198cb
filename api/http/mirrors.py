"""Response schemas that take their fields from a dataclass, so that each shape is stated once."""

import operator
from collections.abc import Callable, Collection
from functools import reduce
from types import UnionType
from typing import Any, TypeVar, Union, get_args, get_origin, get_type_hints

from pydantic import Field, create_model

from api.http.fields import NoteOut, Output
from evaluation.notes import Note

Schema = TypeVar("Schema", bound=Output)

_SCHEMAS: dict[type, type[Output]] = {Note: NoteOut}


def mirrors(
    source: type, /, *, without: Collection[str] = (), **descriptions: str
) -> Callable[[type[Schema]], type[Schema]]:
    """Give a schema every field of the dataclass `source`, after any fields of its own.

    The decorated class supplies the name and the description that OpenAPI shows, and the keywords
    describe single fields. A dataclass inside `source` appears as its own mirror, which must be
    declared first, or as it is if it has none.
    """
    hints = get_type_hints(source)
    if unknown := {*without, *descriptions} - hints.keys():
        raise TypeError(f"{source.__name__} has no field {', '.join(sorted(unknown))}")

    def with_fields(schema: type[Schema]) -> type[Schema]:
        fields: dict[str, Any] = {
            name: (_in_schema(hint), Field(description=descriptions.get(name)))
            for name, hint in hints.items()
            if name not in without
        }
        _SCHEMAS[source] = mirror = create_model(
            schema.__name__,
            __base__=schema,
            __doc__=schema.__doc__,
            __module__=schema.__module__,
            **fields,
        )
        return mirror

    return with_fields


def _in_schema(hint: Any) -> Any:
    """Restate a field's type with mirrors for dataclasses, and lists for tuples of any length."""
    origin, parts = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return reduce(operator.or_, map(_in_schema, parts))
    if origin is list or (origin is tuple and parts[-1] is ...):
        return list[_in_schema(parts[0])]  # type: ignore[misc]
    return _SCHEMAS.get(hint, hint)

"""Base classes and field types that keep unusable values out of the database."""

import re
from datetime import UTC, datetime
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    model_validator,
)

from evaluation.notes import Note

# NUL fails on PostgreSQL, and half a surrogate pair cannot be encoded at all.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_BARE_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")


class Input(BaseModel):
    """A request body. An unknown field is refused: it is usually a wrong unit or a typo."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class Output(BaseModel):
    """A response body, which can be made from a table row or a dataclass."""

    model_config = ConfigDict(
        from_attributes=True, json_schema_serialization_defaults_required=True
    )


class NoteOut(Output):
    """A warning, finding or piece of advice: a stable code, its figures, and English words."""

    code: str
    message: str
    params: dict[str, str | int | float | None]

    @model_validator(mode="before")
    @classmethod
    def _from_note(cls, value: Any) -> Any:
        return value.as_json() if isinstance(value, Note) else value


def _storable(value: str) -> str:
    if _UNSTORABLE.search(value):
        raise ValueError("holds a character that cannot be stored")
    return value


def _one_line(value: str) -> str:
    if _CONTROL.search(value):
        raise ValueError("must be one line, with no control characters")
    return _storable(value)


def _written_moment(value: Any) -> Any:
    # Midnight UTC would be the day before throughout the Americas.
    if isinstance(value, str) and _BARE_DATE.fullmatch(value):
        return f"{value}T12:00:00Z"
    # Pydantic would read 20250301 as seconds since 1970.
    if isinstance(value, int | float) or (isinstance(value, str) and "-" not in value[1:]):
        raise ValueError("must be a date and time such as 2025-03-01T08:30:00Z")
    return value


def _in_utc(value: datetime) -> datetime:
    if not 1900 <= value.year <= 2999:
        raise ValueError("the year must be between 1900 and 2999")
    return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)


Line = Annotated[
    str, StringConstraints(strip_whitespace=True, max_length=200), AfterValidator(_one_line)
]
Name = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=200),
    AfterValidator(_one_line),
]
Text = Annotated[str, StringConstraints(max_length=10_000), AfterValidator(_storable)]
Moment = Annotated[datetime, BeforeValidator(_written_moment), AfterValidator(_in_utc)]

# Strict, so that `true` is not read as 1. For bodies only: a query parameter is always text.
Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Count = Annotated[int, Field(strict=True, ge=0, le=1_000_000_000)]

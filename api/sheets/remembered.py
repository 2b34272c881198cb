"""The answers that hold for every sheet with the same headers."""

from dataclasses import replace
from typing import Any

from pydantic import Field

from api.http.fields import Input, Line, Number
from evaluation.sheets import SheetOptions
from evaluation.sheets.answers import Answer
from evaluation.sheets.options import Across, DateOrder, DecimalMark, Tables, Trust


class LayoutOptions(Input):
    """How a sheet is laid out, as opposed to which block and day it is about."""

    duration_s: Number | None = None
    units: list[Line] = Field(default_factory=list, max_length=30)
    columns: dict[str, Line] = Field(default_factory=dict, max_length=1000)
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    across: Across | None = None
    tables: Tables | None = None
    trust: Trust | None = None
    ranges: list[Line] = Field(default_factory=list, max_length=1000)


class RememberedOptions(LayoutOptions):
    """`extent` is the size of the sheets in which `ranges` were selected."""

    extent: str | None = None


def to_remember(options: SheetOptions, extent: str) -> dict[str, Any]:
    """Return what is worth keeping of the options that a file was read with."""
    given = {
        name: value for name in LayoutOptions.model_fields if (value := getattr(options, name))
    }
    return given | ({"extent": extent} if options.ranges else {})


def recalled(stored: dict[str, Any], options: SheetOptions, extent: str) -> Answer:
    """Return the stored answers that the user has not given anew.

    A range is left out once the sheet has another size, since it would cut off the new rows.
    """
    values = RememberedOptions.model_validate(stored).model_dump(exclude_defaults=True)
    if values.pop("extent", None) != extent or options.ranges:
        values.pop("ranges", None)
    columns = values.pop("columns", {})
    settings = [("columns", f"{k}={v}") for k, v in columns.items() if k not in options.columns]
    settings += [("ranges", each) for each in values.pop("ranges", ())]
    settings += [("units", each) for each in values.pop("units", ()) if each not in options.units]
    settings += [
        (name, value if isinstance(value, str) else f"{value:.15g}")
        for name, value in values.items()
        if getattr(options, name) is None
    ]
    return Answer(tuple(settings))


def beneath(answer: Answer, options: SheetOptions) -> SheetOptions:
    """Add recalled answers to the user's own. Of two units for one quantity, the later holds."""
    joined = answer.applied_to(replace(options, units=()))
    return replace(joined, units=(*joined.units, *options.units))

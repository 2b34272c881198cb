"""How commands print: results to standard output, warnings to standard error."""

import re
import sys
from collections.abc import Iterable, Sequence
from typing import Annotated, Any

import typer

from evaluation.notes import Note
from evaluation.units import format_number

AsJson = Annotated[bool, typer.Option("--json", help="Print unrounded JSON instead of a table.")]

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Replace the control characters with which a name could steer the terminal."""
    return _CONTROL.sub(" ", text)


def number(value: float | None, digits: int = 1) -> str:
    """Write a figure as pages and reports round it, or a dash where it is undefined."""
    return "-" if value is None else format_number(value, digits)


def print_json(value: Any) -> None:
    """Print dicts, lists, dataclasses, NumPy values and Notes as JSON. NaN becomes null."""
    import orjson

    options = (
        orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_PASSTHROUGH_DATACLASS | orjson.OPT_APPEND_NEWLINE
    )
    sys.stdout.flush()
    sys.stdout.buffer.write(orjson.dumps(value, default=_plain, option=options))


def _plain(value: Any) -> Any:
    if isinstance(value, Note):
        return value.as_json()
    if hasattr(value, "__dataclass_fields__"):
        return {name: getattr(value, name) for name in value.__dataclass_fields__}
    return value.tolist()  # an array that is not contiguous


def warn(message: str | Note) -> None:
    """Print a warning."""
    words = message.text() if isinstance(message, Note) else message
    print("Warning:", printable(words), file=sys.stderr)


def table(headers: Sequence[str], rows: Iterable[Sequence[str]], left: int = 1) -> None:
    """Print aligned columns, the first `left` of them flush left and the rest flush right.

    Plain text rather than Rich, which would cut figures short in a narrow terminal or a pipe.
    """
    lines = [[printable(cell) for cell in row] for row in (headers, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        cells = enumerate(zip(line, widths, strict=True))
        print("  ".join(c.ljust(w) if i < left else c.rjust(w) for i, (c, w) in cells).rstrip())

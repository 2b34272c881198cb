"""The parts a report is made of, and their rendering to PDF by `template.typ`."""

import json
import re
import threading
from collections.abc import Iterable, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any, Literal

from api.reports.wording import Wording
from evaluation.libraries import require

Part = dict[str, Any]
Cell = str | dict[str, Any]
Tone = Literal["good", "fair", "poor", "plain"]

_TEMPLATE = Path(__file__).with_name("template.typ")
# Control characters have no glyph, and direction overrides would reorder the text around them.
_UNPRINTABLE = re.compile("[\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
# A large report takes hundreds of megabytes to lay out, so a process makes one at a time.
_RENDERING = threading.Lock()


def render(title: str, footer: str, parts: Iterable[Part], words: Wording) -> bytes:
    """Lay the parts out as a PDF, on US Letter for US units and otherwise on A4."""
    report = {
        "title": title,
        "footer": footer,
        "language": words.language.partition("-")[0],
        "paper": "us-letter" if words.units.system == "us" else "a4",
        "parts": list(parts),
    }
    # Matplotlib ships DejaVu, so a report looks the same on a server with no fonts installed.
    fonts = str(files("matplotlib") / "mpl-data" / "fonts" / "ttf")
    data = _UNPRINTABLE.sub(" ", json.dumps(report, ensure_ascii=False, allow_nan=False))
    typst = require("typst")
    with _RENDERING:
        return bytes(typst.compile(str(_TEMPLATE), font_paths=[fonts], sys_inputs={"report": data}))


def heading(text: str, level: int = 2) -> Part:
    return {"kind": "heading", "text": text, "level": level}


def section(title: str, *parts: Part | None) -> list[Part]:
    """A heading and its parts, or nothing when all of them are None."""
    present = [part for part in parts if part is not None]
    return [heading(title), *present] if present else []


def paragraph(text: str, small: bool = False) -> Part:
    return {"kind": "paragraph", "text": text, "small": small}


def finding(text: str, tone: Tone, more: Sequence[str] = (), label: str = "") -> Part:
    return {"kind": "finding", "text": text, "tone": tone, "more": more, "label": label}


def bullets(items: Iterable[str]) -> Part | None:
    distinct = list(dict.fromkeys(items))
    return {"kind": "bullets", "items": distinct} if distinct else None


def facts(items: Iterable[tuple[str, str | None]]) -> Part:
    """Labelled values, without those that are unknown."""
    return {"kind": "facts", "items": [(label, value) for label, value in items if value]}


def table(headers: Sequence[str], rows: Iterable[Sequence[Cell]], layout: str) -> Part | None:
    """`layout` has a letter a column: l (left), r (right), w (wide) or n (half as wide)."""
    body = [list(row) for row in rows]
    return {"kind": "table", "headers": headers, "rows": body, "layout": layout} if body else None


def badge(text: str, tone: Tone) -> Cell:
    return {"text": text, "tone": tone}


def two_lines(text: str, small: str) -> Cell:
    return {"text": text, "small": small} if small else text


def sparkline(values: Sequence[float]) -> Cell:
    return {"sparkline": values}


def picture(svg: str, alt: str) -> Part:
    return {"kind": "picture", "svg": svg, "alt": alt}


def cards(contents: Sequence[Sequence[Part]]) -> Part | None:
    """Small groups of parts, side by side where their heat maps are narrow and short enough."""
    maps = [part for card in contents for part in card if part["kind"] == "heat"]
    small = all(len(part["columns"]) <= 4 and len(part["rows"]) <= 12 for part in maps)
    return {"kind": "cards", "cards": contents, "across": 2 if small else 1} if contents else None


def page_break() -> Part:
    return {"kind": "page_break"}

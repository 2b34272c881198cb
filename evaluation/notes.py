"""Warnings, findings and advice as a code and its figures, worded in any language on demand.

The wording is in `messages/<subject>.json`, which the web app reads too. A parameter is
formatted by its name: see `evaluation.units`, and `_format` below.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from evaluation.units import METRIC, Language, Units, format_date, format_quantity

__all__ = ["METRIC", "Language", "Note", "Param", "Units", "text"]

Param = str | int | float | None

MESSAGES = Path(__file__).with_name("messages")
PLACEHOLDER = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Note:
    """Something to tell a person. `code` is stable; the wording may improve."""

    code: str
    params: Mapping[str, Param] = field(default_factory=dict)

    def text(self, language: Language = "en", units: Units = METRIC) -> str:
        """Return the note as a sentence. Text in the parameters is never expanded again."""
        template = _catalogue(self.code.partition(".")[0])[self.code][language]
        return PLACEHOLDER.sub(lambda found: self._format(found[1], language, units), template)

    def as_json(self) -> dict[str, Any]:
        """Return the note as the API and `--json` give it, with the English wording."""
        return {"code": self.code, "message": self.text(), "params": dict(self.params)}

    def _format(self, name: str, language: Language, units: Units) -> str:
        value = self.params[name]
        if value is None:
            return "–"
        if not isinstance(value, str):
            return format_quantity(name, value, language, units)
        if name.endswith("_key"):
            return Note(value, self.params).text(language, units)
        if name == "date" or name.endswith("_date"):
            return format_date(value, language)
        if name in ("lateral", "emitter") and value in ("first", "last"):
            return text(f"position.{name}_{value}", language)
        return value


def text(code: str, language: Language = "en", units: Units = METRIC, /, **params: Param) -> str:
    """Return one message in a language.

    >>> text("position.lateral_last", "pt")
    'última'
    """
    return Note(code, params).text(language, units)


@cache
def _catalogue(subject: str) -> dict[str, dict[str, str]]:
    messages: dict[str, dict[str, str]] = json.loads((MESSAGES / f"{subject}.json").read_bytes())
    return messages

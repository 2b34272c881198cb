"""Warnings, findings and advice as a code and its figures, worded in any language on demand.

The wording is in `messages/<language>/<subject>.json`, which the web app reads too, in the format
that docs/languages.md describes. A parameter is formatted by its name: see `evaluation.units`, and
`_format` below.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from evaluation.languages import MESSAGES, SOURCE_LANGUAGE, Language, conventions, folder_of
from evaluation.units import METRIC, Units, format_date, format_quantity

__all__ = ["METRIC", "Language", "Note", "Param", "Units", "text"]

Param = str | int | float | None

# A subset of ICU MessageFormat: `{name}`, and `{name, plural, =0 {…} one {…} other {…}}`, whose
# branches may hold `#` for the count and plain placeholders.
BRANCH = re.compile(r" (=\d+|\w+) \{((?:[^{}]|\{\w+\})*)\}")
PLACEHOLDER = re.compile(rf"\{{(\w+)(?:, plural,((?:{BRANCH.pattern})+))?\}}")


@dataclass(frozen=True)
class Note:
    """Something to tell a person. `code` is stable; the wording may improve."""

    code: str
    params: Mapping[str, Param] = field(default_factory=dict)

    def text(self, language: Language = SOURCE_LANGUAGE, units: Units = METRIC) -> str:
        """Return the note as a sentence. Text in the parameters is never expanded again."""
        template = _catalogue(language, self.code.partition(".")[0])[self.code]
        return self._fill(template, language, units)

    def as_json(self) -> dict[str, Any]:
        """Return the note as the API and `--json` give it, with the English wording."""
        return {"code": self.code, "message": self.text(), "params": dict(self.params)}

    def _fill(self, template: str, language: Language, units: Units) -> str:
        def fill(found: re.Match[str]) -> str:
            name, branches = found[1], found[2]
            if branches is None:
                return self._format(name, language, units)
            branch = _plural_branch(dict(BRANCH.findall(branches)), self.params[name], language)
            return self._fill(branch.replace("#", f"{{{name}}}"), language, units)

        return PLACEHOLDER.sub(fill, template)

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


def text(
    code: str, language: Language = SOURCE_LANGUAGE, units: Units = METRIC, /, **params: Param
) -> str:
    """Return one message in a language.

    >>> text("position.lateral_last", "pt")
    'última'
    """
    return Note(code, params).text(language, units)


def _plural_branch(branches: Mapping[str, str], count: Param, language: Language) -> str:
    """An exact count comes before its category, and `other` serves for whatever has no branch."""
    if isinstance(count, int | float):
        count = int(count) if count % 1 == 0 else count  # 1.0 is written, and so counted, as 1.
        for selector in (f"={count}", conventions(language).plural(count)):
            if selector in branches:
                return branches[selector]
    return branches["other"]


@cache
def _catalogue(language: Language, subject: str) -> dict[str, str]:
    path = MESSAGES / folder_of(language) / f"{subject}.json"
    messages: dict[str, str] = json.loads(path.read_bytes())
    return messages

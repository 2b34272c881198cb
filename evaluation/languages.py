"""The languages, which are the folders of `messages/`, and the conventions of each."""

import json
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal

MESSAGES = Path(__file__).with_name("messages")
SOURCE_LANGUAGE = "en"
"""The language that the others are translated from, and that programs and logs are given."""


_SETTINGS = {
    path.parent.name: json.loads(path.read_bytes()) for path in MESSAGES.glob("*/language.json")
}
LANGUAGES = tuple(sorted(_SETTINGS, key=lambda code: (_SETTINGS[code]["position"], code)))
"""The language tags, in the order in which they are offered."""

# Pydantic and Typer make their choices from the Literal, which a type checker cannot compute.
if TYPE_CHECKING:
    Language = str
else:
    Language = Literal[LANGUAGES]


@dataclass(frozen=True)
class Conventions:
    """How a language writes what is not a word.

    `name` is the language's own name for itself. `date_pattern` is in a spreadsheet's notation,
    such as `dd/mm/yyyy`. `plural` gives a count's CLDR category, such as `one` or `other`.
    """

    name: str
    decimal_mark: str
    date_pattern: str
    plural: Callable[[float], str]

    @property
    def list_separator(self) -> str:
        """What a spreadsheet expects between the cells of a CSV file."""
        return ";" if self.decimal_mark == "," else ","


# Every command words its notes in the source language, and loading Babel would add a tenth of a
# second to each. Dates keep the ISO order, since English readers disagree on what 03/01 means.
_SOURCE = Conventions("English", ".", "yyyy-mm-dd", lambda n: "one" if abs(n) == 1 else "other")
_DATE_FIELDS = {"d": "dd", "M": "mm", "y": "yyyy"}


@cache
def conventions(language: Language) -> Conventions:
    """Return a language's conventions, from the Unicode CLDR as Babel carries it.

    >>> spanish = conventions("es")
    >>> spanish.name, spanish.decimal_mark, spanish.date_pattern, spanish.plural(1)
    ('Español', ',', 'dd/mm/yyyy', 'one')

    A tag with a region has that region's:

    >>> conventions("es-MX").decimal_mark, conventions("es-AR").decimal_mark
    ('.', ',')
    """
    folder = folder_of(language)
    if language == SOURCE_LANGUAGE:
        return _SOURCE
    from babel import Locale, UnknownLocaleError

    tag = _SETTINGS[folder].get("locale", folder) if language == folder else language
    try:
        locale = Locale.parse(tag, sep="-")
    except UnknownLocaleError:
        raise ValueError(f"The region of {tag!r} is unknown. Use {folder!r}.") from None
    name = Locale.parse(language, sep="-").display_name or language
    # Only the order and the mark are taken: every field is written in full, so columns line up.
    pattern = locale.date_formats["short"].pattern
    fields = dict.fromkeys(_DATE_FIELDS[letter] for letter in re.findall("[dMy]", pattern))
    mark = next((mark for mark in pattern if mark in "/.-"), "/")
    return Conventions(
        name=name[0].upper() + name[1:],
        decimal_mark=locale.number_symbols["latn"]["decimal"],
        date_pattern=mark.join(fields),
        plural=locale.plural_form,
    )


@cache
def written_in(language: Language, time_zone: str) -> Language:
    """Return the language with the region of a time zone, if that has another decimal mark.

    >>> written_in("es", "America/Mexico_City"), written_in("es", "America/Santiago")
    ('es-MX', 'es')

    A region never changes how dates are written, which would make old and new files disagree.
    Panama puts the month first, so it takes Latin America's conventions instead:

    >>> written_in("es", "America/Panama")
    'es-419'
    """
    if language == SOURCE_LANGUAGE:
        return language
    from babel import localedata
    from babel.core import get_global

    zone = get_global("zone_aliases").get(time_zone, time_zone)
    regional = f"{language}_{get_global('zone_territories').get(zone)}"
    usual = conventions(language)
    for locale in (regional, get_global("parent_exceptions").get(regional)):
        if not locale or not localedata.exists(locale):
            break
        found = conventions(tag := locale.replace("_", "-"))
        if found.decimal_mark == usual.decimal_mark:
            break
        if found.date_pattern == usual.date_pattern:
            return tag
    return language


def require_language(language: str) -> Language:
    """Return the language, or raise ValueError if it has no folder."""
    if language not in LANGUAGES:
        raise ValueError(f"There is no language {language!r}. Choose from {', '.join(LANGUAGES)}.")
    return language


def folder_of(language: str) -> Language:
    """Return the language whose messages word a tag, which may also name a region.

    >>> folder_of("es-MX")
    'es'
    """
    plain = language.partition("-")[0]
    return plain if language not in LANGUAGES and plain in LANGUAGES else require_language(language)


def best_language(wishes: Iterable[str]) -> Language:
    """Return the first of a reader's language tags that is on offer, with or without its region.

    >>> best_language(["tlh", "PT-br", "es"]), best_language([])
    ('pt', 'en')
    """
    known = {language.lower(): language for language in LANGUAGES}
    tags = (tag for wish in wishes for tag in (wish.lower(), wish.lower().partition("-")[0]))
    return next((known[tag] for tag in tags if tag in known), SOURCE_LANGUAGE)

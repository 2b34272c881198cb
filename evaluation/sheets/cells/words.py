"""Text as it is compared: without case, accents or stray spacing."""

import datetime as dt
import re
import unicodedata
from contextlib import suppress

Cell = str | float | dt.date | dt.timedelta
"""A cell's value. An empty cell is the empty string."""

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))
_CONTROL = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0)], " ")
_TO_ASCII = str.maketrans("⁄−–—’′´”″·", "/---'''\"\".")
_AS_TEXT = re.compile(r'="(.*)"')
_LONGEST_MISSING = 15
_MISSING = {
    *("na", "n/a", "n.a.", "#n/a", "#n/d", "nan", "null", "none", "missing", "not measured"),
    *("nd", "n/d", "n.d.", "s/d", "s/i", "sin dato", "sin datos", "sem dado", "sem dados"),
    *("no medido", "nao medido", "<na>", "-", "--", "---", ".", "?"),
}


def tidy(text: str) -> str:
    """Compose accents, drop invisible characters and collapse white space."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE).translate(_CONTROL))
    return " ".join(text.split())


def unquote(text: str) -> str:
    """Undo the two ways of making a spreadsheet keep a value as text: 'x and ="x"."""
    if text.startswith("'"):
        return text[1:]
    found = _AS_TEXT.fullmatch(text) if text.startswith("=") else None
    return found[1] if found else text


def fold(text: str) -> str:
    """Return text in lower case and without accents.

    >>> fold(" Vazão  (L h⁻¹)")
    'vazao (l h-1)'
    """
    if text.isalnum() and text.isascii():
        return text.lower()
    if "Ã" in text or "Â" in text:
        # A spreadsheet may have opened UTF-8 as Windows-1252 and saved it again. A word that
        # really has these letters fails to decode, and so stays as it is.
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode()
    text = unquote(tidy(text))
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text.translate(_TO_ASCII)).translate(_TO_ASCII)
        text = "".join(letter for letter in text if not unicodedata.combining(letter))
    return text.lower()


def words_in(folded: str) -> set[str]:
    """Return the words of folded text, without its figures and punctuation."""
    return set(re.findall("[a-z]+", folded))


def is_missing(text: str) -> bool:
    """Tell whether text is one of the ways of writing "not measured"."""
    return len(text) <= _LONGEST_MISSING and not text[-1:].isdigit() and fold(text) in _MISSING


def is_code(text: str) -> bool:
    """Tell a letter and a number, such as V1, which is more likely a valve than a volume."""
    return bool(re.fullmatch(r"[^\W\d] ?[0-9]+", text.strip()))


def is_formula_error(cell: Cell) -> bool:
    """Tell what a spreadsheet shows for a formula that fails, such as #REF! or Err:502."""
    return isinstance(cell, str) and bool(
        re.fullmatch(r"#[¡¿]?[a-z/0]+[!?]|err:[0-9]+", fold(cell))
    )


def cell_text(cell: Cell) -> str:
    """Return a cell as a person would have typed it.

    >>> cell_text(7.0), cell_text(" 007 ")
    ('7', '007')
    """
    if isinstance(cell, str):
        return tidy(cell)
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)

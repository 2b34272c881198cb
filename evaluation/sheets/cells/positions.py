"""Positions of laterals and emitters, from the words people use for them."""

import datetime as dt
import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import NamedTuple

from evaluation.field.positions import FIRST, LAST, parse_position
from evaluation.sheets.cells import vocabulary
from evaluation.sheets.cells.dates import MONTHS, parse_date
from evaluation.sheets.cells.visits import is_day_of_year
from evaluation.sheets.cells.words import Cell, cell_text, fold

_NEAR = "near nearest closest cerca cercano cercana perto proximo proxima"
_FAR = "far farthest furthest lejos lejano lejana alejado alejada longe distante"
_WORDS = {
    FIRST: "first start beginning begin head inlet initial primeiro primeira primero primera "
    "primer inicio inicial comienzo comeco principio cabeza cabecera cabeceira entrada ini prim "
    f"proximal upstream top {_NEAR}",
    LAST: f"last end tail final fin fim ultimo ultima cola ult distal downstream bottom {_FAR}",
    "1/2": "middle mid half halfway centre center central centro meio medio mitad metade meia "
    "intermedio intermedia intermediario intermediaria",
    "2": "second segundo segunda",
    "3": "third tercero tercera tercer terceiro terceira",
    "4": "fourth cuarto cuarta quarto quarta",
    "5": "fifth quinto quinta",
}
_POSITIONS = {word: position for position, words in _WORDS.items() for word in words.split()}
_PHRASES = {" %": "%", "quarter way": "1/4", "closed end": "end"}
_COUNTS = {"one": 1, "un": 1, "um": 1, "two": 2, "dos": 2, "dois": 2, "three": 3, "tres": 3}
_PARTS = {"third": 3, "tercio": 3, "terco": 3, "quarter": 4, "cuarto": 4, "quarto": 4}
_PREFIXES = {"l": "lateral", "ll": "lateral", "g": "emitter", "e": "emitter", "p": None}
_PREFIXES |= {"r": "repeat"}
_POINTS = vocabulary.word_set("p point ponto punto")
_FILLERS = vocabulary.word_set(
    "a ao al at da de del do en em na no n nr nro num numero number of the la el o on from desde "
    "length longitud largo comprimento way position posicao posicion pos point ponto punto"
)
# These only go with a position, as in "far end" and "1/3 down".
_COMPANIONS = vocabulary.word_set(
    "end side down along distance extremo extremidade ponta punta parte trecho tramo recorrido "
    "to submain manifold mainline terciaria derivacao across mais mas"
)
_DISTANCES = vocabulary.word_set(f"{_NEAR} {_FAR}")
_LANDMARKS = vocabulary.word_set("valve pump filter valvula registro bomba filtro cabezal cabecal")
_MOST_PARTS = 12  # thirds and quarters together divide a line into twelfths
_LONGEST_POSITION = 60
NUMBER_LIMIT = 1e9
"""A number from here up is not a position."""
_SHARE_ROUNDING = 0.007  # enough to take 0.66 for 2/3
_ORDINAL = re.compile(r"(?<=[0-9])\.?(?:st|nd|rd|th|er[oa]?|r[oa]|d[oa]|t[oa]|[oa°])(?![a-z])")
_TOKEN = re.compile(r"[a-z]+|[0-9]+ ?/ ?[0-9]+|[0-9]+(?:[.,][0-9]+)?%?")


class Position(NamedTuple):
    """A position, and `lateral`, `emitter` or `repeat` if its words say which it is of."""

    value: str
    axis: str | None = None


@lru_cache(maxsize=4096)
def position_in(cell: Cell) -> Position | None:
    """Read a position.

    >>> position_in("Última línea"), position_in("03-Jan")
    (Position(value='last', axis='lateral'), Position(value='1/3', axis=None))
    """
    if isinstance(cell, dt.timedelta):
        return None
    if isinstance(cell, dt.date):
        return _undo_date(cell.day, cell.month)
    text = fold(cell_text(cell))
    if text.isascii() and text.isdigit() and len(text) < 10:
        # 1/3 may have become a date, and that date a serial number.
        date = parse_date(text).day_first if len(text) == 5 else None
        if date and date.year >= 2000 and sorted((date.day, date.month)) in ([1, 3], [2, 3]):
            return _undo_date(date.day, date.month)
        return Position(str(int(text)))
    if len(text) > _LONGEST_POSITION or re.match("-[0-9]", text):
        return None
    if date := next(filter(None, parse_date(text)), None):
        return _undo_date(date.day, date.month)
    tokens = _tokens(text)
    if len(tokens) == 2 and MONTHS.keys() & tokens:
        return _from_day_and_month(*sorted(tokens))
    return _from_tokens(tokens)


def _from_day_and_month(day: str, month: str) -> Position | None:
    return _undo_date(int(day), MONTHS[month]) if day.isdigit() else None


@lru_cache(maxsize=4096)
def lateral_and_emitter_in(cell: Cell) -> tuple[str, str] | None:
    """Read a lateral and an emitter that share a cell.

    >>> list(map(lateral_and_emitter_in, ["L2-G3", "Último gotero, línea 1/3", "L2"]))
    [('2', '3'), ('1/3', 'last'), None]
    """
    if not isinstance(cell, str) or len(cell) > _LONGEST_POSITION:
        return None
    tokens = _tokens(fold(cell))
    for cut in range(2, len(tokens) - 1):
        # Beside a lateral, a point can only be an emitter.
        second = ["emitter", *tokens[cut + 1 :]] if tokens[cut] in _POINTS else tokens[cut:]
        halves = (_from_tokens(tokens[:cut]), _from_tokens(second))
        found = {position.axis: position.value for position in halves if position}
        if found.keys() == {"lateral", "emitter"}:
            return found["lateral"], found["emitter"]
    return None if "(" in cell else _lateral_and_end(tokens)


def _lateral_and_end(tokens: list[str]) -> tuple[str, str] | None:
    """Read "Lateral 2 start" or "Far row middle", which have no word for the emitter."""
    if len(tokens) != 3 or (emitter := _POSITIONS.get(tokens[2])) not in (FIRST, "1/2", LAST):
        return None
    named = tokens[1] in vocabulary.LATERAL or tokens[1].isdigit()
    lateral = _from_tokens(tokens[:2]) if named else None
    return (lateral.value, emitter) if lateral and emitter and lateral.axis == "lateral" else None


def _tokens(text: str) -> list[str]:
    for phrase, token in _PHRASES.items():
        text = text.replace(phrase, token)
    return _TOKEN.findall(_ORDINAL.sub(" ", text))


def are_days(cells: Sequence[Cell]) -> bool:
    """Tell dates with no year from the fractions of one line.

    >>> are_days(["01/03", "01/04", "01/05"]), are_days(["1/4", "1/2", "3/4"])
    (True, False)
    """
    if len(cells) < 2 or not all(map(is_day_of_year, cells)):
        return False
    parts = [int(p.value.partition("/")[2] or 1) for p in map(position_in, cells) if p]
    return len(parts) < len(cells) or lcm(*parts) > max(_MOST_PARTS, *parts)


def is_lettered_r(cell: Cell) -> bool:
    """Tell a label such as R2, in which R may stand for a repeat, a row or a ramal."""
    return isinstance(cell, str) and bool(re.fullmatch(r"r[ ._-]?[0-9]+", fold(cell)))


def letter_number(cell: Cell) -> int | None:
    """Return the place in the alphabet of a cell that is one letter."""
    text = fold(cell) if isinstance(cell, str) else ""
    return ord(text) - ord("a") + 1 if len(text) == 1 and "a" <= text <= "z" else None


def _undo_date(day: int, month: int) -> Position | None:
    """Recover the 1/3 that a spreadsheet took for 1 March or 3 January."""
    above, below = sorted((day, month))
    return Position(parse_position(f"{above}/{below}")) if 0 < above <= below <= 12 else None


def _from_tokens(tokens: list[str]) -> Position | None:
    axis = next(filter(None, map(vocabulary.AXES.get, tokens)), None)
    rest = [token for token in tokens if token not in vocabulary.AXES]
    # N and O are short for "number" more often than they are positions.
    if len(rest) == 1 and rest[0] not in ("n", "o") and (number := letter_number(rest[0])):
        return Position(str(number), axis)
    rest = [token for token in rest if token not in _FILLERS]
    if (placed := [t for t in rest if t not in _COMPANIONS]) and not "".join(placed).isdigit():
        rest = placed
    if _DISTANCES.intersection(rest[:1]):
        rest = [token for token in rest if token not in _LANDMARKS]
    if len(rest) == 2 and rest[0] in vocabulary.CONTAINER and rest[1].isdigit():
        rest = rest[1:]  # "Cup 3" may be an emitter's or a repeat's
    if len(rest) > 1 and rest[0] in _PREFIXES:
        axis, rest = axis or _PREFIXES[rest[0]], rest[1:]
    return Position(position, axis) if (position := _position(rest)) else None


def _position(tokens: list[str]) -> str | None:
    if len(tokens) == 2 and (parts := _PARTS.get(tokens[1].removesuffix("s"))):
        count = str(_COUNTS.get(tokens[0]) or _position(tokens[:1])).replace(FIRST, "1")
        return _fraction(f"{count}/{parts}") if count.isdigit() else None
    if len(tokens) == 2 and any(token.isdigit() for token in tokens):
        # "1 (first)" numbers the rows of a form; the word is the position.
        tokens = [token for token in tokens if not token.isdigit()]
    if len(tokens) == 2 and _POSITIONS.get(tokens[1]) == FIRST:
        placed = "/" in tokens[0] or _POSITIONS.get(tokens[0]) in (FIRST, LAST)
        tokens = tokens[:1] if placed else tokens  # "1/3 from the start", "far from the inlet"
    return _from_one_token(tokens[0].replace(",", ".")) if len(tokens) == 1 else None


def _from_one_token(token: str) -> str | None:
    if "/" in token:
        return _fraction(token)
    if token in _POSITIONS or not token[0].isdigit():
        return _POSITIONS.get(token)
    if token.endswith("%"):
        return _share(float(token[:-1]) / 100)
    number = float(token)
    if 0 < number < 1:
        return _share(number)
    return parse_position(round(number, 6)) if number < NUMBER_LIMIT else None


def _fraction(text: str) -> str | None:
    above, below = map(int, text.split("/"))
    return parse_position(f"{above}/{below}") if above <= below and 0 < below < 1e6 else None


def _share(share: float) -> str | None:
    """Turn 0.33 or 67 % back into the fraction that was meant."""
    if share > 1:
        return None
    fraction = Fraction(share).limit_denominator(10)
    if abs(fraction - share) > _SHARE_ROUNDING:
        fraction = Fraction(share).limit_denominator(1000)
    return _fraction(f"{fraction.numerator}/{fraction.denominator}")


def positions_along(cells: Sequence[Cell]) -> list[str | None]:
    """Read the positions along one line together, as some depend on their neighbours.

    >>> positions_along(["1ª", "1/3", "2/3", "Última"]), positions_along(["1", "2"])
    (['first', '1/3', '2/3', 'last'], ['1', '2'])
    >>> positions_along(["inicial", "media", "final"])
    ['first', '1/2', 'last']
    """
    found = [position.value if (position := position_in(cell)) else None for cell in cells]
    for index in range(1, len(cells) - 1):
        # "Media" means the middle between the two ends, and the mean anywhere else.
        between_ends = (found[index - 1], found[index + 1]) in ((FIRST, LAST), ("1", LAST))
        if between_ends and "media" in fold(cell_text(cells[index])).split():
            found[index] = "1/2"
    ends = _numbers_for_ends(cells, set(filter(None, found)))
    return [ends.get(each, each) for each in found]


def _numbers_for_ends(cells: Sequence[Cell], given: set[str]) -> dict[str | None, str]:
    """Say which of 0 and 1 stand for an end of the line, as they may beside 1/3 or "last"."""
    if LAST not in given and "/" not in "".join(given):
        return {}
    numbers = {position for position in given if position[0].isdigit() and "/" not in position}
    if numbers == {"0", "1"} and LAST not in given:
        return {"0": FIRST, "1": LAST}
    # A 1 with only "last" beside it stays a number. As "1st", or among fractions, it is the first.
    ordinal = any(isinstance(cell, str) and _ORDINAL.search(fold(cell)) for cell in cells)
    is_first = numbers in ({"0"}, {"1"}) and FIRST not in given and (ordinal or len(given) > 2)
    return {min(numbers): FIRST} if is_first else {}

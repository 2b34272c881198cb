"""Which property or folder names the outlines, and which their stations."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from evaluation.outlines.features import Feature

FOLDER = "folder"
"""The field for the innermost folder. Each level above it is "folder 1", "folder 2" and so on."""

_NAME_WORDS = (
    *("name", "nombre", "nome", "block", "sector", "setor", "bloque", "bloco", "cuartel"),
    *("talhao", "parcela", "lote", "field", "label", "title", "id"),
)
_STATION_WORDS = {
    *("station", "pump", "pumphouse", "equipo", "estacion", "estacao", "bomba", "bombeo"),
    *("caseta", "cabezal", "cabecal", "motobomba"),
}
# What Google Earth calls a shape that nobody has named.
_UNTITLED = re.compile(r"untitled (polygon|path)|\w+ (sin|sem) (titulo|nombre|nome)")


@dataclass(frozen=True)
class Choice:
    """A field that could be chosen, with how many values it has and the first few of them."""

    field: str
    count: int
    examples: tuple[str, ...]


def folded(name: str) -> str:
    """Without case or accents.

    >>> folded("Várzea AÇUDE")
    'varzea acude'
    """
    letters = unicodedata.normalize("NFKD", name.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def name_key(name: str) -> tuple[str, ...]:
    """What two spellings of a name share: its words and numbers, in order.

    >>> name_key("E1 - S02") == name_key("e1_s2"), name_key("1-11") == name_key("11-1")
    (True, False)
    """
    parts = re.findall(r"\d+|[^\W\d_]+", folded(name))
    return tuple(part.lstrip("0") or "0" for part in parts) or (name,)


def fields_of(features: Sequence[Feature]) -> dict[str, list[str]]:
    """Each field's value for every feature, blank where it has none."""
    names = dict.fromkeys(name for feature in features for name in feature.properties)
    # A file with a property of its own for every feature has no use for most of them.
    fields = {n: [f.properties.get(n, "") for f in features] for n in list(names)[:200]}
    for name in fields.keys() & {"name"}:
        fields[name] = ["" if _UNTITLED.fullmatch(folded(v)) else v for v in fields[name]]
    paths = [feature.folders for feature in features]
    if any(paths):
        fields[FOLDER] = [path[-1] if path else "" for path in paths]
    for level in range(max(map(len, paths))):
        values = [path[level] if level < len(path) else "" for path in paths]
        if values != fields[FOLDER] and len(set(values) - {""}) > 1:
            fields[f"{FOLDER} {level + 1}"] = values
    return {name: values for name, values in fields.items() if any(values)}


def choices(fields: dict[str, list[str]]) -> tuple[Choice, ...]:
    """The fields as they are offered."""
    distinct = {name: list(dict.fromkeys(filter(None, each))) for name, each in fields.items()}
    return tuple(Choice(name, len(values), tuple(values[:3])) for name, values in distinct.items())


def likely_names(fields: dict[str, list[str]]) -> str | None:
    """A field that is called a name, or else the first whose words tell all outlines apart."""
    called = [name for word in _NAME_WORDS for name in fields if name_key(name) == (word,)]
    called += [name for word in _NAME_WORDS for name in fields if word in name_key(name)]
    called.sort(key=lambda name: "id" in name_key(name))
    telling = [
        name
        for name, values in fields.items()
        if len(set(values)) == len(values) and all(re.search(r"[^\W\d]", each) for each in values)
    ]
    return next(iter(name for name in called + telling if not name.startswith(FOLDER)), None)


def likely_stations(fields: dict[str, list[str]], names_from: str | None) -> str | None:
    """A field that is called a station, or whose values all are. Any other is only offered."""

    def says_station(text: str) -> bool:
        return not _STATION_WORDS.isdisjoint(name_key(text))

    others = [name for name in fields if name != names_from]
    called = sorted(filter(says_station, others), key=len)
    valued = [name for name in others if all(map(says_station, filter(None, set(fields[name]))))]
    return next(iter(called + valued), None)

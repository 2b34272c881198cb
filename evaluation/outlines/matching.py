"""Which of a farm's blocks each outline belongs to."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

from evaluation.outlines.naming import folded, name_key
from evaluation.outlines.reader import Outline

Key = TypeVar("Key", bound=Hashable)

_STRICTEST_FIRST: tuple[Callable[[str], Hashable], ...] = (str, str.casefold, folded, name_key)


def match_blocks(
    outlines: Sequence[Outline], blocks: Sequence[tuple[str, Key]]
) -> list[Key | None]:
    """Return each outline's block, given every name that a block has or has had.

    An exact name comes before one that differs in case, accents or punctuation, and that before
    "station name". Where two blocks fit equally, or two outlines, none is chosen.
    """
    matches: list[Key | None] = [None] * len(outlines)
    plain = [each.name for each in outlines]
    with_station = [f"{each.station or ''} {each.own_name}" for each in outlines]
    for names, spelling in [
        *((plain, each) for each in _STRICTEST_FIRST),
        (with_station, name_key),
    ]:
        known: dict[Hashable, set[Key]] = {}
        for name, block in blocks:
            known.setdefault(spelling(name), set()).add(block)
        taken = set(matches)
        fitting = {
            i: known.get(spelling(n), set()) - taken
            for i, n in enumerate(names)
            if matches[i] is None
        }
        if spelling is not str:
            # The third outline of a file, with no name, is not the block called 3.
            fitting = {i: found for i, found in fitting.items() if outlines[i].own_name}
        claims = Counter(block for found in fitting.values() for block in found)
        for index, found in fitting.items():
            if len(found) == 1 and claims[block := next(iter(found))] == 1:
                matches[index] = block
    return matches

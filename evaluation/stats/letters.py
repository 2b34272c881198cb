"""Compact letter displays: groups share a letter exactly when they do not differ."""

from collections.abc import Iterable, Sequence
from string import ascii_lowercase


def compact_letters(
    means: Sequence[float], different: Iterable[tuple[int, int]]
) -> tuple[str, ...]:
    """Letter the groups, given the pairs of indices that differ. "a" marks the highest mean.

    Unequal sizes can make a group differ from a near mean but not from a farther one, so a
    letter is any set of mutually alike groups, and not always a run of the ranking.

    >>> compact_letters([3.0, 2.0, 1.0], [(0, 2)])
    ('a', 'ab', 'b')
    """
    ranking = sorted(range(len(means)), key=lambda group: -means[group])
    alike = {group: set(ranking) for group in ranking}
    for first, second in different:
        alike[first].discard(second)
        alike[second].discard(first)

    letters = [""] * len(means)
    lettered_with: dict[int, set[int]] = {group: set() for group in ranking}
    used = 0
    for group in ranking:
        while missing := alike[group] - lettered_with[group]:
            partner = next((other for other in ranking if other in missing - {group}), group)
            members = {group, partner}
            for other in ranking:
                if members <= alike[other]:
                    members.add(other)
            for member in members:
                lettered_with[member] |= members
                letters[member] += _letter(used)
            used += 1
    return tuple(letters)


def _letter(index: int) -> str:
    """a to z, then a1 to z1, and so on."""
    cycle, place = divmod(index, len(ascii_lowercase))
    return ascii_lowercase[place] + (str(cycle) if cycle else "")

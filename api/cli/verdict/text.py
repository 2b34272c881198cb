"""Verdicts as text."""

import re
import sys
import textwrap
from collections.abc import Sequence

from api.cli.common.output import printable, warn
from api.reports.statement import Statement, tally, unchecked, urgency_name
from api.reports.wording import Worded, Wording
from evaluation.units import METRIC

ENGLISH = Wording("en", METRIC)

_WIDTH = 100
# The table that follows has every block, so words are spent only on the neediest.
_MOST_NAMED = 10
_NOMINAL_OPTIONS = "The options are --nominal-flow-l-h and --nominal-pressure-kpa."


def say(words: str, lead: str = "") -> None:
    """Print a paragraph, in which a figure stays on one line with its unit."""
    words = re.sub(r"(?<=\d) (?=%|h\b)", "\0", printable(words))
    paragraph = textwrap.TextWrapper(_WIDTH, lead, " " * len(lead), break_on_hyphens=False)
    print(paragraph.fill(words).replace("\0", " "))


def print_verdict(statement: Statement, tallied: bool = False) -> None:
    """The finding and its remarks, then what to do and when, then why.

    What `print_tally` says of all blocks is left out of one that was `tallied`.
    """
    say(statement.headline(ENGLISH))
    for note in statement.own_remarks() if tallied else statement.remarks:
        say(ENGLISH.note(note), "  - ")
    if statement.lacks_nominal and not tallied:
        say(_NOMINAL_OPTIONS, "    ")
    say(statement.step(ENGLISH))
    for sentence in statement.outlook(ENGLISH):
        say(sentence)
    if grounds := statement.grounds():
        say(" ".join(map(ENGLISH.note, grounds)), "Evidence: ")


def print_caveats(blocks: Sequence[tuple[str | None, Sequence[Worded]]]) -> None:
    """Warn of each caveat once, with the blocks that it applies to."""
    sys.stdout.flush()
    found: dict[str, list[tuple[str | None, Worded]]] = {}
    for name, notes in blocks:
        for note in notes:
            found.setdefault(note.code, []).append((name, note))
    for (name, note), *others in found.values():
        if len(blocks) == 1:
            warn(ENGLISH.note(note))
        else:
            likewise = f" Likewise for {len(others)} more." if others else ""
            warn(f"Block {name or '-'}: {ENGLISH.note(note)}{likewise}")


def print_tally(statements: Sequence[Statement]) -> None:
    say(tally((each.urgency for each in statements), ENGLISH)[1])
    for sentence in unchecked(statements, ENGLISH):
        say(f"{sentence} {_NOMINAL_OPTIONS}")


def print_needy(ranked: Sequence[tuple[str, Statement]]) -> None:
    """The neediest blocks' findings. Those that need the same thing share one next step."""
    needy = [(name, each) for name, each in ranked if each.urgency != "ok"]
    by_step: dict[tuple[str, str], list[str]] = {}
    for name, each in needy[:_MOST_NAMED]:
        step = " ".join([each.step(ENGLISH), *each.revisit(ENGLISH)])
        found = " ".join(map(ENGLISH.note, filter(None, (each.finding, each.service_life))))
        by_step.setdefault((urgency_name(each.urgency, ENGLISH), step), []).append(
            f"{name}: {found}"
        )
    for (urgency, step), findings in by_step.items():
        print(f"\n{urgency}")
        for finding in findings:
            say(finding, "  - ")
        say(step, "  ")
    others = len(needy) - _MOST_NAMED
    rest = f"The table has the other {others}. " if others > 0 else ""
    print(f"\n{rest}Add --detail for each whole verdict, with its remarks and evidence.")

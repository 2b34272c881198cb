"""The work of the coming week, as the digest lists it."""

from collections.abc import Iterator

from api.care.schemas import WorkOut
from evaluation.notes import Note

DAYS_AHEAD = 7
BLOCKS_NAMED = 12


def due_work_notes(work: WorkOut) -> Iterator[Note]:
    """A heading, and a line for each kind of work and person. Late work has lines of its own."""
    names: dict[tuple[bool, str, str], list[str]] = {}
    for card in work.cards:
        for task in card.tasks:
            if task.due_on is not None:
                key = task.due_on >= work.today, task.kind, task.assignee or ""
                names.setdefault(key, []).append(card.block_name)
    if names:
        yield Note("care.digest_heading")
    for (in_time, kind, assignee), blocks in sorted(names.items()):
        more = max(len(blocks) - BLOCKS_NAMED, 0)
        figures = {
            "kind_key": "care.task_check" if kind == "check" else f"care.remedy_{kind}",
            "work_key": "care.digest_assigned" if assignee else "care.digest_unassigned",
            "assignee": assignee,
            "blocks": ", ".join(blocks[:BLOCKS_NAMED]),
        }
        yield Note("care.digest_due" if in_time else "care.digest_late", {**figures, "more": more})

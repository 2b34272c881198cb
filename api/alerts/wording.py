"""Putting alerts into plain text, in the farm's language and units."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, cast

from api.alerts.delivery.transport import Message
from api.monitoring.overview_schemas import OverviewOut
from evaluation.languages import written_in
from evaluation.notes import Note, Param
from evaluation.units import PressureUnit, Units, UnitSystem
from evaluation.verdict.alert_kinds import KIND_ORDER
from models.alerts.deliveries import Entry
from models.alerts.tables import Alert
from models.farms.tables import Farm

DIGEST_BLOCKS = 20


def stored_note(stored: Mapping[str, Any]) -> Note:
    """Return the finding or next step kept in an alert."""
    return Note(stored["code"], stored["params"])


@dataclass(frozen=True)
class Writer:
    """Writes one farm's messages, with links that begin at `origin`."""

    farm: Farm
    origin: str

    def message(self, entries: Sequence[Entry]) -> Message:
        """Return the message that settles some deliveries: a digest, one block's news or a list."""
        first = entries[0]
        if first.alert is None:
            body = f"{first.delivery.body}\n\n{self._link('/')}"
            return Message(first.delivery.title or "", body)
        alerts = [entry.alert for entry in entries if entry.alert is not None]
        if first.delivery.purpose == "closed":
            return self._closed(entries, alerts)
        urgent = any(alert.kind != "overdue" for alert in alerts)
        if any(alert.block_id != first.alert.block_id for alert in alerts):
            title = self._say("title_list", count=len(entries), kinds=self._kinds(alerts))
            return Message(title, self._list(entries), urgent)
        # The block's verdict comes first.
        alerts.sort(key=lambda each: (not each.finding.get("leads"), KIND_ORDER.index(each.kind)))
        is_worse = any(entry.delivery.purpose == "worsened" for entry in entries)
        title = self._say(
            "title_worsened" if is_worse else "title_opened",
            block=first.block_name,
            kinds=self._kinds(alerts),
        )
        lines = [
            f"{first.block_name}: {self._sentences(alert.finding for alert in alerts)}",
            self._say("next_step", step=self._sentences(alert.next_step for alert in alerts)),
            self._link(f"/blocks/{first.alert.block_id}"),
        ]
        return Message(title, "\n\n".join(lines), urgent)

    def test(self) -> Message:
        """Return the message of "send a test"."""
        body = f"{self._say('test_body')}\n\n{self._link('/alerts')}"
        return Message(self._say("test_title"), body)

    def digest(
        self, overview: OverviewOut, evaluated: int, closed: int, work: Iterable[Note]
    ) -> Message:
        """Return the week's summary. Its link is added for each destination when it is sent."""
        counts = self._say(
            "digest_counts",
            blocks=len(overview.blocks),
            evaluated=evaluated,
            open=overview.open_alert_count,
            closed=closed,
        )
        parts = counts, self._needy(overview), "\n".join(map(self._words, work))
        return Message(self._say("digest_title"), "\n\n".join(filter(None, parts)))

    def upgrade_summary(self, overview: OverviewOut) -> Message:
        """Return how the blocks stand now that an upgrade has judged them anew."""
        opening = self._say("upgrade_body", open=overview.open_alert_count)
        return Message(self._say("upgrade_title"), f"{opening}\n\n{self._needy(overview)}")

    def relay_footer(self) -> str:
        """Return why a message comes from the server's own address, for whoever did not ask."""
        return self._say("relay_footer")

    def _closed(self, entries: Sequence[Entry], alerts: Sequence[Alert]) -> Message:
        lines = [
            self._say(
                "closed_line",
                block=entry.block_name,
                kind_key=f"alerts.kind_{alert.kind}",
                reason_key=f"alerts.closed_{alert.closed_reason}",
            )
            for entry, alert in zip(entries, alerts, strict=True)
        ]
        title = self._say("title_closed", count=len(alerts))
        return Message(title, "\n".join([*lines, "", self._link("/alerts")]))

    def _needy(self, overview: OverviewOut) -> str:
        needy = [
            block for block in overview.blocks if block.urgency in ("act", "watch") or block.alerts
        ]
        parts = [self._say("digest_needy" if needy else "digest_calm")]
        for block in needy[:DIGEST_BLOCKS]:
            notes = (note for note in (block.finding, block.next_step) if note)
            parts.append(
                f"{block.name}: {' '.join(self._words(Note(n.code, n.params)) for n in notes)}"
            )
        if len(needy) > DIGEST_BLOCKS:
            parts.append(self._say("digest_more", count=len(needy) - DIGEST_BLOCKS))
        return "\n\n".join(parts)

    def _list(self, entries: Sequence[Entry]) -> str:
        """Blocks that need the same thing share one next step."""
        by_step: dict[str, list[str]] = {}
        for entry in entries:
            if entry.alert is not None:
                finding = self._sentences([entry.alert.finding])
                step = self._say("next_step", step=self._sentences([entry.alert.next_step]))
                by_step.setdefault(step, []).append(f"{entry.block_name}: {finding}")
        groups = ("\n".join([*lines, step]) for step, lines in by_step.items())
        return "\n\n".join([*groups, self._link("/alerts")])

    def _kinds(self, alerts: Sequence[Alert]) -> str:
        return " · ".join(dict.fromkeys(self._say(f"kind_{alert.kind}") for alert in alerts))

    def _sentences(self, stored: Iterable[Mapping[str, Any]]) -> str:
        return " ".join(dict.fromkeys(self._words(stored_note(each)) for each in stored))

    def _link(self, path: str) -> str:
        return f"{self.origin}/#{path}?farm={self.farm.id}"

    def _words(self, note: Note) -> str:
        farm = self.farm
        units = Units(cast(UnitSystem, farm.units), cast(PressureUnit, farm.pressure_unit))
        return note.text(written_in(farm.language, farm.time_zone), units)

    def _say(self, key: str, **params: Param) -> str:
        return self._words(Note(f"alerts.{key}", {"farm": self.farm.name, **params}))

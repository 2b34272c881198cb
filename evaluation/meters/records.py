"""A meter's records as they were taken, and the days that they fall on."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

HOUR_S = 3600
DAY_S = 86_400
# Clocks change only on a quarter of an hour, and never twice in a day.
_QUARTER_S = 900
_EPOCH = dt.date(1970, 1, 1)

# What no block's meter or gauge exceeds. The reader of logs and the API both refuse more.
BOUNDS = {
    "duration_s": 1e5 * HOUR_S,
    "volume_m3": 1e7,
    "total_m3": 1e12,
    "flow_m3_h": 1e4,
    "pressure_kpa": 5_000.0,
}
FIRST_YEAR, LAST_YEAR = 1990, 2200


@dataclass(frozen=True)
class Records:
    """One block's records, a column for each field. NaN is not measured.

    `at_s` is in seconds since 1970 UTC. A record with `total_m3` is a reading of the meter's
    total, and its `duration_s`, if any, is how long the block ran since the reading before. Any
    other with a volume or a duration is a run that began at `at_s`. The rest are spot flows.
    """

    at_s: Floats
    duration_s: Floats
    volume_m3: Floats
    total_m3: Floats
    flow_m3_h: Floats
    pressure_kpa: Floats

    @classmethod
    def of(cls, at_s: ArrayLike, **measured: ArrayLike) -> "Records":
        """Make records from the columns that there are.

        >>> Records.of([0, 600], total_m3=[12.0, 13.5]).is_total.tolist()
        [True, True]
        """
        at = np.asarray(at_s, np.float64)
        blank = dict.fromkeys(BOUNDS, np.broadcast_to(np.nan, len(at)))
        given = {name: np.asarray(values, np.float64) for name, values in measured.items()}
        return cls(at, **(blank | given))

    @classmethod
    def joined(cls, parts: Sequence["Records"]) -> "Records":
        """Put records one after another."""
        columns = zip(*(part.columns().values() for part in parts), strict=True)
        return cls(*map(np.concatenate, columns)) if parts else cls.of([])

    def __len__(self) -> int:
        return len(self.at_s)

    def __getitem__(self, rows: slice | NDArray[np.intp] | NDArray[np.bool_]) -> "Records":
        return Records(*(column[rows] for column in self.columns().values()))

    def columns(self) -> dict[str, Floats]:
        """Return each column by its name."""
        return {name: getattr(self, name) for name in _COLUMNS}

    @property
    def is_total(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.total_m3)

    @property
    def is_run(self) -> NDArray[np.bool_]:
        return ~self.is_total & ~(np.isnan(self.volume_m3) & np.isnan(self.duration_s))

    def is_sound(self) -> bool:
        """Whether every column has a figure for each record, and all are within bounds."""
        first_s, last_s = (
            dt.datetime(y, 1, 1, tzinfo=dt.UTC).timestamp() for y in (FIRST_YEAR, LAST_YEAR)
        )
        columns = self.columns()
        return (
            {each.shape for each in columns.values()} == {(len(self),)}
            and bool(((self.at_s > first_s - DAY_S) & (self.at_s < last_s)).all())
            and not any(
                ((columns[n] < 0) | (columns[n] > most)).any() for n, most in BOUNDS.items()
            )
        )

    def standing_rows(self) -> NDArray[np.intp]:
        """The rows in order of time. Of one shape at one moment, the last corrects the others."""
        shape = self.is_total + 2 * self.is_run
        order = np.lexsort((shape, self.at_s))
        at_s, shape = self.at_s[order], shape[order]
        last = np.ones(len(order), np.bool_)
        last[:-1] = (at_s[1:] != at_s[:-1]) | (shape[1:] != shape[:-1])
        return order[last]

    def in_order(self) -> "Records":
        """Return the records in order of time, without those that later ones correct."""
        return self[self.standing_rows()]

    def news_after(self, known: "Records") -> "Records":
        """Return those of these records that say something that the `known` ones do not."""
        fresh = self.in_order()
        if not len(known):
            return fresh
        seen = set(known.in_order()._rows())
        return fresh[np.array([row not in seen for row in fresh._rows()], np.bool_)]

    def by_day(self, zone: dt.tzinfo) -> Iterator[tuple[dt.date, "Records"]]:
        """Split records that are in order by the day that it was in a time zone."""
        for day, rows in day_slices(self.at_s, zone):
            yield day, self[rows]

    def _rows(self) -> list[bytes]:
        table = np.nan_to_num(np.column_stack(list(self.columns().values())), nan=-1.0) + 0.0
        return [row.tobytes() for row in table]


_COLUMNS = tuple(each.name for each in fields(Records))


def day_slices(at_s: Floats, zone: dt.tzinfo) -> Iterator[tuple[dt.date, slice]]:
    """Yield each day of a time zone with its part of some moments, which are in order."""
    start = 0
    while start < len(at_s):
        day = dt.datetime.fromtimestamp(float(at_s[start]), zone).date()
        midnight = dt.datetime.combine(day + dt.timedelta(days=1), dt.time(), zone)
        stop = max(start + 1, int(at_s.searchsorted(midnight.timestamp())))
        yield day, slice(start, stop)
        start = stop


def from_wall_clock(wall_s: Floats, zone: dt.tzinfo) -> Floats:
    """Return the moments at which a zone's clocks showed some times, both in seconds since 1970.

    >>> from_wall_clock(np.array([7200.0]), dt.timezone(dt.timedelta(hours=-3))).tolist()
    [18000.0]
    """
    quarters, index = np.unique(wall_s // _QUARTER_S, return_inverse=True)
    start = dt.datetime.combine(_EPOCH, dt.time(), zone)
    shown = (start + dt.timedelta(seconds=each * _QUARTER_S) for each in quarters.tolist())
    offsets_s = [(moment.utcoffset() or dt.timedelta()).total_seconds() for moment in shown]
    return wall_s - np.array(offsets_s, np.float64)[index]

"""A meter's state in words."""

from collections import Counter

from evaluation.meters.series import LEAST_JUDGED_DAYS
from evaluation.meters.terms import MeterState
from evaluation.meters.totals import Mishap
from evaluation.notes import Note

# With runs that vary by more than this, a loss of 10 % goes unseen more often than not.
NOISY_PCT = 6.0


def finding(state: MeterState) -> Note:
    """Say what the meter shows."""
    if state.signal and state.since:
        kind = f"supply_{state.basis}" if state.signal == "supply" else state.signal
        size_pct, since = abs(state.change_pct or 0.0), state.since.isoformat()
        return Note(
            f"meters.{kind}",
            {"change_pct": size_pct, "date": since, "basis_key": f"meters.basis_{state.basis}"},
        )
    if state.noise_pct is None:
        return Note("meters.too_few", {"days": LEAST_JUDGED_DAYS})
    code = "meters.steady" if state.noise_pct < NOISY_PCT else "meters.steady_noisy"
    return Note(code, {"noise_pct": state.noise_pct})


def next_step(state: MeterState) -> Note | None:
    """Say what to do about a signal. It is never a chemical: the catches decide that."""
    if state.signal is None:
        return None
    if state.treated_on:
        return Note("meters.step_treated", {"date": state.treated_on.isoformat()})
    kind = f"supply_{state.basis}" if state.signal == "supply" else state.signal
    return Note(f"meters.step_{kind}")


def mishap_notes(mishaps: Counter[Mishap]) -> list[Note]:
    """Say what befell a meter's counter, and what was made of it."""
    return [Note(f"logs.mishap_{kind}", {"count": count}) for kind, count in mishaps.items()]

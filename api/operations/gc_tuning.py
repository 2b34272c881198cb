"""The pace of Python's garbage collector."""

import gc


def collect_less_often() -> None:
    """At its usual pace it takes a quarter of the server's start, and stalls large answers."""
    gc.set_threshold(50_000)

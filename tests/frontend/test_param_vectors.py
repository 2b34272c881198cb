"""The web app's tests read the same file, so pages and reports write a figure the same way."""

import json
from pathlib import Path

from evaluation import notes
from evaluation.notes import Note, Units

VECTORS = Path(__file__).parents[2] / "frontend/src/i18n/params.vectors.json"


def test_parameters_are_written_as_the_web_app_writes_them(monkeypatch):
    catalogue = notes._catalogue
    cases = json.loads(VECTORS.read_bytes())
    alone = {f"test.{case[3]}": f"{{{case[3]}}}" for case in cases}
    monkeypatch.setattr(
        notes,
        "_catalogue",
        lambda language, subject: alone if subject == "test" else catalogue(language, subject),
    )

    for language, system, pressure, name, value, expected in cases:
        assert (
            Note(f"test.{name}", {name: value}).text(language, Units(system, pressure)) == expected
        )

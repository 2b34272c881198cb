"""A field added in one place must reach every other, or one of these tests names it."""

from dataclasses import dataclass, fields
from datetime import UTC, datetime
from uuid import UUID

import pytest

from api.evaluations.schemas import DELIVERY_FIELDS, EvaluationIn, ReadingIn, VisitOut
from api.http.fields import Output
from api.http.mirrors import mirrors
from api.sheets.drafts import BLOCK_FIELDS
from api.sheets.exporting import RESULT_COLUMNS
from api.water.schemas import WaterAnalysisIn
from evaluation.field import Reading, Result
from evaluation.field.figures import ADEQUACY_FIGURES
from evaluation.field.result import NUMBERS, PERCENT_FIGURES
from evaluation.field.uniformity import UNIFORMITY_FIGURES
from evaluation.notes import Note, text
from evaluation.sheets import ReadingTable
from evaluation.sheets.layout.exported import READING_COLUMNS
from evaluation.water import WaterAnalysis
from models.evaluations.content import CONTENT_FIELDS, Content
from models.evaluations.tables import Revision


def names(shape):
    return {field.name for field in fields(shape)}


def test_whatever_an_upload_accepts_is_stored_and_given_back():
    assert set(EvaluationIn.model_fields) - set(DELIVERY_FIELDS) == set(CONTENT_FIELDS)
    assert set(CONTENT_FIELDS) <= set(Revision.__table__.columns.keys())
    assert set(CONTENT_FIELDS) <= set(VisitOut.model_fields)
    assert set(ReadingIn.model_fields) == names(Reading)
    assert set(WaterAnalysisIn.model_fields) - {"sampled_on", "notes"} == names(WaterAnalysis)


def test_every_stored_field_has_a_column_in_the_export():
    stored = {*CONTENT_FIELDS, *names(Reading), *BLOCK_FIELDS} - {"block_id", "readings"}
    assert stored - set(READING_COLUMNS) == set()


def test_every_stored_field_that_the_reader_takes_back_reaches_the_import():
    read = {name for name, label in READING_COLUMNS.items() if label.role != "ignore"}
    # These are not columns: an evaluation has its `hours`, and its `date`, `time` and `moment`.
    of_evaluation = {"hours", "measured_at"}
    assert read & set(CONTENT_FIELDS) - names(ReadingTable) == of_evaluation


def test_optional_content_is_empty_by_default_so_that_old_fingerprints_hold():
    defaulted = {field.name for field in fields(Content) if field.default is None}
    assert set(CONTENT_FIELDS) - defaulted == {"block_id", "readings"}


def test_a_fingerprint_is_the_one_that_the_first_release_gave():
    moment = datetime(2025, 3, 1, tzinfo=UTC)
    content = Content(UUID(int=1), [{"flow_l_h": 2.0}], moment, 10.0, "free", notes="é")
    assert (
        content.fingerprint() == "e58df7eccdc6686ec476edd8f65f9aba891cb9f943470357746137d960d6ed16"
    )


def test_every_computed_coefficient_is_in_the_result():
    assert {*UNIFORMITY_FIGURES, *ADEQUACY_FIGURES} - set(NUMBERS) == set()


def test_the_export_of_results_leaves_out_only_what_it_means_to():
    left_out = {"basis", "plan", "intervals", "remarks"}
    assert names(Result) - set(RESULT_COLUMNS) == {"classes", *left_out}


@pytest.mark.parametrize("figure", PERCENT_FIGURES)
def test_every_coefficient_has_its_words(figure):
    assert all(text(f"field.{part}_{figure}") for part in ("name", "short", "formula"))


@dataclass(frozen=True)
class Part:
    remark: Note | None


@dataclass(frozen=True)
class Whole:
    parts: tuple[Part, ...]
    size_m: float = 1.0


def test_a_mirror_has_every_field_and_words_the_notes_inside():
    @mirrors(Part)
    class PartOut(Output): ...

    @mirrors(Whole)
    class WholeOut(Output): ...

    note = Note("field.no_readings")
    assert WholeOut.model_validate(Whole((Part(note), Part(None)))).model_dump() == {
        "parts": [{"remark": note.as_json()}, {"remark": None}],
        "size_m": 1.0,
    }


def test_a_mirror_refuses_to_describe_a_field_that_is_not_there():
    with pytest.raises(TypeError, match="Whole has no field size_mm"):
        mirrors(Whole, size_mm="Across.")

"""Every constant of the model says what it is measured in and where it came from."""

import ast
import inspect
import re
from itertools import pairwise
from pathlib import Path

import pytest

from evaluation.clogging import parameters
from evaluation.clogging.diagnose import thresholds

UNIT_AND_ORIGIN = re.compile(r"\w*[^:]+, (cited \([^)]+\)( and chosen)?|derived|tuned|chosen): \w")


@pytest.mark.parametrize("module", [parameters, thresholds])
def test_every_constant_has_a_unit_and_an_origin(module):
    statements = [*ast.parse(inspect.getsource(module)).body, None]
    notes = {
        first.targets[0].id: ast.literal_eval(then.value) if isinstance(then, ast.Expr) else ""
        for first, then in pairwise(statements)
        if isinstance(first, ast.Assign)
    }
    assert notes.keys() == {name for name in vars(module) if name.isupper()}
    assert [name for name, note in notes.items() if not UNIT_AND_ORIGIN.match(note)] == []


def test_the_model_page_names_only_constants_that_exist():
    page = (Path(__file__).parents[3] / "docs/clogging-model.md").read_text(encoding="utf-8")
    named = set(re.findall(r"\b[A-Z][A-Z_]{4,}\b", page))
    assert named and named <= vars(parameters).keys()

"""What pyproject.toml asks for. `make oldest` and `make wheels` are the full trials."""

import runpy
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from tests.support.pythons import PROJECT

WHEELS = runpy.run_path(str(Path(__file__).parents[2] / ".ci/wheels.py"))
REQUIRED = [Requirement(line) for line in PROJECT["project"]["dependencies"]]


def test_every_library_has_a_lower_bound():
    bounded = {each.name for each in REQUIRED if ">=" in str(each.specifier)}
    assert bounded == {each.name for each in REQUIRED}


@pytest.mark.parametrize(("name", "version"), [("uvicorn", "0.35"), ("python-calamine", "0.3.1")])
def test_releases_known_to_fail_are_ruled_out(name, version):
    (requirement,) = (each for each in REQUIRED if each.name == name)
    assert version not in requirement.specifier


@pytest.mark.parametrize(
    ("system", "machine"),
    [("win32", "AMD64"), ("darwin", "x86_64"), ("darwin", "arm64"), ("linux", "aarch64")],
)
def test_postgres_and_the_fast_csv_path_come_wherever_they_have_wheels(system, machine):
    there = {"sys_platform": system, "platform_machine": machine}
    chosen = [each for each in REQUIRED if not each.marker or each.marker.evaluate(there)]
    assert "pyarrow" in {each.name for each in chosen}
    assert any(each.name == "psycopg" and "binary" in each.extras for each in chosen)


@pytest.mark.parametrize(
    ("system", "python"), [("Linux x64", "3.15"), ("macOS Intel", "3.13"), ("Windows ARM", "3.13")]
)
def test_the_tested_versions_need_no_compiler(system, python):
    assert WHEELS["fault"](system, python, "constraints.txt") is None

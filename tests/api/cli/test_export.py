"""`dripwatch export` replaces an export of the same kind, and nobody's work."""

from functools import partial
from itertools import product

import openpyxl
import pytest

from tests.support.sheets import HEADER, ROWS, as_csv, as_xlsx

SUBJECTS = ["readings", "results", "trends", "template"]


@pytest.fixture
def export(cli, sqlite_url):
    run = partial(cli, database_url=sqlite_url)
    run("token", "create", "--farm", "El Peral", "--role", "owner")
    assert run("import", "-", "--farm", "El Peral", input=as_csv([HEADER, *ROWS])).exit_code == 0
    return partial(run, "export", "--farm", "El Peral")


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
def test_only_an_export_of_the_same_subject_is_replaced(export, tmp_path, ending):
    for subject in SUBJECTS:
        export(subject, tmp_path / f"{subject}.{ending}", "--language", "pt", "--units", "us")
    for earlier, subject in product(SUBJECTS, repeat=2):
        done = export(subject, tmp_path / f"{earlier}.{ending}")
        assert done.exit_code == (0 if subject == earlier else 2), (earlier, subject)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("season.csv", as_csv([HEADER, *ROWS])),
        ("season.xlsx", as_xlsx({"March": [HEADER, *ROWS], "April": []})),
        ("notes.csv", b"\n\n"),
        ("damaged.xlsx", b"PK\x03\x04 cut short"),
        ("other.json", b"[1, 2]"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_somebodys_file_is_replaced_only_by_force(export, tmp_path, name, content):
    file = tmp_path / name
    file.write_bytes(content)
    for subject in ("template", "results"):
        refused = export(subject, file)
        assert (refused.exit_code, "--force" in refused.stderr) == (2, True)
    assert file.read_bytes() == content
    assert export("results", file, "--force").exit_code == 0
    assert file.read_bytes() != content


@pytest.mark.parametrize(("subject", "cell"), [("template", "F2"), ("readings", "A90")])
def test_a_sheet_that_was_typed_in_is_kept(export, tmp_path, subject, cell):
    file = tmp_path / "sheet.xlsx"
    export(subject, file)
    book = openpyxl.load_workbook(file)
    book.active[cell] = 61
    book.save(file)
    assert export(subject, file).exit_code == 2


@pytest.mark.parametrize(("answer", "kept"), [("n", True), ("y", False)])
def test_at_a_terminal_it_asks(cli, tmp_path, monkeypatch, answer, kept):
    monkeypatch.setattr("api.cli.export._can_ask", lambda: True)
    file = tmp_path / "mine.csv"
    file.write_text("flow_l_h\n2\n")
    done = cli("export", "template", file, input=f"{answer}\n")
    assert "Replace it?" in done.stderr
    assert (file.read_bytes().startswith(b"flow_l_h"), done.exit_code) == (kept, 2 if kept else 0)

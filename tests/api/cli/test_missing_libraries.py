"""Dripwatch without the libraries that have no wheel for Windows on ARM."""

import sys

import pytest

from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.targets import open_target
from evaluation.errors import InputError
from tests.support.sheets import HEADER, ROWS, as_csv, as_xlsx, flows


def leave_out(monkeypatch, library):
    monkeypatch.setitem(sys.modules, library, None)


def test_a_large_csv_reads_the_same_without_arrow(monkeypatch):
    rows = ([f"{'Long name ' * 10}{n // 50}", 2 + n % 7 / 10] for n in range(20_000))
    sheet = as_csv([["block", "flow_l_h"], *rows])  # over 2 MB, where Arrow takes over
    with_arrow = flows(sheet)
    assert "pyarrow" in sys.modules
    leave_out(monkeypatch, "pyarrow")
    assert flows(sheet) == with_arrow


def test_a_workbook_asks_for_csv(cli, monkeypatch):
    leave_out(monkeypatch, "python_calamine")
    refused = cli("evaluate", "-", input=as_xlsx({"Sheet": [HEADER, *ROWS]}))
    assert (refused.exit_code, "saved as CSV" in refused.stderr) == (2, True)


def test_a_report_says_what_to_install(cli, monkeypatch, tmp_path):
    leave_out(monkeypatch, "typst")
    refused = cli("evaluate", "-", "--report", tmp_path / "a.pdf", input=as_csv([HEADER, *ROWS]))
    assert (refused.exit_code, "x64 Python" in refused.stderr) == (2, True)


def test_postgres_is_refused_and_sqlite_works(cli, monkeypatch):
    leave_out(monkeypatch, "psycopg")
    refused = cli("user", "list", database_url="postgresql://127.0.0.1/farm")
    assert (refused.exit_code, "PostgreSQL cannot be used" in refused.stderr) == (2, True)
    assert cli("user", "list").exit_code == 0


def test_a_destination_is_refused(monkeypatch):
    leave_out(monkeypatch, "apprise")
    with pytest.raises(InputError, match="alerts cannot be sent"):
        open_target("json://127.0.0.1/hook", AddressPolicy(allow_private=True))

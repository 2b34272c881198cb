import json
import logging
import sys

from api.operations.logs import JsonFormatter


def line(message, **fields):
    return JsonFormatter().format(logging.makeLogRecord({"msg": message, **fields}))


def test_a_users_line_break_cannot_forge_a_log_line():
    written = line("request", block='North\n{"level": "error"}')
    assert "\n" not in written
    assert json.loads(written)["block"] == 'North\n{"level": "error"}'


def test_a_password_in_an_address_is_masked_even_in_a_traceback():
    try:
        raise OSError("cannot reach postgresql://app:hunter2@db/x")
    except OSError:
        written = line("at mailto://me:hunter2@mail.example", exc_info=sys.exc_info())
    assert "hunter2" not in written
    assert "OSError: cannot reach postgresql://***@db/x" in json.loads(written)["exception"]

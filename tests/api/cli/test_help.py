import pytest

from api.cli.main import COMMANDS

NESTED = ["token list", "user list", "lateral profile", "bench emitter", "import list"]


@pytest.mark.parametrize("command", ["", *COMMANDS, *NESTED])
def test_help_shows_flags_without_a_value(cli, command):
    shown = cli(*command.split(), "--help")
    assert (shown.exit_code, "--help" in shown.stdout) == (0, True)
    assert "<bool" not in shown.stdout
    assert "completion" not in shown.stdout

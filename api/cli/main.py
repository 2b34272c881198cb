"""The `dripwatch` command. A subcommand's module is imported only when it is called."""

import importlib
import os
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from api.cli.common.output import printable
from api.operations.gc_tuning import collect_less_often
from evaluation.errors import InputError
from models.db.errors import Refusal, Unavailable

# The name, then its module and the line that `--help` shows without importing that.
COMMANDS = {
    "evaluate": ("evaluate.command", "The verdict, uniformity and efficiency from a sheet."),
    "trend": ("trend.command", "Each block's verdict, relative flow and service life."),
    "meters": ("meters.command", "Which blocks to visit, from a log of water meters."),
    "bench": ("bench.command", "Characterise emitters and pipes from bench tests."),
    "lateral": ("lateral.command", "Pressure along a lateral, and its greatest length."),
    "dose": ("dose", "How much chlorine or acid to inject, and how to flush."),
    "serve": ("serve.command", "Run the web app, the API and the alert schedule."),
    "import": ("import_sheet", "Store a sheet's evaluations, or a whole archive, in a farm."),
    "export": ("export", "Write a farm's readings, results or trends, or all of it."),
    "farm": ("farm", "List, rename and delete farms."),
    "token": ("token", "Create, list and revoke API tokens."),
    "user": ("user", "Manage accounts and reset passwords."),
    "alerts": ("alerts", "Run the scheduled work once."),
    "backup": ("backup", "Write everything to one file, also while the server runs."),
    "restore": ("restore", "Load a backup into SQLite or PostgreSQL."),
}
_COMPLETION = {"--install-completion", "--show-completion"}


def _show_flags_plainly(command: Any) -> None:
    """Typer's help would write <bool> after an option that takes no value."""
    for parameter in command.get_params(typer.Context(command)):
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""
    for subcommand in getattr(command, "commands", {}).values():
        _show_flags_plainly(subcommand)


class LazyGroup(TyperGroup):
    """Keeps `dripwatch evaluate` from paying for the server's imports."""

    _listing = False

    def list_commands(self, ctx: Any) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name not in COMMANDS:
            return None
        module, summary = COMMANDS[cmd_name]
        if self._listing:
            return TyperCommand(cmd_name, help=summary)
        subcommand: typer.Typer = importlib.import_module(f"api.cli.{module}").app
        command = typer.main.get_command(subcommand)
        command.params = [p for p in command.params if not _COMPLETION.intersection(p.opts)]
        _show_flags_plainly(command)
        command.name = cmd_name
        return command

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _show_flags_plainly(self)
        self._listing = True
        try:
            super().format_help(ctx, formatter)
        finally:
            self._listing = False

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except Unavailable as error:
            message, status = f"the database is unavailable: {error.cause}", 1
        except (InputError, Refusal) as error:
            message, status = str(error), 2
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            message, status = f"{place}{error.strerror or error}", 1
        lines = (printable(line) for line in message.split("\n"))
        print("Error:", "\n".join(lines), file=sys.stderr)
        raise typer.Exit(status)


app = typer.Typer(
    cls=LazyGroup, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False
)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"dripwatch {version('dripwatch')}")
        raise typer.Exit


@app.callback()
def dripwatch(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Evaluate drip irrigation, track clogging and alert the right people."""


def main() -> None:
    """Run the command line."""
    # The matrices here are tiny: starting BLAS threads costs more than they could save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_less_often()
    for stream in (sys.stdout, sys.stderr):
        # A Windows code page must not turn a block's name into a crash.
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    app(prog_name="dripwatch")


if __name__ == "__main__":
    main()

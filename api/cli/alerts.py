"""`dripwatch alerts run`: one pass of the scheduled work, for cron."""

from contextlib import closing

import typer

from api.alerts.one_pass import Pass
from api.alerts.outbox import Outbox
from api.cli.common.database import open_database
from api.cli.common.output import AsJson, print_json, table, warn
from api.jobs.pool import Pool, core_count
from api.settings import load_settings

app = typer.Typer(no_args_is_help=True)

_COUNTS = {
    "analysed": "Blocks analysed",
    "opened": "Alerts opened",
    "worsened": "Alerts clearly worse",
    "closed": "Alerts closed",
    "digests": "Digests written",
    "sent": "Deliveries made",
    "not_sent": "Deliveries to retry",
    "errors": "Errors",
}


@app.callback()
def alerts() -> None:
    """The scheduled work, which `dripwatch serve` otherwise does by itself."""


@app.command()
def run(as_json: AsJson = False) -> None:
    """Analyse changed blocks, open and close alerts, and send the messages that are due."""
    settings = load_settings()
    pool = Pool(settings.job_processes or core_count())
    with closing(open_database(settings)) as database, closing(pool):
        counts = Pass(database, pool=pool).run() + Outbox(database, settings).deliver()
    if as_json:
        print_json({name: counts[name] for name in _COUNTS})
    else:
        table(["Work", "Count"], [[label, str(counts[name])] for name, label in _COUNTS.items()])
    if counts["not_sent"]:
        warn("some messages did not arrive; they are kept, and a later pass tries again")
    if counts["errors"]:
        raise typer.Exit(1)

"""Record this version's stored data and public names: `python -m tests.support.release`."""

import hashlib
import importlib
import json
import tempfile
from importlib.metadata import version
from pathlib import Path

import typer
from fastapi.testclient import TestClient

from api.app import create_app
from api.cli import main
from api.cli.common.database import open_database
from api.operations.backup.archive import write_backup
from api.settings import Settings
from tests.support.evaluations import image
from tests.support.populate import populate

FIXTURES = Path(__file__).parents[1] / "fixtures"
SUBJECTS = ("field", "clogging", "water", "stats", "sheets", "bench", "hydraulics", "care")
LISTS = (
    "/farm",
    "/members",
    "/blocks",
    "/emitter-models",
    "/water-sources",
    "/water-sources/{source_id}/analyses",
    "/evaluations",
    "/evaluations?removed=true",
    "/evaluations/{evaluation_id}/revisions",
    "/evaluations/{evaluation_id}/photos",
    "/maintenance",
    "/imports",
    "/alert-rules",
    "/alerts",
    "/destinations",
    "/audit",
)
# Worked out when asked for, so a later version may correct or reword them.
DERIVED = {"result", "message", "hazard", "reuse"}


def public_surface(app):
    """Return a line for each route, command, option, setting and Python name."""
    lines = {f"setting {name}" for name in Settings.model_fields if name != "web_dir"}
    for path, operations in app.openapi()["paths"].items():
        lines |= {f"route {method.upper()} {path}" for method in operations}
    for subject in SUBJECTS:
        names = importlib.import_module(f"evaluation.{subject}").__all__
        lines |= {f"python evaluation.{subject}.{name}" for name in names}
    return lines | set(_commands("dripwatch", typer.main.get_command(main.app)))


def _commands(words, command):
    options = sorted(o for p in command.params for o in p.opts if o.startswith("--"))
    yield from (f"command {words} {option}".strip() for option in ["", *options])
    for name in command.list_commands(None) if hasattr(command, "list_commands") else []:
        yield from _commands(f"{words} {name}", command.get_command(None, name))


def _stored(value):
    if isinstance(value, dict):
        return {key: _stored(item) for key, item in value.items() if key not in DERIVED}
    return [_stored(item) for item in value] if isinstance(value, list) else value


def record(folder):
    folder.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as scratch:
        settings = Settings(data_dir=scratch, database_url=None, allow_private_destinations=True)
        database = open_database(settings)
        app = create_app(settings, database)
        client = TestClient(app)
        made = populate(client, database)
        ids = made.pop("ids")
        client.headers["Authorization"] = f"Bearer {made['token']}"
        made["photo"] = "/evaluations/{evaluation_id}/photos/{photo_id}".format(**ids)
        made["photo_sha256"] = hashlib.sha256(image()).hexdigest()
        made["answers"] = {
            path: _stored(client.get(f"/api/v1{path}").raise_for_status().json())
            for path in (pattern.format(**ids) for pattern in LISTS)
        }
        write_backup(database, settings.data_dir, folder / "backup.zip")
        database.close()
    (folder / "answers.json").write_text(json.dumps(made) + "\n")
    (folder / "surface.txt").write_text("\n".join(sorted(public_surface(app))) + "\n")


if __name__ == "__main__":
    record(FIXTURES / f"release-{version('dripwatch')}")

"""Fixtures for every test. Whatever uses `database` runs on SQLite and on PostgreSQL."""

import json
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings
from hypothesis.internal.conjecture import providers

from api.operations.gc_tuning import collect_less_often

collect_less_often()

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=50,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
hypothesis_settings.load_profile("seeded")
# Hypothesis also draws on the constants in whichever of our modules happen to be loaded, which
# would make a test's examples depend on the tests that ran before it.
# It has no public switch for that, so a rename must fail here and not pass unseen.
assert callable(providers._get_local_constants)
providers._get_local_constants = providers.Constants

# A developer's own settings must never point a test at real data.
for name in [name for name in os.environ if name.startswith("DRIPWATCH_")]:
    del os.environ[name]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark what each test needs, and run the slow folders first, so that workers end together."""
    for item in items:
        parameters = item.callspec.params if hasattr(item, "callspec") else {}
        engines = (parameters.get(fixture, "") for fixture in ("database_url", "new_home"))
        if "postgres" in item.fixturenames or any("postgres" in engine for engine in engines):
            item.add_marker("postgres")
        if item.nodeid.startswith("tests/browser"):
            item.add_marker("browser")
        if item.nodeid.startswith("tests/system"):
            item.add_marker("slow")
    items.sort(key=lambda item: not item.nodeid.startswith(("tests/browser", "tests/system")))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Fail a test that skips: a missing part must be installed, not passed over."""
    report = yield
    if report.skipped:
        report.outcome = "failed"
    return report


@pytest.fixture(scope="session")
def reference():
    """Load a published table by name, such as `reference("prado-field")`."""
    folder = Path(__file__).with_name("reference")
    return lambda name: json.loads((folder / f"{name}.json").read_bytes())


@pytest.fixture(scope="session")
def postgres():
    from tests.support.postgres import Postgres

    with Postgres() as server:
        yield server


def _migrated(url):
    from models.db.database import Database
    from models.db.migrate import migrate

    database = Database(url)
    migrate(database)
    database.close()
    return database.url.database


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory):
    return _migrated(f"sqlite:///{tmp_path_factory.mktemp('template') / 'dripwatch.db'}")


@pytest.fixture(scope="session")
def postgres_template(postgres):
    return _migrated(postgres.create_database())


@pytest.fixture
def sqlite_url(sqlite_template, tmp_path):
    (tmp_path / "data").mkdir(exist_ok=True)
    return f"sqlite:///{shutil.copy(sqlite_template, tmp_path / 'data')}"


@pytest.fixture
def postgres_url(postgres, postgres_template):
    url = postgres.create_database(postgres_template)
    yield url
    postgres.drop_database(url)


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request):
    """An empty, migrated database. Parametrize it indirectly to use only one engine."""
    return request.getfixturevalue(f"{request.param}_url")


@pytest.fixture
def database(database_url):
    from models.db.database import Database

    opened = Database(database_url)
    yield opened
    opened.close()


@pytest.fixture
def settings(database_url, tmp_path):
    """The application's settings; a test may change them."""
    from api.settings import Settings

    return Settings(data_dir=tmp_path / "data", database_url=database_url)


@pytest.fixture(scope="session")
def shared_app():
    """Building the application is slow and it keeps no state, so the tests share one."""
    from api.app import create_app
    from api.settings import Settings

    return create_app(Settings(), database=None)


@pytest.fixture
def app(shared_app, settings, database):
    shared_app.state.settings, shared_app.state.database = settings, database
    return shared_app


@pytest.fixture
def client(app):
    """A client with no token; paths start at the root."""
    from fastapi.testclient import TestClient

    return TestClient(app)


@pytest.fixture
def api(app, database):
    """Make a client with a token: `api("viewer", "Other farm").get("/blocks")`."""
    from fastapi.testclient import TestClient

    from tests.support.servers import make_token

    def make(role="owner", farm="Test farm"):
        headers = {"Authorization": f"Bearer {make_token(database, role, farm)}"}
        return TestClient(app, base_url="http://testserver/api/v1", headers=headers)

    return make


@pytest.fixture
def cli(tmp_path):
    """Run `dripwatch` in this process. Keyword arguments are settings, such as `database_url`."""
    from typer.testing import CliRunner

    from api.cli.main import app

    def run(*arguments, input=None, **settings):
        settings = {"data_dir": tmp_path / "data"} | settings
        env = {f"DRIPWATCH_{name.upper()}": str(value) for name, value in settings.items()}
        words = [str(argument) for argument in arguments]
        return CliRunner().invoke(app, words, input=input, env=env, catch_exceptions=False)

    return run

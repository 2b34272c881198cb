"""Schemathesis on the project's own OpenAPI schema. FUZZ_EXAMPLES=200 makes it search harder."""

import os
import socket
from collections import Counter

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from models.db.database import Database
from models.db.snapshot import write_snapshot
from tests.support.populate import populate

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", 3))
schemathesis.serializer.alias("application/zip", "application/octet-stream")


@pytest.fixture
def no_network(monkeypatch):
    """A made-up destination must be neither looked up nor contacted."""

    def refuse(*_, **__):
        raise socket.gaierror("this test has no network")

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)


def with_real_ids(value, ids):
    """Made-up ids would end nearly every request at its 404."""
    if not isinstance(value, dict):
        return value
    return {key: ids.get(key, item) for key, item in value.items()}


@pytest.mark.parametrize("database_url", ["postgres"], indirect=True)
def test_no_request_makes_the_server_fail(app, client, database, settings, tmp_path, no_network):
    settings.allow_private_destinations = True
    made = populate(client, database)
    # Making up requests is the slow part, so each goes to the same farm on both engines.
    write_snapshot(database, tmp_path / "copy.db")
    engines = (database, Database(f"sqlite:///{tmp_path}/copy.db"))
    headers = {"Authorization": f"Bearer {made['token']}"}
    schema = schemathesis.openapi.from_dict(app.openapi())
    operations = [found.ok() for found in schema.get_all_operations()]
    statuses, failures = Counter(), {}

    # Deleting comes last, so that the other requests find something to work on.
    for operation in sorted(operations, key=lambda operation: operation.method == "delete"):

        @given(case=st.one_of(operation.as_strategy(mode) for mode in GenerationMode))
        @hypothesis_settings(
            max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
        )
        def send(case):
            for part in ("path_parameters", "query", "body"):
                setattr(case, part, with_real_ids(getattr(case, part), made["ids"]))
            for app.state.database in engines:
                answer = case.call(app=app, headers=headers)
                statuses[answer.status_code // 100] += 1
                if answer.status_code >= 500:
                    failures[case.operation.label] = (case.query, case.body)

        send()
    assert failures == {}
    assert min(statuses[2], statuses[4]) > len(operations)

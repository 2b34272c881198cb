from datetime import UTC, datetime
from uuid import uuid4

import pytest
from sqlalchemy import event

from models.evaluations.content import Content
from models.evaluations.current import load_history, load_latest, set_removed
from models.evaluations.uploads import store_many
from models.farms.blocks import BlockNotFound, create_block, ensure_blocks
from models.farms.scope import FarmScope
from models.farms.settings import create_farm


@pytest.fixture
def scope(database):
    with database.write() as session:
        yield FarmScope(session, create_farm(session, "Farm").id)


def visits(block, hours):
    dated = datetime(1975, 1, 1, tzinfo=UTC)
    return [(uuid4(), Content(block.id, [{"flow_l_h": 4}], dated, each)) for each in hours]


def test_many_visits_take_as_few_statements_as_one(scope, database):
    blocks = ensure_blocks(scope, map(str, range(20))).values()
    batch = [visit for block in blocks for visit in visits(block, [30, 10, 20])]
    statements = []
    event.listen(database.engine, "before_cursor_execute", lambda *call: statements.append(call))

    stored, history, latest = store_many(scope, batch), load_history(scope), load_latest(scope)

    assert len(statements) == 6
    assert stored == [evaluation_id for evaluation_id, _ in batch]
    assert [[visit.hours for visit in history[block.id]] for block in blocks] == [[10, 20, 30]] * 20
    assert {(v.hours, v.dated_at.year, v.clock_suspect) for v in latest.values()} == {
        (30, 1975, False)
    }


def test_ids_that_are_stored_are_skipped_even_when_removed(scope):
    batch = visits(create_block(scope, "North"), [10, 20])
    store_many(scope, batch[:1])
    set_removed(scope, [batch[0][0]], True)

    assert store_many(scope, batch) == [batch[1][0]]
    assert [visit.hours for (visit,) in load_history(scope).values()] == [20]


def test_another_farms_block_is_refused(scope):
    other = FarmScope(scope.session, create_farm(scope.session, "Other").id)

    with pytest.raises(BlockNotFound):
        store_many(scope, visits(create_block(other, "Theirs"), [10]))

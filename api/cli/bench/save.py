"""Save a bench result as one of a farm's emitter models. Only this part needs the database."""

import sys
from contextlib import closing
from dataclasses import asdict

from pydantic import ValidationError

from api.cli.common.database import open_database
from api.cli.common.output import printable
from api.farms.equipment_schemas import EmitterModelIn
from evaluation.bench.emitters.results import EmitterSpec
from evaluation.errors import InputError
from models.farms.block_tables import EmitterModel
from models.farms.equipment import add_item
from models.farms.scope import FarmScope
from models.farms.settings import require_farm


def save_model(farm: str, spec: EmitterSpec, **labels: str | None) -> None:
    """Store the model under its name and credit, held to the same rules as over HTTP."""
    try:
        values = EmitterModelIn.model_validate(asdict(spec) | labels).model_dump()
    except ValidationError as error:
        first = error.errors()[0]
        raise InputError(f"{first['loc'][0]}: {first['msg']}", "not saved") from None
    with closing(open_database()) as database, database.write() as session:
        scope = FarmScope(session, require_farm(session, farm).id, "command line")
        model_id = add_item(scope, EmitterModel, values).id
    print(printable(f"Saved the emitter model {values['name']} ({model_id})."), file=sys.stderr)

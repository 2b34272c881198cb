"""The database and the settings, as route parameters."""

from typing import Annotated, cast

from fastapi import Depends, Request

from api.settings import Settings
from models.db.database import Database


# These are async because FastAPI would spend a thread on each plain function.
async def _database(request: Request) -> Database:
    return cast(Database, request.app.state.database)


async def _settings(request: Request) -> Settings:
    return cast(Settings, request.app.state.settings)


Db = Annotated[Database, Depends(_database)]
Config = Annotated[Settings, Depends(_settings)]

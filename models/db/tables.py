"""Values that belong to the installation rather than to a farm."""

from sqlmodel import Field, SQLModel

import models.db.base  # noqa: F401  (the naming convention must come before any table)


class ServerKey(SQLModel, table=True):
    """A random key, kept in the database so that every host and every backup has it."""

    __tablename__ = "server_key"

    name: str = Field(primary_key=True)
    value: bytes

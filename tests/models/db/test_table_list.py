import importlib
import pkgutil

import models
from models.schema import TABLES, all_tables


def test_every_table_is_listed():
    for module in pkgutil.walk_packages(models.__path__, "models."):
        importlib.import_module(module.name)
    assert {table.__tablename__ for table in TABLES} == set(all_tables().tables)

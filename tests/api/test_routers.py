import importlib
import pkgutil

import api
from api.routers import ROUTERS


def test_every_module_of_routes_is_listed():
    names = [module.name for module in pkgutil.walk_packages(api.__path__, "api.")]
    found = [importlib.import_module(name).router for name in names if name.endswith("routes")]
    assert sorted(map(id, found)) == sorted(map(id, ROUTERS))

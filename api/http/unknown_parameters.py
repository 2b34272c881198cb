"""Name the query parameters that a route ignored, since a misspelt filter returns everything."""

from collections.abc import Iterator
from urllib.parse import parse_qsl, quote

from fastapi.dependencies.models import Dependant
from pydantic import BaseModel
from starlette.types import Scope

_HEADER = b"x-unknown-parameters"
_ON_EVERY_ROUTE = {"farm"}
# Proxies refuse an answer whose headers are long.
_MOST_NAMES = 10
_LONGEST_NAME = 64


def unknown_parameters_header(scope: Scope) -> list[tuple[bytes, bytes]]:
    """Return the header for a request that has been routed, or none if all was understood."""
    dependant = getattr(scope.get("route"), "dependant", None)
    if dependant is None or not scope["query_string"]:
        return []
    known = _ON_EVERY_ROUTE.union(_declared(dependant))
    given = parse_qsl(scope["query_string"].decode(errors="replace"), keep_blank_values=True)
    unknown = [name for name in dict(given) if name and name not in known][:_MOST_NAMES]
    names = ", ".join(quote(name, safe="")[:_LONGEST_NAME] for name in unknown)
    return [(_HEADER, names.encode())] if unknown else []


def _declared(dependant: Dependant) -> Iterator[str]:
    for parameter in dependant.query_params:
        kind = parameter.field_info.annotation
        if isinstance(kind, type) and issubclass(kind, BaseModel):
            yield from (field.alias or name for name, field in kind.model_fields.items())
        else:
            yield parameter.alias
    for dependency in dependant.dependencies:
        yield from _declared(dependency)

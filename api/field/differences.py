"""Describe any JSON document by how it differs from an earlier one of which we keep only digests.

Objects are compared member by member, and lists item by item. Nothing here knows what an answer
holds, so whatever is added to one is covered. `frontend/src/api/changes.ts` is the other half.
"""

import hashlib
from typing import Any

import orjson

_DIGEST_BYTES = 8


def digests_of(value: Any) -> Any:
    """Return the document's shape, with a digest for each item of a list and each plain value."""
    if isinstance(value, dict):
        return {name: digests_of(member) for name, member in value.items()}
    return list(map(_digest, value)) if isinstance(value, list) else _digest(value)


def difference(value: Any, digests: Any, earlier: Any) -> dict[str, Any]:
    """Return `{}` for no change, or else `members`, `items` or the new `value`."""
    if digests == earlier:
        return {}
    if isinstance(digests, dict) and isinstance(earlier, dict):
        members = {n: difference(value[n], digests[n], earlier.get(n)) for n in value}
        return {"members": members}
    if isinstance(digests, list) and isinstance(earlier, list):
        return {"items": _runs(value, digests, earlier)}
    return {"value": value}


def _runs(items: list[Any], digests: list[str], earlier: list[str]) -> list[Any]:
    """Each run is `[start, end]`, to keep of the earlier list, or `{"value": item}`."""
    places = {digest: place for place, digest in enumerate(earlier)}
    runs: list[Any] = []
    for item, digest in zip(items, digests, strict=True):
        place = places.get(digest)
        if place is None:
            runs.append({"value": item})
        elif runs and isinstance(runs[-1], list) and runs[-1][1] == place:
            runs[-1][1] += 1
        else:
            runs.append([place, place + 1])
    return runs


def _digest(value: Any) -> str:
    return hashlib.blake2b(orjson.dumps(value), digest_size=_DIGEST_BYTES).hexdigest()

"""What someone may do on a farm. Each role includes the ones before it."""

from typing import Literal, get_args

Role = Literal["viewer", "evaluator", "manager", "owner"]
ROLES: tuple[Role, ...] = get_args(Role)
TokenRole = Literal["viewer", "evaluator", "manager", "owner", "meter"]
"""A `meter` token may only send meter records."""


def includes(role: str, needed: Role) -> bool:
    """Return whether `role` may do all that `needed` may."""
    return role in ROLES[ROLES.index(needed) :]

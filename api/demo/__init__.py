"""A simulated farm to look around in. It shares nothing with real farms and sends no messages."""

from api.demo.farms import (
    create_demo,
    create_own_demo,
    remove_open_demo,
    remove_own_demo,
    visitor_token,
)

__all__ = ["create_demo", "create_own_demo", "remove_open_demo", "remove_own_demo", "visitor_token"]

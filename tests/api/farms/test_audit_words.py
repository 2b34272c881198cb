"""The audit log's page has words for whatever the server logs."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[3]


def test_every_logged_action_has_words():
    words = (ROOT / "evaluation/messages/en/web/farms/actions.json").read_text(encoding="utf-8")
    sources = [
        path.read_text(encoding="utf-8")
        for package in ("api", "models")
        for path in (ROOT / package).rglob("*.py")
    ]
    actions = {
        node.value
        for source in sources
        if "audit.record(" in source or "log_change(" in source
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Constant) and re.fullmatch(r"[a-z_]+\.[a-z]+", str(node.value))
    }

    assert len(actions) > 20
    assert sorted(action for action in actions if f'"{action}"' not in words) == []

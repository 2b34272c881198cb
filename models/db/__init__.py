"""The engine, migrations and snapshots."""

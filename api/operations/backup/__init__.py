"""Backups: the file format, restoring, and the copies that SQLite gets by itself."""

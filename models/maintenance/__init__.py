"""The maintenance log."""

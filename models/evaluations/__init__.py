"""Evaluations, their revisions and their photos."""

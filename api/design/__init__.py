"""Bench tests and lateral hydraulics."""

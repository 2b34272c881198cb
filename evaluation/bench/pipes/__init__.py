"""Bench tests of pipes."""

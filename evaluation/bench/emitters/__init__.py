"""Bench tests of emitters."""

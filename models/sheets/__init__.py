"""The record of imported sheets."""

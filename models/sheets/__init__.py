"""The record of imported sheets, and a farm's rows for its archive."""

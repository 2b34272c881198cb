"""From tables to readings in metric units."""

"""Measurements of speed and of statistical performance; see docs/performance.md."""

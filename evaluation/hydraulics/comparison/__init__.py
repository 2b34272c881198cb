"""A visit against what a clean block would give."""

"""Water analyses and their ratings."""

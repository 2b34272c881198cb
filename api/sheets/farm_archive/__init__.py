"""A whole farm as one ZIP file of open formats, out and in."""

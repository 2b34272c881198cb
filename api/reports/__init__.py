"""PDF reports: plain data from Python, laid out by one Typst template."""

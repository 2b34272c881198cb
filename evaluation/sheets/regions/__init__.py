"""Find the parts of a sheet, and lay each out as a table with a header on top."""

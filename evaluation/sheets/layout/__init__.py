"""From a sheet's cells to its tables, and the role of each column."""

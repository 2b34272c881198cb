"""`dripwatch serve`."""

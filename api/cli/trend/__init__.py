"""`dripwatch trend`."""

"""`dripwatch meters`."""

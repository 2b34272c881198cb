"""`dripwatch bench`."""

"""`dripwatch evaluate`."""

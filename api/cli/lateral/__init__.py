"""`dripwatch lateral`."""

"""From readings to findings: pure functions, with no database, network or clock."""

"""From visits to comparable flows: ordered in time, matched by position, at equal pressure."""

"""What `evaluate` and `trend` share, so that both give a sheet the same verdicts."""

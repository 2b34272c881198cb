"""Heavy work, done outside the process that answers phones."""

"""The `dripwatch` command, one module a subcommand."""

"""The ways in and out: HTTP routes, the command line, alerts and reports."""

"""Alerts: deciding when to speak, and getting the message to people."""

"""Alerts, their rules, and the messages owed for them."""

"""What the server notes about its own upkeep."""

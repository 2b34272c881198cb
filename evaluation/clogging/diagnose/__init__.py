"""The likely cause of what a visit shows."""

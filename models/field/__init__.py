"""What the server remembers of its answers to phones."""

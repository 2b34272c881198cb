"""Heavy work under way, where every server process can see it."""

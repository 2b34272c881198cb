"""The cache of how each block stands."""

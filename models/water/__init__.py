"""Laboratory analyses of water."""

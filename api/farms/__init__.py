"""A farm's settings, its blocks and the equipment that they share."""

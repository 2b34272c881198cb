"""Getting one message to one destination, safely."""

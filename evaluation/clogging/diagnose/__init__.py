"""The faults that a visit shows, and the verdict that follows from them."""

"""Treatment plans, the work list, and which treatments have worked."""

"""When a block will reach its limit."""

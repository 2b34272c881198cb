"""What one cell says: a word, a number, a unit, a date or a position."""

"""What the stored visits say about each block and about a whole farm."""

"""The rules of judgement: how urgent a block is, how blocks rank, and when an alert speaks."""

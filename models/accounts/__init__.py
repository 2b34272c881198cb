"""People, phones, tokens and one-time codes."""

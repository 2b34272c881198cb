"""People, their sign-in, and the phones and tokens that act for a farm."""

"""HTTPS on a farm's own Wi-Fi: a name, a certificate authority, and a page on trusting it."""

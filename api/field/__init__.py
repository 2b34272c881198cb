"""What the phone's field app asks of the server."""

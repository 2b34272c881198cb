"""Running a server: backups, HTTPS on the farm's Wi-Fi, logs and metrics."""

"""Water meters: their records as sent, and the days and signals worked out from them."""

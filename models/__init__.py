"""Tables, the engine, and the queries and transactions of each subject."""

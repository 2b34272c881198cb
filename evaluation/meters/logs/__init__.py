"""The reader of meter logs, built on the formats and cells of `evaluation.sheets`."""

"""How much the reader takes. Each limit is well above a million readings."""

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 250 * MEGABYTE
MAX_UNPACKED_BYTES = 750 * MEGABYTE
MAX_ROWS = 2_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 40_000_000
MAX_READINGS = 2_000_000

# What the process that opens a workbook may use.
WORKBOOK_MEMORY_BYTES = 3_000 * MEGABYTE
WORKBOOK_TIMEOUT_S = 300

"""The outlines of blocks: read from map files, matched to blocks, laid out and written again."""

"""The controls that guard a firm against itself."""

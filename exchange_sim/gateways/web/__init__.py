"""The HTTP port: the API and the live console."""

"""The servers that we are measured against."""

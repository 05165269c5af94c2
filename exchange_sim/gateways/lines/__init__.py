"""The TCP protocol: one JSON object per line."""

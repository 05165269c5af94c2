"""The store behind `--data`: one SQLite file in WAL mode."""

"""Recorded flow: CSV files of quotes, trades and orders, streamed and played on the market's clock."""

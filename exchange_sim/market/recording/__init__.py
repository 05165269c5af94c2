"""Recorded flow: CSV files of quotes, trades and orders, read as a stream and played on the market's clock."""

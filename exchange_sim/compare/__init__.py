"""Runs one flow under several settings, and says what the difference did to the orders."""

"""Leads a firm's own FIX client through a plan of tests, and reports on it."""

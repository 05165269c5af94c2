"""Scenario files: commands and expectations, played in virtual time."""

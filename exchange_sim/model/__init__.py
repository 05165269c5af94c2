"""The one vocabulary: prices, times, symbols, commands and events."""

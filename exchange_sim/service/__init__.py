"""What runs an engine: the core loop, clocks, access and the store."""

"""The FIX 4.2 acceptor, in the dialect of the Cboe options exchanges."""

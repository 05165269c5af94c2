"""What drives an exchange from within: a generated market, situations on demand, and recorded flow."""

from exchange_sim.market.market import Market, attach_market, open_market

__all__ = ["Market", "attach_market", "open_market"]

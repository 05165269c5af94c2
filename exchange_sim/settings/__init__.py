"""Typed settings: tables by price, venue profiles, and the layers that users put over them."""

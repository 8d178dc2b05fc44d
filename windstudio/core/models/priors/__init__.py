"""Beliefs about the wind, and what the data makes of them."""

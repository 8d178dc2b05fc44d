"""Fitting each family of distributions to speeds, and choosing among them."""

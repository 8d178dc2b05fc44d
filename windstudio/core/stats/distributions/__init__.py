"""Distributions of wind speed, one file a family."""

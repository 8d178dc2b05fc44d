"""Priors on the mean wind speed, and the Bayesian models that update them with data."""

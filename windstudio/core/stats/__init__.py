"""Regression, distributions and the effective sample size."""

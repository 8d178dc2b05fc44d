"""Conditions at the site other than the mean speed."""

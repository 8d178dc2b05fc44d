"""Plots and a table through which one power curve is edited."""

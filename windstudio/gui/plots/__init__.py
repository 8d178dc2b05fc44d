"""Plots, each with a title, units, a legend and a cursor read-out."""

"""Turbines and their power curves."""

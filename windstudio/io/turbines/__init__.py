"""Turbines: their files, and the library of generic, commercial and own ones."""

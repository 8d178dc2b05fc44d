"""A project: its data and all its settings."""

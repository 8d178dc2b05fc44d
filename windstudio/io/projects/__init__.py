"""Whole projects: their file, the copies that outlive a crash, and the example."""

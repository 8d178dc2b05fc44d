"""The Results panel's pages on the figures that a project was issued with."""

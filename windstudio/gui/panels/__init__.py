"""The panels. To add one, subclass `Panel` and list it in `catalogue`."""

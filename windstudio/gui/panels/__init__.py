"""The panels. To add one, subclass `Panel` and list it in the main window."""

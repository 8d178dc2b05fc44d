"""The rows of the tables that the window shows too, so that an export cannot differ from it."""

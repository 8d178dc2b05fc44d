"""The result types. Their members without an underscore are public, and docs/python.md lists them."""

"""The one reader for tables: bytes to text, text to columns, columns to stamps and numbers."""

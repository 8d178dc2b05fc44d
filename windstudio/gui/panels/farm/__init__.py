"""The Farm panel."""

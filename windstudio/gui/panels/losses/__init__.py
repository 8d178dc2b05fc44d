"""The Losses panel."""

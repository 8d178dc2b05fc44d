"""The stages of a farm's operational risk."""

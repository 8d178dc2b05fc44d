"""Results on their way to other programs."""

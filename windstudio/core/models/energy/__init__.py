"""From wind to annual energy."""

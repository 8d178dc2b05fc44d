"""From format 1 to format 2. Format 1 is released, so what is known of it here never changes."""

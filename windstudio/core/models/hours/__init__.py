"""The variation of the wind within a long time step: restoring it from the site, or telling what its lack does."""

"""The stages from the wind at hub height to annual energy production and its uncertainty."""

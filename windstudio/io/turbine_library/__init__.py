"""The sources of the library: windpowerlib, and the user's own turbines."""

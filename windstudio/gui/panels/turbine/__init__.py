"""The Turbine panel: which machine, how high, and its curves."""

"""The stages that serve the choice and the measurement of a power curve."""

"""Measured series: channels, units, flags, averaging and alignment."""

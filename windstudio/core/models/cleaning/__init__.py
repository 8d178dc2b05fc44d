"""Automatic cleaning: rules that flag faulty records, merging of paired anemometers, and gap filling."""

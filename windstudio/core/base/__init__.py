"""What every level builds on: validated models, errors, notices, progress, random streams and constants."""

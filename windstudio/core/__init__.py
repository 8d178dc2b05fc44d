"""The models: arrays in, results out. No Qt, no files, no global state."""

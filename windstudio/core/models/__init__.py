"""The models: arrays and their own settings in, results out."""

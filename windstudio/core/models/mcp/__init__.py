"""Measure-correlate-predict: from a short campaign to the long term."""

"""The Data panel: the series, what their columns are, and their flags."""

"""The Events tab, where the cleaning is reviewed one event at a time."""

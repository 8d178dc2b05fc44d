"""From a table's columns to time stamps. `stamps.find_stamps` is the way in."""

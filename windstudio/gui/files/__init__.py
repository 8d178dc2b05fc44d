"""Opening, saving, exporting and recovering: what the window does with files."""

"""The import dialog: a preview of what was detected, all of it editable."""

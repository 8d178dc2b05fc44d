"""The PDF report. Only `actions` and `dialog` use widgets; the rest runs on any thread."""

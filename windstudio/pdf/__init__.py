"""Drawing a report as a PDF. It needs Qt's fonts and painter, but no window."""

"""The report's sections. Each takes a run, and yields its blocks or nothing."""

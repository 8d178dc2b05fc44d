"""Issued figures as JSON, printed text, tables and a report, all from a project's record alone."""

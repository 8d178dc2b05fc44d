"""Automatic cleaning: rules that flag faulty records, merging of paired cups, and gap filling."""

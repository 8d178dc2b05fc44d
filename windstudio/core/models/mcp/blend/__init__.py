"""The cross-validated blend: WindStudio's default MCP method.

A regression first adjusts the reference for whatever the campaign shows to matter (`terms`, `selection`, `adjusting`).
The damped variance ratio then carries the adjusted reference to the site (`model`), and `ordering` deals its speeds to
the hours. `summary` says what was used.
"""

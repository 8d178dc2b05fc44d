"""The Results panel's tabs that run the assessment again under other terms."""

from windstudio.gui.panels.base import Panel


def add_study_pages(panel: Panel) -> None:
    """Add the tabs and their settings."""

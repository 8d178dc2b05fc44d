"""The reference pages."""

from windstudio.gui.panels.base import Panel


def add_reference_pages(panel: Panel) -> None:
    pass

"""The neural pages."""

from windstudio.gui.panels.base import Panel


def add_neural_pages(panel: Panel) -> None:
    pass

"""The pages of the panel, in the order of the work."""

from windstudio.gui.panels.base import Panel
from windstudio.gui.panels.mcp_shear.mcp import add_mcp_pages
from windstudio.gui.panels.mcp_shear.neural import add_neural_pages
from windstudio.gui.panels.mcp_shear.references import add_reference_pages
from windstudio.gui.panels.mcp_shear.shear import add_shear_pages
from windstudio.gui.workspace import Workspace


class McpShearPanel(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        for add_pages in (add_mcp_pages, add_reference_pages, add_neural_pages, add_shear_pages):
            add_pages(self)

"""The pages of the panel, in the order of the work."""

from collections.abc import Iterator

from windstudio.gui.panels.base import Panel
from windstudio.gui.panels.mcp_shear.mcp import add_mcp_pages
from windstudio.gui.panels.mcp_shear.neural import add_neural_pages
from windstudio.gui.panels.mcp_shear.references import add_reference_pages
from windstudio.gui.panels.mcp_shear.shear import add_shear_pages


class McpShearPanel(Panel):
    def later_parts(self) -> Iterator[None]:
        for add_pages in (add_mcp_pages, add_reference_pages, add_neural_pages, add_shear_pages):
            add_pages(self)
            yield

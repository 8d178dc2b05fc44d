"""The table of what the MCP blend uses, for the window and the report."""

from windstudio.core.models.mcp.blend.summary import VERDICTS, BlendSummary
from windstudio.core.models.mcp.blend.terms import PARTS
from windstudio.report.cells import Number, Row

BLEND_HEADERS = ("The blend", *PARTS.values())
BLEND_NOTE = (
    "Each part is tried on top of those in use to its left, on periods that the fit has not seen. The steadier its "
    "gain from period to period, the more weight it gets. A gain is the share by which the error falls: that of single "
    "records, and that of a period's mean."
)


def blend_rows(summary: BlendSummary) -> list[Row]:
    parts = summary.parts
    return [
        ["Weight", *(Number(each.weight, ".0%") if each.weight else VERDICTS[each.verdict] for each in parts)],
        ["Gain, records", *(Number(each.record_gain, "z.1%") for each in parts)],
        [f"Gain, {summary.block_days:.0f} days", *(Number(each.block_gain, "z.1%") for each in parts)],
    ]

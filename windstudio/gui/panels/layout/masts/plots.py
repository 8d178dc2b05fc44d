"""The masts' long-term roses and distributions, each in the mast's own colour."""

from collections.abc import Sequence
from itertools import cycle

from windstudio.core.base.constants import SECTORS
from windstudio.core.data.roses import rose_of_bins
from windstudio.core.models.site_wind.comparison import distribution_of
from windstudio.core.models.site_wind.mast import Mast
from windstudio.gui.plots.plot import Plot
from windstudio.gui.plots.rose import RosePlot
from windstudio.report.cells import short
from windstudio.report.colours import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY

_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, RED, SKY, GREY)
_LONGEST_NAME = 18
_RARE = 1e-4  # of the time, per m/s: stronger winds are left out of view


def draw_winds(roses: RosePlot, speeds: Plot, masts: Sequence[Mast]) -> None:
    """At the project's hub height, where they can be compared."""
    speeds.clear()
    outlines, strongest = [], 1.0
    for mast, colour in zip(masts, cycle(_COLOURS), strict=False):
        name, wind = short(mast.name, _LONGEST_NAME), mast.wind.winds[0]
        histogram = distribution_of(wind)
        speeds.outline(histogram.model_copy(update={"density": 100 * histogram.density}), colour, name)
        strongest = max(strongest, histogram.edges[1:][histogram.density > _RARE].max())
        if (rose := rose_of_bins(wind, SECTORS)) is not None:
            outlines.append((name, colour, rose.time.sum(axis=1)))
    speeds.frame((0, strongest))
    at_hub = f" at {masts[0].wind.heights_m[0]:g} m"
    speeds.title.setText(f"Long-term speeds{at_hub}")
    roses.title.setText(f"Long-term roses{at_hub}")
    roses.setVisible(bool(outlines))
    if outlines:
        roses.show_outlines(outlines)

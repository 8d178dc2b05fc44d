"""A farm's masts side by side, where it has several."""

from collections.abc import Iterator, Sequence
from itertools import cycle

import numpy as np

from windstudio.core.base.constants import SECTORS
from windstudio.core.base.notices import informative
from windstudio.core.data.roses import rose_of_bins
from windstudio.core.models.site_wind.comparison import distribution_of
from windstudio.core.models.site_wind.mast import Mast
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.plant.masts import MASTS
from windstudio.core.pipeline.stage import Run
from windstudio.core.studies.by_mast import mast_figures, prediction_figures
from windstudio.report.cells import short
from windstudio.report.charts import COLOURS, SPEED, Axis, Chart, rose_chart
from windstudio.report.content import Block, Figure, Heading, Paragraph, bullets
from windstudio.report.masts import mast_tables

_ROSES_IN_A_ROW = 2
_OF_THE_METHOD = ("long_term", "hub")


def masts(run: Run) -> Iterator[Block]:
    energy = run[ENERGY]
    rows, predictions = mast_figures(energy.masts.masts), prediction_figures(energy.masts.cross_predictions)
    if len(rows) < 2:
        yield Paragraph("The energy rests on one mast, so there are none to compare.")
        return
    yield from mast_tables(rows, predictions, energy.hub_height_m)
    every = run[MASTS].masts
    at_hub = f"at {energy.hub_height_m:g} m"
    yield Figure(f"The long-term speeds {at_hub}", [_distributions(every)], 160)
    roses = [(mast.name, rose_of_bins(mast.wind.winds[0], SECTORS)) for mast in every]
    charts = [rose_chart(short(name, 40), rose.time, 0) for name, rose in roses if rose is not None]
    for first in range(0, len(charts), _ROSES_IN_A_ROW):
        yield Figure(f"Long-term roses {at_hub}: the share of time", charts[first : first + _ROSES_IN_A_ROW], 190)
    for mast in every[1:]:
        if said := [each.finding for each in informative(mast.notices) if each.step in _OF_THE_METHOD]:
            yield Heading(f"How the wind of {mast.name} was found")
            yield from bullets(said)


def _distributions(masts: Sequence[Mast]) -> Chart:
    chart = Chart(Axis(SPEED, 0), Axis("Share, % per m/s", 0))
    for mast, colour in zip(masts, cycle(COLOURS), strict=False):
        speeds = distribution_of(mast.wind.winds[0])
        name = f"{short(mast.name)}, mean {speeds.mean:.2f} m/s"
        chart.add("line", np.repeat(speeds.edges, 2)[1:-1], np.repeat(100 * speeds.density, 2), colour, name)
    return chart

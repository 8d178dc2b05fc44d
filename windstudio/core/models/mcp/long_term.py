"""The result of MCP: the site's long-term wind, and the fit behind it."""

from dataclasses import replace

import numpy as np

from windstudio.core.base.model import Array, Result
from windstudio.core.base.notices import Findings
from windstudio.core.base.remembering import remembered
from windstudio.core.data.series.measured import Measured
from windstudio.core.data.series.selection import WELL_COVERED
from windstudio.core.models.mcp.blend.summary import BlendSummary
from windstudio.core.models.mcp.pairs import Pairs, pairs_of
from windstudio.core.models.mcp.preparing import prepared
from windstudio.core.models.mcp.settings import McpMethod, McpSettings
from windstudio.core.models.references.campaign import Campaign
from windstudio.core.stats.regression import LinePosterior, LinePrior


class McpLine(Result):
    """The method's line or, where it is not `exact`, the line that gives its long-term mean and standard deviation.

    `scatter_share` is the part of the regression's residual scatter that the hourly simulation adds back, so that
    the site keeps its variance: all of it for the linear methods, and none for the variance ratio.
    """

    method: McpMethod
    slope: float
    offset: float
    scatter_share: float
    exact: bool


class SectorFit(Result):
    """A thin sector has no fit of its `own`. `line` is the slope and offset, where the fit is a line."""

    own: bool
    curve: Array
    line: tuple[float, float] | None


class Correlation(Result):
    """The means that were fitted (m/s), with the reference's directions; `pairs` counts them.

    A `curve` holds reference speeds and the mean prediction at each. `flat` and `informed` are the regression without
    and with `prior`. `posterior` is what the simulations draw from: centred on `line`, with the scatter of the data's
    own step. `veer` is that of `mean_veer`. `blend` is there where the blend could try its parts.
    """

    reference: Array
    site: Array
    directions: Array | None
    r2: float
    pairs: int
    line: McpLine
    curve: Array
    sectors: tuple[SectorFit, ...]
    veer: Array | None
    posterior: LinePosterior
    flat: LinePosterior
    prior: LinePrior
    informed: LinePosterior
    blend: BlendSummary | None = None


class LongTerm(Findings):
    """The site's speeds (m/s) at the sensor's height, and its directions, for each record of the long record."""

    correlation: Correlation | None
    speeds: Array
    directions: Array | None


@remembered(1)
def campaign_pairs(campaign: Campaign) -> Pairs:
    """The concurrent records of a campaign that has a reference."""
    assert campaign.concurrent_reference
    pairs = pairs_of(campaign.site, campaign.concurrent_reference)
    return replace(pairs, lasting_directions=not _lacks_many_directions(campaign.long_record))


def pairs_to_fit(campaign: Campaign, settings: McpSettings) -> Pairs:
    """The concurrent records as `prepared`. They are the same arrays at any prior, so that fits to them are kept."""
    corrections = McpSettings(resist_storms=settings.resist_storms, balance_seasons=settings.balance_seasons)
    return _prepared(campaign_pairs(campaign), corrections)


_prepared = remembered(1)(prepared)


def _lacks_many_directions(record: Measured) -> bool:
    """Each record counts by its speed, since a calm has no direction and needs none."""
    if record.directions is None:
        return False
    speeds = record.series.values
    return bool(speeds[np.isfinite(record.directions)].sum() < WELL_COVERED * speeds.sum())

"""Evidence for choosing an MCP method: each one's errors on months that it was not fitted to."""

from collections.abc import Callable

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.base.model import Floats, Result
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.base.notices import Findings, NoticeKind
from windstudio.core.data.series.folds import held_out_months
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.models.mcp.fitting import METHODS, fit
from windstudio.core.models.mcp.long_term import campaign_pairs
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.preparing import prepared
from windstudio.core.models.mcp.scores import Scores, scored, scoring_curve
from windstudio.core.models.mcp.settings import McpMethod, McpSettings
from windstudio.core.models.references.campaign import Campaign

_TIE = 1.05  # a simpler method within this factor of the best is preferred

METHOD_RECOMMENDED = NoticeKind(
    "mcp_method_recommended", "info", "long_term", "The MCP method that does best on held-out months.", "mcp.method"
)
PLAIN_CURVE = NoticeKind(
    "mcp_scored_on_plain_curve", "info", "long_term", "With no turbine, methods are scored on a plain curve.", "turbine"
)


class Row(Result):
    """The long-term figures are at the sensor's height: m/s, and gross MWh. `failure` says why there are none."""

    method: McpMethod
    scores: Scores | None = None
    mean_speed: float = 0
    energy_mwh: float = 0
    failure: str = ""


class McpComparison(Findings):
    rows: tuple[Row, ...]
    recommended: McpMethod | None = None


def pairs_to_test(campaign: Campaign, settings: McpSettings) -> Pairs:
    """The concurrent records as they are fitted, where there are enough to hold out whole months."""
    if campaign.reference is None:
        raise IncompleteError("This needs a reference: a long series from nearby.", setting="reference")
    pairs = prepared(campaign_pairs(campaign), settings)
    if pairs.months < 1.5 or not held_out_months(pairs.starts):
        raise IncompleteError("Holding out months needs a campaign of two months or more.")
    return pairs


def curve_to_test(turbine: Turbine | None, pairs: Pairs) -> PowerCurve:
    curve = scoring_curve(turbine)
    if not curve.power(pairs.site).any():
        raise IncompleteError("The power curve gives no energy at the sensor's speeds, so it has no error to compare.")
    return curve


def compare_methods(
    campaign: Campaign, settings: McpSettings, turbine: Turbine | None, monitor: Monitor = SILENT
) -> McpComparison:
    """Cross-validate every method, and recommend the simplest within 5% of the least energy error plus bias."""
    pairs, record = pairs_to_test(campaign, settings), campaign.long_record
    curve, rows = curve_to_test(turbine, pairs), []
    for index, method in enumerate(METHODS):
        monitor.progress(index / len(METHODS), f"Testing {METHODS[method].title}")
        try:
            scores = cross_validated(pairs, predicting(method, settings), curve)
            speeds = fit(method, pairs, settings).predict(record.series, record.directions)
            energy = float(curve.power(speeds).mean()) * HOURS_A_YEAR / 1000
            rows.append(Row(method=method, scores=scores, mean_speed=float(speeds.mean()), energy_mwh=energy))
        except InputError as failure:
            rows.append(Row(method=method, failure=str(failure)))
        monitor.on_partial(McpComparison(rows=tuple(rows)))

    misses = {row.method: row.scores.miss for row in rows if row.scores}
    if not misses:
        raise InputError(rows[0].failure)
    best = next(method for method, miss in misses.items() if miss <= _TIE * min(misses.values()) + 1e-6)
    energies = [row.energy_mwh for row in rows if row.scores]
    span = np.ptp(energies) / max(float(np.mean(energies)), 1e-9)
    said = (
        f"Recommended: {METHODS[best].title}, the simplest method within 5% of the least energy error plus bias. "
        f"The long-term energy spans {span:.1%} among the methods."
    )
    notices = [METHOD_RECOMMENDED(said, method=best, energy_span_percent=100 * span)]
    if turbine is None:
        notices.append(PLAIN_CURVE("With no turbine yet, energy is that of a plain 1 MW curve."))
    return McpComparison(rows=tuple(rows), recommended=best, notices=tuple(notices))


def cross_validated(pairs: Pairs, predict: Callable[[Pairs, Pairs], Floats], curve: PowerCurve) -> Scores:
    """`predict` takes the pairs to learn from and those held out, and gives the site's speeds for the latter."""
    predicted = np.empty(len(pairs))
    for test in held_out_months(pairs.starts):
        predicted[test] = predict(pairs.within(~test), pairs.within(test))
    return scored(pairs.starts, pairs.site, predicted, curve, pairs.weights)


def predicting(method: McpMethod, settings: McpSettings) -> Callable[[Pairs, Pairs], Floats]:
    return lambda known, new: fit(method, known, settings).predict(new.reference_series, new.reference_directions)


def predicting_afresh(method: McpMethod, settings: McpSettings) -> Callable[[Pairs, Pairs], Floats]:
    """For a part that stands for a campaign of its own, and so has its own balance of seasons."""
    predict = predicting(method, settings)
    return lambda known, new: predict(prepared(known.weighted(None), settings), new)

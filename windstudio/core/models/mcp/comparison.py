"""Evidence for choosing an MCP method: each one's errors on months that it was not fitted to."""

from collections.abc import Callable, Sequence

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.base.model import Floats, Result
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.base.notices import Findings, Notice, NoticeKind
from windstudio.core.data.series.folds import held_out_months
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.models.mcp.fitting import METHODS, fit
from windstudio.core.models.mcp.long_term import pairs_to_fit
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.preparing import prepared
from windstudio.core.models.mcp.scores import Scores, scored, scoring_curve
from windstudio.core.models.mcp.settings import McpMethod, McpSettings
from windstudio.core.models.references.campaign import Campaign

_SAME_ERROR = 0.0005  # too little to show in a percentage with one decimal

METHOD_RECOMMENDED = NoticeKind(
    "mcp_method_recommended",
    "info",
    "long_term",
    "The automatic MCP method, against the others on held-out months.",
    "mcp.method",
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
    pairs = pairs_to_fit(campaign, settings)
    if pairs.months < 1.5 or not held_out_months(pairs.starts):
        raise IncompleteError("Holding out months needs a campaign of two months or more.")
    return pairs


def curve_to_test(turbine: Turbine | None, pairs: Pairs) -> PowerCurve:
    curve = scoring_curve(turbine)
    if not curve.power(pairs.site).any():
        raise IncompleteError("The power curve gives no energy at the sensor's speeds, so it has no error to compare.")
    return curve


def compare_methods(
    campaign: Campaign, settings: McpSettings, turbine: Turbine | None, automatic: McpMethod, monitor: Monitor = SILENT
) -> McpComparison:
    """Cross-validate every method, beside the `automatic` one, which is the recommendation."""
    pairs, record = pairs_to_test(campaign, settings), campaign.long_record
    curve, rows = curve_to_test(turbine, pairs), []
    for index, method in enumerate(METHODS):
        monitor.progress(index / len(METHODS), f"Testing {METHODS[method].title}")
        try:
            scores = cross_validated(pairs, predicting(method, settings), curve, monitor)
            speeds = fit(method, pairs, settings).predict(record.series, record.directions, record.covariates)
            energy = float(curve.power(speeds).mean()) * HOURS_A_YEAR / 1000
            rows.append(Row(method=method, scores=scores, mean_speed=float(speeds.mean()), energy_mwh=energy))
        except InputError as failure:
            rows.append(Row(method=method, failure=str(failure)))
        monitor.on_partial(McpComparison(rows=tuple(rows)))

    if not any(row.scores for row in rows):
        raise InputError(rows[0].failure)
    notices = [_recommendation(rows, automatic)]
    if turbine is None:
        notices.append(PLAIN_CURVE("With no turbine yet, energy is that of a plain 1 MW curve."))
    return McpComparison(rows=tuple(rows), recommended=automatic, notices=tuple(notices))


def _recommendation(rows: Sequence[Row], automatic: McpMethod) -> Notice:
    """It names the method of the least error too, but one campaign's few months are too noisy to choose by."""
    errors = {row.method: row.scores.energy_error for row in rows if row.scores}
    least = min(errors, key=errors.__getitem__)
    energies = {row.method: row.energy_mwh for row in rows if row.scores}
    usual = max(sum(energies.values()) / len(energies), 1e-9)
    span = (max(energies.values()) - min(energies.values())) / usual
    said = f"Recommended: {METHODS[automatic].title}, which Automatic takes."
    if automatic not in errors:
        said += " It cannot be tested on these months."
    elif errors[automatic] - errors[least] < _SAME_ERROR:
        said += f" No method has a smaller energy error than its {errors[automatic]:.1%}."
    else:
        said += (
            f" Its energy error is {errors[automatic]:.1%}, and the least is {errors[least]:.1%} "
            f"({METHODS[least].title}), whose long-term energy differs by "
            f"{abs(energies[least] - energies[automatic]) / usual:.1%}."
        )
    said += f" The long-term energy spans {span:.1%} among the methods."
    return METHOD_RECOMMENDED(said, method=automatic, least_error_method=least, energy_span_percent=100 * span)


def cross_validated(
    pairs: Pairs, predict: Callable[[Pairs, Pairs], Floats], curve: PowerCurve, monitor: Monitor = SILENT
) -> Scores:
    """`predict` takes the pairs to learn from and those held out, and gives the site's speeds for the latter."""
    predicted = np.empty(len(pairs))
    for test in held_out_months(pairs.starts):
        monitor.check()
        predicted[test] = predict(pairs.within(~test), pairs.within(test))
    return scored(pairs.starts, pairs.site, predicted, curve, pairs.weights)


def predicting(method: McpMethod, settings: McpSettings) -> Callable[[Pairs, Pairs], Floats]:
    return lambda known, new: fit(method, known, settings).predict(
        new.reference_series, new.reference_directions, new.covariates
    )


def predicting_afresh(method: McpMethod, settings: McpSettings) -> Callable[[Pairs, Pairs], Floats]:
    """For a part that stands for a campaign of its own, and so has its own balance of seasons."""
    predict = predicting(method, settings)
    return lambda known, new: predict(prepared(known.weighted(None), settings), new)

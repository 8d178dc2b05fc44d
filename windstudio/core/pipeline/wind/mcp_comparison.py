"""The stages that give evidence for choosing an MCP method, and for measuring longer."""

import math
from contextlib import suppress

import numpy as np

from windstudio.core.base.constants import HOURS_A_YEAR, MONTH
from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.data.series.folds import held_out_months
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.mcp.comparison import LengthError, McpComparison, Row, cross_validated, predicting
from windstudio.core.models.mcp.fitting import METHODS, fit
from windstudio.core.models.mcp.long_term import campaign_pairs
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.scores import scored, scoring_curve
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import methods_in_use

_TIE = 1.05  # a simpler method within this factor of the best is preferred
_LENGTHS = (1, 2, 3, 4, 6, 9, 12, 18, 24)  # months
_MOST_WINDOWS = 16
_LONGEST_SHARE = 0.7  # of the overlap, for a window


def pairs_to_test(run: Run) -> Pairs:
    campaign = run[CAMPAIGN]
    if campaign.reference is None:
        raise IncompleteError("This needs a reference. Drop a long series on the window.")
    pairs = campaign_pairs(campaign)
    if pairs.months < 1.5 or not held_out_months(pairs.starts):
        raise IncompleteError("Holding out months needs a campaign of two months or more.")
    return pairs


def _curve_to_test(run: Run, pairs: Pairs) -> PowerCurve:
    curve = scoring_curve(run.settings.turbine)
    if not curve.power(pairs.site).any():
        raise IncompleteError("The power curve gives no energy at the sensor's speeds, so it has no error to compare.")
    return curve


def _compare(run: Run) -> McpComparison:
    pairs, record, settings = pairs_to_test(run), run[CAMPAIGN].long_record, run.settings.mcp
    curve, rows = _curve_to_test(run, pairs), []
    for index, method in enumerate(METHODS):
        run.monitor.progress(index / len(METHODS), f"Testing {METHODS[method].title}")
        try:
            scores = cross_validated(pairs, predicting(method, settings), curve)
            speeds = fit(method, pairs, settings).predict(record.series, record.directions)
            energy = float(curve.power(speeds).mean()) * HOURS_A_YEAR / 1000
            rows.append(Row(method=method, scores=scores, mean_speed=float(speeds.mean()), energy_mwh=energy))
        except InputError as failure:
            rows.append(Row(method=method, failure=str(failure)))
        run.monitor.on_partial(McpComparison(rows=tuple(rows)))
    misses = {row.method: row.scores.miss for row in rows if row.scores}
    if not misses:
        raise InputError(rows[0].failure)
    best = next(method for method, miss in misses.items() if miss <= _TIE * min(misses.values()) + 1e-6)
    energies = [row.energy_mwh for row in rows if row.scores]
    note = (
        f"Recommended: {METHODS[best].title}, the simplest method within 5% of the least energy error plus bias. "
        f"The long-term energy spans {np.ptp(energies) / max(float(np.mean(energies)), 1e-9):.1%} among the methods."
    )
    stand_in = () if run.settings.turbine else ("With no turbine yet, energy is that of a plain 1 MW curve.",)
    return McpComparison(rows=tuple(rows), recommended=best, notes=(note, *stand_in))


def _length_error(run: Run) -> LengthError:
    """Each window is a campaign, and the whole overlap its long term. Longer windows would test on themselves."""
    pairs = pairs_to_test(run)
    curve = _curve_to_test(run, pairs)
    predict, span = predicting(methods_in_use(run.project)[1], run.settings.mcp), np.ptp(pairs.starts) / MONTH
    lengths, found = [months for months in _LENGTHS if months <= _LONGEST_SHARE * span], []
    for index, months in enumerate(lengths):
        errors, count = [], min(int(span - months) + 1, _MOST_WINDOWS)
        for first in pairs.starts[0] + MONTH * np.linspace(0, span - months, count):
            run.monitor.progress(index / len(lengths), f"Campaigns of {months} months")
            window = pairs.within((pairs.starts >= first) & (pairs.starts < first + months * MONTH))
            if window.months >= 0.7 * months:
                with suppress(InputError):
                    scores = scored(pairs.starts, pairs.site, predict(window, pairs), curve)
                    # The window is part of the whole that judges it: the finite-population correction undoes that.
                    outside = math.sqrt(max(1 - len(window) / len(pairs), 1 - _LONGEST_SHARE))
                    errors.append((scores.speed_bias / outside, scores.energy_bias / outside))
        if errors:
            found.append((months, *np.sqrt(np.mean(np.square(errors), axis=0))))
    if len(found) < 2:
        raise IncompleteError(
            "Comparing campaign lengths needs about three months in common with the reference, "
            "and more for a fit on monthly means."
        )
    months, speed, energy = np.array(found).T
    # Beyond the windows, no faster fall is promised than that of independent months.
    logs = np.log(months), np.log(np.maximum(energy, 1e-9))
    power = float(np.clip(np.polyfit(*logs, 1)[0], -0.5, 0))
    after_a_month = float(np.exp(np.mean(logs[1] - power * logs[0])))
    now, later = after_a_month * np.array([pairs.months, pairs.months + 3]) ** power
    note = (
        f"By this trend, the {pairs.months:.0f} months in common leave an energy error of about {now:.1%}; "
        f"three more would bring it to {later:.1%}."
    )
    return LengthError(
        months=months,
        speed=speed,
        energy=energy,
        months_now=pairs.months,
        after_a_month=after_a_month,
        power=power,
        notes=(note,),
    )


MCP_COMPARISON = Stage(
    "mcp_comparison",
    McpComparison,
    _compare,
    reads=lambda project: (project.settings.mcp.changed(method=None), scoring_curve(project.settings.turbine)),
    after=lambda project: (CAMPAIGN,),
)
LENGTH_ERROR = Stage(
    "length_error",
    LengthError,
    _length_error,
    reads=lambda project: (methods_in_use(project), project.settings.mcp, scoring_curve(project.settings.turbine)),
    after=lambda project: (CAMPAIGN,),
)

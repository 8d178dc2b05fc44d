"""The stages that give evidence for choosing an MCP method, and for measuring longer."""

from collections.abc import Callable

import numpy as np

from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.folds import held_out_months
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.mcp.fitting import fit
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.scores import Scores, scored
from windstudio.core.models.mcp.settings import McpMethod, McpSettings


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


class LengthError(Findings):
    """The root-mean-square relative error of the mean speed and of the energy, for campaigns of each length.

    The energy's trend is `after_a_month` × months^`power`. `months_now` are those in common with the reference.
    """

    months: Array
    speed: Array
    energy: Array
    months_now: float
    after_a_month: float
    power: float

    def trend(self, months: Floats) -> Floats:
        return self.after_a_month * months**self.power


def cross_validated(pairs: Pairs, predict: Callable[[Pairs, Pairs], Floats], curve: PowerCurve) -> Scores:
    """`predict` takes the pairs to learn from and those held out, and gives the site's speeds for the latter."""
    predicted = np.empty(len(pairs))
    for test in held_out_months(pairs.starts):
        predicted[test] = predict(pairs.within(~test), pairs.within(test))
    return scored(pairs.starts, pairs.site, predicted, curve)


def predicting(method: McpMethod, settings: McpSettings) -> Callable[[Pairs, Pairs], Floats]:
    return lambda known, new: fit(method, known, settings).predict(new.reference_series, new.reference_directions)

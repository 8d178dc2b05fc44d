"""A farm's results as tables of plain values, for the window, the command line and exports alike."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from windstudio.core.base.constants import YEAR_DAYS
from windstudio.core.models.farm_risk.energy import FarmEnergy
from windstudio.core.models.farm_risk.power import LEVELS, PowerShares
from windstudio.core.models.farm_risk.revenue import Difference, Spread, missed_payments, revenue
from windstudio.core.models.farm_risk.settings import MoneySettings

RISKS = {"calibrated": "Calibrated", "paper": "Steps and failures only"}
_WHOLE = "z,.0f"


class Figures(NamedTuple):
    """Each row is a name and its values. `formats` has a format specification for each column of values."""

    headers: Sequence[str]
    formats: Sequence[str]
    rows: Sequence[tuple[str, Sequence[float]]]

    def texts(self) -> list[list[str]]:
        return [[name, *map(format, values, self.formats)] for name, values in self.rows]


def span_text(years: int) -> str:
    return f"{years} year{'s' * (years > 1)}"


def run_text(energy: FarmEnergy) -> str:
    return (
        f"{energy.turbines} turbine{'s' * (energy.turbines > 1)}, {energy.rated_kw / 1000:,.4g} MW, "
        f"{energy.repeats:,} repeat{'s' * (energy.repeats > 1)} of {span_text(energy.years)}"
    )


def low_power(cases: Mapping[str, PowerShares]) -> Figures:
    rows = [(name, [power.below(level) for level in LEVELS]) for name, power in cases.items()]
    return Figures(["Time under, of rated power", *(f"{level}%" for level in LEVELS)], [".1%"] * len(LEVELS), rows)


def downtime(energy: FarmEnergy, money: MoneySettings) -> Figures:
    rows = [(each.name, [each.failures, each.days, each.lost_mwh]) for each in energy.classes]
    if len(rows) != 1:
        rows.append(("All", [sum(values[column] for _, values in rows) for column in range(3)]))
    return Figures(
        ["A year", "Failures\na turbine", "Days down\na turbine", "Availability", "Farm's loss,\nMWh", money.currency],
        [".3f", ".2f", ".2%", ",.1f", _WHOLE],
        [(name, [count, days, 1 - days / YEAR_DAYS, mwh, revenue(mwh, money)]) for name, (count, days, mwh) in rows],
    )


def _risk_headers(money: MoneySettings) -> list[str]:
    return [f"Value at\nrisk, {money.confidence:g}%", "Expected\nshortfall"]


def over_horizon(energy: FarmEnergy, money: MoneySettings) -> Figures:
    spans = {
        "a year, on average": Spread.of(energy.annual.mwh, money.confidence),
        f"in {span_text(energy.years)}": Spread.of(energy.mwh.sum(axis=0), money.confidence),
    }
    rows = [(f"MWh {span}", spread) for span, spread in spans.items()]
    rows += [(f"{money.currency or 'Revenue'} {span}", spread.priced(money)) for span, spread in spans.items()]
    return Figures(["Net", "Mean", "Standard\ndeviation", "P50", "P90", *_risk_headers(money)], [_WHOLE] * 6, rows)


def by_year(energy: FarmEnergy, money: MoneySettings) -> Figures:
    """The value at risk and the expected shortfall are of revenue."""
    missed, rows = missed_payments(energy, money), []
    for year, draws in enumerate(energy.mwh):
        mwh = Spread.of(draws, money.confidence)
        cash = mwh.priced(money)
        values = [mwh.p50, mwh.p90, cash.p50, cash.p90, cash.value_at_risk, cash.expected_shortfall]
        rows.append((str(year + 1), values + ([missed[0][year]] if missed else [])))
    levels = [f"{level},\n{unit}" for unit in ("MWh", money.currency or "revenue") for level in ("P50", "P90")]
    debt = ["Payment\nmissed"] * bool(missed)
    return Figures(["Year", *levels, *_risk_headers(money), *debt], [_WHOLE] * 6 + [".1%"] * len(debt), rows)


def debt_text(energy: FarmEnergy, money: MoneySettings) -> str:
    if not (missed := missed_payments(energy, money)):
        return ""
    payment = f"{money.debt:,.0f} {money.currency}".strip()
    return (
        f"The chance of missing a payment of {payment} at least once in {span_text(energy.years)} is {missed[1]:.1%}."
    )


def against_weibull(energy: FarmEnergy, money: MoneySettings) -> Figures:
    difference = Difference.of(energy)
    rows = {
        "Plain Weibull, no failures": energy.weibull_mwh,
        "Due to the tail": difference.tail,
        "Due to failures": difference.failures,
        "Sampling error": difference.sampling,
        "This farm": energy.annual.mean,
        "Difference": difference.total,
    }
    unit = money.currency or "Revenue"
    return Figures(
        ["Mean, net", "MWh a year", f"{unit} a year", f"{unit} in {span_text(energy.years)}"],
        ["z,.1f", _WHOLE, _WHOLE],
        [(name, [mwh, revenue(mwh, money), revenue(mwh, money) * energy.years]) for name, mwh in rows.items()],
    )

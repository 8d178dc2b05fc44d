"""The tables and sentences of an issued farm."""

from collections.abc import Mapping

from windstudio.core.base.constants import YEAR_DAYS
from windstudio.core.project.record import Farm
from windstudio.report.cells import Cell, Number, numbers
from windstudio.report.content import Table
from windstudio.report.farm_tables import RISKS
from windstudio.report.wording import years_text

_WHOLE = "z,.0f"


def run_text(farm: Farm) -> str:
    return (
        f"{farm.turbines} turbine{'s' * (farm.turbines > 1)}, {farm.rated_kw / 1000:,.4g} MW, "
        f"{farm.repeats:,} repeat{'s' * (farm.repeats > 1)} of {years_text(farm.years)}; {farm.dependence}; "
        f"annual risk: {RISKS[farm.risk][0].lower()}{RISKS[farm.risk][1:]}"
    )


def debt_text(farm: Farm) -> str:
    """Empty where no debt is given."""
    if farm.debt is None:
        return ""
    payment = f"{farm.debt:,.0f} {farm.currency}".strip()
    return (
        f"The chance of missing a payment of {payment} at least once in {years_text(farm.years)} "
        f"is {farm.missed_in_any_year:.1%}."
    )


def risk_tables(farm: Farm) -> list[Table]:
    """Energy and revenue: over all years, and year by year."""
    return [_over_horizon(farm), _by_year(farm)]


def operation_tables(farm: Farm) -> list[Table]:
    """Low power, downtime, and what sets the farm apart from a plain Weibull."""
    checked = farm.estimate.below if farm.estimate else {}
    return [
        _low_power("Farm low power", "Time at low power", {"This farm": farm.below}),
        *([_low_power("Farm check", "The dependence against the measurements", checked)] if checked else []),
        _downtime(farm),
        _against_weibull(farm),
    ]


def _risk_headers(farm: Farm) -> list[str]:
    return [f"Value at risk, {farm.confidence:g}%", "Expected shortfall"]


def _over_horizon(farm: Farm) -> Table:
    spans = {"a year, on average": farm.annual, f"in {years_text(farm.years)}": farm.total}
    energy = {span: [mwh for _, mwh in spread] for span, spread in spans.items()}
    rows: list[list[Cell]] = [[f"MWh {span}", *numbers(_WHOLE, *values)] for span, values in energy.items()]
    rows += [
        [f"{farm.currency or 'Revenue'} {span}", *numbers(_WHOLE, *map(farm.revenue, values))]
        for span, values in energy.items()
    ]
    headers = ["Net", "Mean", "Standard deviation", "P50", "P90", *_risk_headers(farm)]
    return Table("Farm", "The farm's energy and revenue", headers, rows)


def _by_year(farm: Farm) -> Table:
    rows: list[list[Cell]] = []
    for index, year in enumerate(farm.by_year):
        cash = map(farm.revenue, (year.p50, year.p90, year.value_at_risk, year.expected_shortfall))
        missed = numbers(".1%", *farm.missed_by_year[index : index + 1])
        rows.append([str(index + 1), *numbers(_WHOLE, year.p50, year.p90, *cash), *missed])
    levels = [f"{level}, {unit}" for unit in ("MWh", farm.currency or "revenue") for level in ("P50", "P90")]
    headers = ["Year", *levels, *_risk_headers(farm), *["Payment missed"] * bool(farm.missed_by_year)]
    note = "The value at risk and the expected shortfall are of revenue."
    return Table("Farm by year", "Year by year", headers, rows, note)


def _low_power(sheet: str, caption: str, cases: Mapping[str, Mapping[int, float]]) -> Table:
    rows: list[list[Cell]] = [[name, *numbers(".1%", *below.values())] for name, below in cases.items()]
    levels = next(iter(cases.values()))
    return Table(sheet, caption, ["Time under, of rated power", *(f"{level}%" for level in levels)], rows)


def _downtime(farm: Farm) -> Table:
    classes = [(each.name, [each.failures, each.days, each.lost_mwh]) for each in farm.failures]
    if len(classes) != 1:
        classes.append(("All", [sum(values[column] for _, values in classes) for column in range(3)]))
    rows: list[list[Cell]] = [
        [
            name,
            Number(count, ".3f"),
            Number(days, ".2f"),
            Number(1 - days / YEAR_DAYS, ".2%"),
            Number(mwh, ",.1f"),
            Number(farm.revenue(mwh), _WHOLE),
        ]
        for name, (count, days, mwh) in classes
    ]
    headers = ["A year", "Failures a turbine", "Days down a turbine", "Availability", "Farm's loss, MWh", farm.currency]
    return Table("Farm downtime", "Failures and downtime", headers, rows)


def _against_weibull(farm: Farm) -> Table:
    means = {
        "Plain Weibull, no failures": farm.weibull_mwh,
        "Due to the tail": farm.difference_mwh["tail"],
        "Due to failures": farm.difference_mwh["failures"],
        "Sampling error": farm.difference_mwh["sampling"],
        "This farm": farm.annual.mean,
        "Difference": farm.difference_mwh["total"],
    }
    rows: list[list[Cell]] = [
        [name, Number(mwh, "z,.1f"), *numbers(_WHOLE, farm.revenue(mwh), farm.revenue(mwh) * farm.years)]
        for name, mwh in means.items()
    ]
    unit = farm.currency or "Revenue"
    headers = ["Mean, net", "MWh a year", f"{unit} a year", f"{unit} in {years_text(farm.years)}"]
    return Table("Farm against Weibull", "Against a plain Weibull with no failures", headers, rows)

"""The tables and sentences of an issued farm."""

from windstudio.core.models.farm_risk.revenue import Difference, Spread
from windstudio.core.project.record import Farm
from windstudio.report import farm_tables as tables
from windstudio.report.cells import Number, Row
from windstudio.report.content import Table


def run_text(farm: Farm) -> str:
    return f"{tables.run_text(farm)}; {farm.dependence}; annual risk: {tables.RISKS[farm.risk].lower()}"


def debt_text(farm: Farm) -> str:
    """Empty where no debt is given."""
    return tables.debt_text_of(farm.missed_in_any_year, farm.years, _money(farm))


def risk_tables(farm: Farm) -> list[Table]:
    """Energy and revenue: over all years, and year by year."""
    annual, total, *years = (Spread(**each.model_dump()) for each in (farm.annual, farm.total, *farm.by_year))
    money, note = _money(farm), "The value at risk and the expected shortfall are of revenue."
    return [
        _table("Farm", "The farm's energy and revenue", tables.over_horizon_of(annual, total, farm.years, money)),
        _table("Farm by year", "Year by year", tables.by_year_of(years, farm.missed_by_year, money), note),
    ]


def operation_tables(farm: Farm) -> list[Table]:
    """Low power, downtime, and what sets the farm apart from a plain Weibull."""
    money, difference = _money(farm), Difference(**farm.difference_mwh)
    classes = [(each.name, [each.failures, each.days, each.lost_mwh]) for each in farm.failures]
    against = tables.against_weibull_of(farm.weibull_mwh, farm.annual.mean, difference, farm.years, money)
    found = [_table("Farm low power", "Time at low power", tables.low_power_of({"This farm": farm.below}))]
    if farm.estimate and farm.estimate.below:
        checked = tables.low_power_of(farm.estimate.below)
        found.append(_table("Farm check", "The dependence against the measurements", checked))
    return [
        *found,
        _table("Farm downtime", "Failures and downtime", tables.downtime_of(classes, money)),
        _table("Farm against Weibull", "Against a plain Weibull with no failures", against),
    ]


def _money(farm: Farm) -> tables.Money:
    return tables.Money(farm.currency, farm.confidence, farm.debt, farm.revenue)


def _table(sheet: str, caption: str, figures: tables.Figures, note: str = "") -> Table:
    """With each heading on one line, as the commands print it."""
    headers = [header.replace("\n", " ") for header in figures.headers]
    rows: list[Row] = [(name, *map(Number, values, figures.formats)) for name, values in figures.rows]
    return Table(sheet, caption, headers, rows, note)

"""From gross energy, through losses and uncertainty, to the P-values."""

import calendar
import math
from collections.abc import Iterator

import numpy as np

from windstudio.core.base.constants import SECTORS
from windstudio.core.models.energy.figures import (
    Waterfall,
    combined_deviation,
    net_chains,
    p90_error,
    waterfall,
)
from windstudio.core.models.energy.published_methods import WHY_NARROWER
from windstudio.core.models.energy.result import Energy
from windstudio.core.models.shear.laws import TITLES
from windstudio.core.models.uncertainty.sources import source_called
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.breakdown import BREAKDOWN
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.in_use import is_calibrated
from windstudio.core.stats.energy_draws import LEVELS, EnergyDraws
from windstudio.core.studies.overlay import OVERLAY
from windstudio.report.budget import SET_BY_USER, marked_title, users_lines
from windstudio.report.cells import Number, Row, numbers
from windstudio.report.charts import COLOURS, ENERGY_A_YEAR, Axis, Bar, Chart, Colour, bar_chart, column_chart
from windstudio.report.content import Block, Figure, Paragraph, Table
from windstudio.report.expected_change import change_table
from windstudio.report.results import attempted
from windstudio.report.rows.energy import ENERGY_HEADERS, LOSS_COLUMNS, energy_rows, loss_rows
from windstudio.report.rows.wakes import OF_ONE_TURBINE, FarmWakes
from windstudio.report.sections.site_transfer import site_transfer
from windstudio.report.wording import (
    METHODS,
    basis,
    draws_text,
    group_title,
    horizon_text,
    shown_horizon,
    subject,
    years_text,
)

_KINDS: dict[bool, tuple[Colour, str]] = {
    True: ("orange", "Falls with more measurement"),
    False: ("blue", "Stays with more measurement"),
}


def _method(energy: Energy) -> str:
    """As it is written within a sentence."""
    return METHODS[energy.method] if energy.method == "bayesian" else energy.method


def gross(run: Run) -> Iterator[Block]:
    energy = run[ENERGY]
    years, (parts, _) = shown_horizon(run.project, energy), attempted(run, BREAKDOWN)
    said = (
        f"The gross energy of {subject(energy)}, before {'wakes and other losses' if energy.layout else 'any loss'}, "
        f"is {energy.gross[years].exceeded(50):,.0f} MWh a year ({'P50, ' * (energy.draws > 1)}{horizon_text(years)})."
    )
    if parts is None:
        yield Paragraph(said)
        return
    parts = parts.sharing(energy.gross[years].exceeded(50))
    past = "Months, hours and sectors share it as in the long record. The past years are each in their own wind."
    yield Paragraph(" ".join((said, past, *parts.findings)))
    span = range(min(parts.years, default=0), max(parts.years, default=-1) + 1)
    by_year = dict(zip(parts.years, parts.by_year, strict=True))
    shares = {
        "month": (list(calendar.month_abbr)[1:], parts.months, 1),
        "hour": ([f"{hour:02}:00" for hour in range(24)], parts.hours, 6),
        "sector": ([f"{sector * 360 // SECTORS}°" for sector in range(SECTORS)], parts.sectors, 3),
        "past year": (list(map(str, span)), np.array([by_year.get(year, np.nan) for year in span]), len(span) // 7 + 1),
    }
    charts = {}
    for by, (names, mwh, every) in shares.items():
        if mwh is not None and np.isfinite(mwh).any():
            charts[by] = column_chart(f"By {by}", ENERGY_A_YEAR, names, mwh, every)
            rows = list(zip(names, map(Number, mwh), strict=True))
            yield Table(
                f"Gross by {by}",
                "Energy in the wind of each past year" if by == "past year" else f"Gross energy by {by}",
                (by.capitalize(), "MWh"),
                rows,
                printed=0,
            )
    for pair in (("month", "past year"), ("hour", "sector")):
        if shown := [by for by in pair if by in charts]:
            yield Figure(
                f"Energy before losses, by {' and by '.join(shown)}",
                [charts[by] for by in shown],
                115,
            )
    if changes := energy.expected_change:
        yield change_table(changes)


def _waterfall_chart(energy: Energy, steps: Waterfall) -> Chart:
    left = steps.gross_mwh
    bars = [Bar("Gross", 0, left, "blue", f"{left:,.0f}")]
    for name, mwh in steps.lost_mwh.items():
        text = f"{-mwh:+z,.0f} ({abs(steps.shares[name]):.1%})".replace("-", "−") if mwh else "none"
        bars.append(Bar(group_title(energy, name), left, left - mwh, "orange" if mwh >= 0 else "green", text))
        left -= mwh
    levels = [bar.end for bar in bars]
    lowest = max(min(levels) - 0.5 * (max(levels) - min(levels)), 0)
    return bar_chart(ENERGY_A_YEAR, [*bars, Bar("Net", 0, steps.net_mwh, "blue", f"{steps.net_mwh:,.0f}")], lowest)


def losses(run: Run) -> Iterator[Block]:
    energy, settings = run[ENERGY], run.settings
    if basis(energy) == "Gross":
        why = "The assessment is of the wind only" if settings.simulation.wind_only else "Nothing is lost"
        yield Paragraph(f"{why}, so every figure in this report is gross.")
        return
    if settings.simulation.wind_only:
        yield Paragraph(
            f"The assessment is of the wind only, so the farm's wakes are its one loss: {1 - energy.share_left:.1%} of "
            "the gross energy. Net figures in this report have no other loss taken off."
        )
        return
    years = shown_horizon(run.project, energy)
    steps, lost = waterfall(energy, years), 1 - math.prod(energy.shares_left_over(years).values())
    modelled = energy.layout and energy.layout.wake_model
    wakes = "The wakes are computed from the layout." if modelled else "No wakes are modelled."
    yield Paragraph(
        f"Losses take {lost:.1%} of the gross energy over {years_text(years)}. Each is a "
        f"share of the energy that the others leave, so they multiply. {wakes}"
    )
    caption = f"From gross to net energy, {'P50, ' * (energy.draws > 1)}{horizon_text(years)}"
    yield Figure(f"{caption}. The axis may not start at zero.", [_waterfall_chart(energy, steps)], 170)
    rows = loss_rows(settings.losses, years, FarmWakes.of(settings, energy.layout))
    yield Table(
        "Losses",
        "Losses by group",
        [title for title, _ in LOSS_COLUMNS.values()],
        [row.cells for row in rows],
        "The uncertainty is systematic, and the variability is interannual: each one standard deviation, in "
        "points of percent. The defaults' uncertainties are WindStudio's own judgement."
        + (f" {OF_ONE_TURBINE}" if energy.layout else ""),
        [index for index, row in enumerate(rows) if row.is_sum],
    )
    between = [
        (name, Number(-mwh, "z,.0f"), Number(steps.shares[name], "z.1%")) for name, mwh in steps.lost_mwh.items()
    ]
    ends: list[Row] = [("Gross", Number(steps.gross_mwh), ""), *between, ("Net", Number(steps.net_mwh), "")]
    yield Table("Gross to net", caption, ("Step", ENERGY_A_YEAR, "Loss"), ends, strong=(0, len(ends) - 1), printed=0)


def uncertainty(run: Run) -> Iterator[Block]:
    energy = run[ENERGY]
    if not energy.budget:
        simulated = f"The {_method(energy)} method has no uncertainty budget. Its spread leaves out the errors "
        simulated += "of the sensor and of the losses, and its P-values are not calibrated on real wind."
        yield Paragraph(simulated if energy.draws > 1 else "A deterministic result has no uncertainty budget.")
        return
    years, kind = shown_horizon(run.project, energy), basis(energy).lower()
    ranked = sorted(energy.budget, key=lambda line: -line.deviations[years])
    yield Paragraph(
        f"One standard deviation of the {kind} energy, {horizon_text(years)}, is "
        f"{combined_deviation(ranked, years):.1%}. The lines of the budget are independent, and add in squares."
    )
    bars = []
    for line in ranked:
        share, (colour, legend) = line.deviations[years], _KINDS[line.reducible]
        if line.reason:
            colour, legend = "purple", SET_BY_USER.capitalize()
        bars.append(Bar(line.title, 0, 100 * share, colour, f"{share:.1%}", legend))
    chart = bar_chart("One standard deviation, % of energy", bars)
    yield Figure(f"Uncertainty of the {kind} energy, {horizon_text(years)}", [chart], 55 + 11 * len(bars))
    rows: list[Row] = [(marked_title(line), *numbers(".1%", *line.deviations.values())) for line in ranked]
    rows.append(("Together", *numbers(".1%", *(combined_deviation(ranked, n) for n in energy.net))))
    caption = "The uncertainty budget: one standard deviation of the mean annual energy, by horizon"
    yield Table("Uncertainty", caption, ("Source", *map(years_text, energy.net)), rows, strong=[len(ranked)])
    yield users_lines(ranked, years)
    rows = [(source.title, source.meaning) for line in ranked if (source := source_called(line.name))]
    yield Table("Budget lines", "What each line of the budget stands for", ("Source", "Meaning"), rows, printed=0)
    yield from site_transfer(run)


def exceedance_chart(energy: Energy, years: int) -> Chart:
    chart = Chart(Axis(ENERGY_A_YEAR), Axis("Chance of more, %", 0, 100), f"{basis(energy)} energy, by horizon")
    chances = np.linspace(0.5, 99.5, 150)
    for horizon, colour in zip(sorted(energy.net, key=lambda n: n != years), COLOURS, strict=False):
        mwh = np.percentile(energy.net[horizon].mwh, 100 - chances)
        chart.add("line" if horizon == years else "dashes", mwh, chances, colour, years_text(horizon))
    chart.add("dots", [energy.net[years].exceeded(level) for level in (50, 90)], [50, 90], "red", "P50, P90")
    return chart


def histogram_chart(draws: EnergyDraws, title: str) -> Chart:
    ends = draws.exceeded(99.9), draws.exceeded(0.1)
    counts, edges = np.histogram(draws.mwh, int(np.clip(np.sqrt(len(draws.mwh)), 8, 50)), ends)
    chart, shares = Chart(Axis(ENERGY_A_YEAR), Axis("Share of the draws, %", 0), title), 100 * counts / len(draws.mwh)
    chart.columns(edges, shares, "sky")
    chart.add("line", draws.exceeded(90), [0, shares.max()], "red", f"P90 {draws.exceeded(90):,.0f}")
    chart.add("line", draws.exceeded(50), [0, shares.max()], "green", f"P50 {draws.exceeded(50):,.0f}")
    return chart


def by_horizon(run: Run) -> Iterator[Block]:
    energy, shown = run[ENERGY], run.settings.results
    years, kind, title = shown_horizon(run.project, energy), basis(energy), f"Energy of {subject(energy)}"
    if energy.draws == 1:
        yield Paragraph("The deterministic method gives one figure, the same for every horizon.")
        rows: list[Row] = [(*row[:2], *row[-2:]) for row in energy_rows(energy, years)]
        yield Table("Energy", title, (ENERGY_A_YEAR, "Estimate", *ENERGY_HEADERS[-2:]), rows)
    else:
        draws = energy.net[years]
        overlay, why_not = attempted(run, OVERLAY) if shown.overlay and is_calibrated(run.project) else (None, "")
        yield Paragraph(
            "Each P-value is the mean annual energy over a horizon that is exceeded with that chance. Good and poor "
            "years even out over a longer horizon, but systematic errors do not. "
            f"The {_method(energy)} method gives these from {draws_text(energy)}."
        )
        note = f"The Monte Carlo error of the P90 in bold is ±{p90_error(energy, years):,.0f} MWh. "
        note += f"Capacity factor and full-load hours are at P50. {WHY_NARROWER if overlay else why_not}"
        rows = energy_rows(energy, years, overlay)
        yield Table("Energy", title, ENERGY_HEADERS, rows, note.strip(), [list(energy.net).index(years)])
        charts = [histogram_chart(draws, f"{kind} energy, {horizon_text(years)}"), exceedance_chart(energy, years)]
        yield Figure(f"Distribution of the {kind.lower()} energy, and the chance of exceeding it", charts, 150)
        if (mwh := shown.threshold_mwh) is not None:
            yield Paragraph(
                f"The chance of under {mwh:,.0f} MWh, {horizon_text(years)}, is {draws.chance_below(mwh):.1%}."
            )
        rows = [
            (Number(n, "d"), *map(Number, (each.mean, each.std, *map(each.exceeded, LEVELS), p90_error(energy, n))))
            for n, each in energy.net.items()
        ]
        headers = (
            "Years",
            "Mean",
            "Standard deviation",
            *(f"P{level}" for level in LEVELS),
            "Monte Carlo error of P90",
        )
        yield Table("All P-values", f"{kind} energy of {subject(energy)}, MWh a year", headers, rows, printed=0)
    rows = [(TITLES[model], Number(mwh)) for model, mwh in net_chains(energy).items()]
    caption = f"Deterministic {kind.lower()} energy under each shear model"
    yield Table("Deterministic", caption, ("Shear model", ENERGY_A_YEAR), rows, printed=len(rows) * (energy.draws == 1))

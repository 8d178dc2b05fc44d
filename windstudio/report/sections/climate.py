"""The wind climate, and the conditions that the turbine must stand."""

from collections.abc import Iterator

import numpy as np

from windstudio.core.base.constants import SECTORS
from windstudio.core.data.roses import Rose, rose_of_bins, rose_of_climate
from windstudio.core.models.climate import iec
from windstudio.core.models.climate.extremes import CONFIDENCE, ReturnLevels
from windstudio.core.models.climate.site_class import CAVEAT
from windstudio.core.models.climate.turbulence import Intensities
from windstudio.core.models.fitting.families import MODELS
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.plant.wind import hub_bins
from windstudio.core.pipeline.priors.comparison import COMPARISON
from windstudio.core.pipeline.site.conditions import CONDITIONS
from windstudio.core.pipeline.site.sector_table import SECTOR_TABLE
from windstudio.core.pipeline.stage import Run
from windstudio.report.cells import Number, Row, numbers
from windstudio.report.charts import SPEED, Axis, Chart, Colour, rose_chart
from windstudio.report.conditions import sector_table
from windstudio.report.content import Block, Figure, Paragraph, Table, bullets
from windstudio.report.results import attempted
from windstudio.report.rows.wind import CONDITION_HEADERS, SCORES, condition_rows, missing_conditions, score_cells

_PLACES: dict[str, tuple[str, Colour]] = {
    "reference": ("Reference", "orange"),
    "site": ("Site, at the sensor", "green"),
    "hub": ("Hub", "blue"),
}
CATEGORY_COLOURS: dict[str, Colour] = {"A+": "purple", "A": "orange", "B": "grey", "C": "sky"}


def wind_climate(run: Run) -> Iterator[Block]:
    energy = run[ENERGY]
    yield Paragraph(
        f"The long-term mean speed at the hub, {energy.hub_height_m:g} m, is {energy.hub_mean_speed:.2f} m/s."
    )
    chart = Chart(
        Axis(SPEED, 0, min(energy.speeds["hub"].edges[-1], 4 * energy.hub_mean_speed + 2)), Axis("% per m/s", 0)
    )
    for place, histogram in energy.speeds.items():
        name, colour = _PLACES[place]
        steps = np.repeat(histogram.edges, 2)[1:-1], np.repeat(100 * histogram.density, 2)
        chart.add("line", *steps, colour, f"{name}: mean {histogram.mean:.2f} m/s")
    yield Figure("Long-term distribution of the wind speed", [chart], 160)
    columns = [list(each.density) for each in energy.speeds.values()]
    rows: list[Row] = [
        (*numbers("d", low, low + 1), *numbers(".2%", *(each[low] if low < len(each) else 0 for each in columns)))
        for low in range(max(map(len, columns)))
    ]
    headers = ("From, m/s", "To, m/s", *(_PLACES[place][0] for place in energy.speeds))
    yield Table("Speed distribution", "Long-term share of time in each speed bin", headers, rows, printed=0)
    yield from _roses(run)
    for mast in run.project.masts or [None]:
        if table := attempted(run.at(mast), SECTOR_TABLE)[0]:
            yield sector_table(table)


def _rose(run: Run) -> tuple[Rose | None, str]:
    curve = run.settings.turbine.curve if run.settings.turbine else None
    if climate := run.project.climate:
        return rose_of_climate(climate, curve), f"The climate's roses at {climate.height_m:g} m"
    if (rose := rose_of_bins(hub_bins(run), SECTORS, curve)) is None:
        return None, "Neither the long record nor the site has directions, so there is no wind rose."
    return rose, "Long-term roses at the hub"


def _roses(run: Run) -> Iterator[Block]:
    rose, caption = _rose(run)
    if rose is None:
        yield Paragraph(caption)
        return
    named = {"Share of time": rose.time, "Share of energy": rose.energy}
    charts = [rose_chart(title, shares, rose.offset_deg) for title, shares in named.items()]
    yield Figure(f"{caption}, by where the wind comes from", charts, 205)
    rows = [
        (Number((rose.offset_deg + n * 360 / len(rose.time)) % 360, "g", "°"), *numbers(".1%", time.sum(), mwh.sum()))
        for n, (time, mwh) in enumerate(zip(rose.time, rose.energy, strict=True))
    ]
    yield Table("Rose", caption, ("Sector", *named), rows, printed=0)


def distributions(run: Run) -> Iterator[Block]:
    if run.project.climate:
        yield Paragraph("A wind climate has no time series to fit distributions to.")
        return
    comparison = run[COMPARISON]
    advice = f" The best suited is {MODELS[comparison.best].title}. {comparison.reason}" if comparison.best else ""
    if run[ENERGY].method == "calibrated" and run.settings.distribution.model is None:
        advice += " The energy is computed from the long-term speeds themselves, and not from any of these models."
    yield Paragraph(f"The models are fitted to {comparison.count:,} speeds: {comparison.name}.{advice}")
    rows = [(MODELS[name].title, *score_cells(comparison, name)) for name in comparison.fits]
    best = [index for index, name in enumerate(comparison.fits) if name == comparison.best]
    rows += [(MODELS[name].title, why) for name, why in comparison.refused.items()]
    yield Table(
        "Distributions",
        "Goodness of fit. The best suited model is bold.",
        ("Model", "Parameters", *(score.title for score in SCORES)),
        rows,
        " ".join(f"{score.title}: {score.tip}" for score in SCORES),
        best,
    )


def conditions(run: Run) -> Iterator[Block]:
    site, why_not = attempted(run, CONDITIONS)
    if site is None:
        yield Paragraph("Turbulence and extreme wind need a time series." if run.project.climate else why_not)
        return
    if found := site.site_class:
        yield Paragraph(" ".join((f"The indicated IEC class is {found.name}.", *found.reasons, CAVEAT)))
    yield Table("Site conditions", f"Conditions at {site.place}", CONDITION_HEADERS, condition_rows(site))
    yield from bullets([*site.findings, *dict.fromkeys(missing_conditions(site))])
    if turbulence := site.turbulence:
        yield Figure("Turbulence intensity, with the IEC categories", [_turbulence_chart(turbulence.by_speed)], 165)
        for by, unit, bins in (("speed", SPEED, turbulence.by_speed), ("sector", "Sector, °", turbulence.by_sector)):
            if bins:
                figures = zip(bins.centres, bins.mean, bins.representative, bins.percentile_90, strict=True)
                rows: list[Row] = [(Number(centre, "g"), *numbers(".1%", *rest)) for centre, *rest in figures]
                headers = (unit, "Mean", "Representative", "90th percentile")
                yield Table(f"Turbulence by {by}", f"Turbulence intensity by {by}", headers, rows, printed=0)
    named = (("Annual maxima", site.extreme.annual), ("Peaks over threshold", site.extreme.storms))
    if fits := {name: fit for name, fit in named if fit}:
        yield Figure(f"Extreme wind at {site.place}", [_levels_chart(*each) for each in fits.items()], 165)
        levels: list[Row] = [(name, *numbers(".1f", *fit.fifty_year, fit.years)) for name, fit in fits.items()]
        caption = f"The 50-year wind at {site.place}, m/s, with its {CONFIDENCE:.0%} interval"
        yield Table("Extreme wind", caption, ("From", "Speed", "Low", "High", "Years of data"), levels, printed=0)


def _turbulence_chart(bins: Intensities) -> Chart:
    speeds = np.linspace(2.5, max(bins.centres[-1] + 1, 20), 60)
    chart = Chart(Axis(SPEED, 0, speeds[-1]), Axis("Intensity, %", 0, max(35, 110 * bins.representative.max())))
    for category, colour in CATEGORY_COLOURS.items():
        chart.add("dashes", speeds, 100 * iec.normal_turbulence(category, speeds), colour, category)
    measured: dict[Colour, tuple[str, np.ndarray]] = {
        "blue": ("Mean", bins.mean),
        "red": ("Representative", bins.representative),
    }
    for colour, (name, values) in measured.items():
        chart.add("line", bins.centres, 100 * values, colour)
        chart.add("dots", bins.centres, 100 * values, colour, name)
    return chart


def _levels_chart(name: str, fit: ReturnLevels) -> Chart:
    periods, ticks = np.log10(fit.periods), [(np.log10(years), str(years)) for years in (1, 2, 5, 10, 20, 50, 100)]
    across = Axis("Return period, years", -0.05, periods[-1], ticks)
    chart = Chart(across, Axis(SPEED), f"{name}: {fit.fifty_year[0]:.1f} m/s in 50 years")
    chart.band(periods, fit.lows, fit.highs, "blue", f"{CONFIDENCE:.0%} interval")
    chart.add("line", periods, fit.levels, "blue", "Fit")
    chart.add("dots", np.log10(fit.peak_periods), fit.peaks, "orange", "Peaks")
    return chart

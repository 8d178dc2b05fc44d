"""`windstudio inspect`: what was read."""

from argparse import Namespace

from windstudio.cli.inputs import read_files
from windstudio.cli.output import Output, figure, table, warning_lines
from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.averaging import step_text
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.mast import MastDescription
from windstudio.core.data.series.summary import summarise
from windstudio.core.data.turbine import Turbine
from windstudio.core.data.wind_climate import WindClimate
from windstudio.io.importing.kinds import kind_of
from windstudio.io.site.mast_description import read_mast_description
from windstudio.io.site.wasp_tab import read_wasp_tab
from windstudio.io.turbines.formats import read_turbine


def inspect(options: Namespace, monitor: Monitor) -> Output:
    first = options.files[0]
    kind = kind_of(first) if len(options.files) == 1 else "series"
    if kind == "turbine":
        return _turbine(read_turbine(first))
    if kind == "climate":
        return _climate(read_wasp_tab(first))
    if kind == "mast":
        return _mast(read_mast_description(first))
    if kind == "project":
        raise InputError(f"{first.name} is a project. Open it in the window, or give it to 'assess'.")
    if kind == "speeds":
        raise InputError(f"{first.name} is one column with no time stamps. Give it to 'fit' as a list of speeds.")
    if kind == "cleaning_log":
        raise InputError(f"{first.name} is a cleaning log. Give it to 'assess' with --cleaning.")
    return _series(read_files(options.files, options, monitor))


def _series(dataset: Dataset) -> Output:
    description, records = dataset.description, dataset.records
    summaries = [(c, summarise(dataset.values(c.name), c.quantity)) for c in description.channels]
    start, end = map(str, dataset.starts[[0, -1]])
    data = {
        "kind": "series",
        "format": description.format,
        "records": len(records),
        "start": start,
        "end": end,
        "step_seconds": records.step_seconds,
        "clock": description.clock.model_dump(),
        "position": description.position.model_dump(),
        "warnings": description.warnings,
        "channels": [
            {
                "name": channel.name,
                "quantity": channel.quantity,
                "height_m": channel.height_m,
                "boom_deg": channel.boom_deg,
                "unit": channel.quantity.unit,
                "file_unit": channel.unit,
                "valid": summary.valid,
                "mean": summary.mean,
            }
            for channel, summary in summaries
        ],
    }
    rows = [
        [c.name, c.quantity.label, c.quantity.unit, figure(c.height_m, "g"), f"{s.valid:,}", figure(s.mean, ".4f")]
        for c, s in summaries
    ]
    lines = [
        f"{description.format}: {len(records):,} records, every {step_text(records.step_seconds)}, {start} to {end}",
        "",
        *table([["Channel", "Quantity", "Unit", "Height, m", "Valid", "Mean"], *rows], text_columns=3),
        *warning_lines(description.warnings),
    ]
    return Output(data, "\n".join(lines))


def _climate(climate: WindClimate) -> Output:
    sectors, bins = len(climate.shares), len(climate.edges) - 1
    data = {
        "kind": "climate",
        "height_m": climate.height_m,
        "sectors": sectors,
        "bins": bins,
        "mean_speed": climate.mean_speed,
    }
    return Output(
        data,
        f"Wind climate at {climate.height_m:g} m: {sectors} sectors, {bins} bins, mean {climate.mean_speed:.4f} m/s",
    )


def _mast(mast: MastDescription) -> Output:
    data = {
        "kind": "mast",
        "version": mast.version,
        "station_type": mast.station_type,
        "measurement_points": len(mast.points),
        "wind_speed_heights_m": mast.speed_heights_m,
    }
    heights = ", ".join(f"{height:g}" for height in mast.speed_heights_m)
    return Output(
        data,
        f"IEA Task 43, {mast.station_type}: {len(mast.points)} measurement points, speeds at {heights} m",
    )


def _turbine(turbine: Turbine) -> Output:
    curve = turbine.curve
    data = {
        "kind": "turbine",
        "name": turbine.name,
        "rotor_diameter_m": turbine.rotor_diameter_m,
        "tables": [each.model_dump() for each in turbine.tables],
    }
    rows = [[f"{speed:g}", f"{power:,.1f}"] for speed, power in zip(curve.speed, curve.power_kw, strict=True)]
    lines = [
        f"Power curve at {curve.density:g} kg/m³: {curve.rated_kw:,.0f} kW, cut-in {curve.cut_in:g}, "
        f"rated {curve.rated_speed:g} and cut-out {curve.cut_out:g} m/s",
        "",
        *table([["Speed, m/s", "Power, kW"], *rows], text_columns=0),
    ]
    return Output(data, "\n".join(lines))

"""The turbine and its power curve."""

from collections.abc import Iterator

import numpy as np

from windstudio.core.base.notices import informative
from windstudio.core.pipeline.energy.basis import machine_of
from windstudio.core.pipeline.stage import Run
from windstudio.report.cells import Number, Row
from windstudio.report.charts import SPEED, Axis, Chart
from windstudio.report.content import Block, Figure, Paragraph, Table


def turbine(run: Run) -> Iterator[Block]:
    machine = machine_of(run)
    own, curve = machine.turbine, machine.turbine.curve
    air = "The curve is used as tabulated, with no correction for air density."
    if machine.air:
        air = " ".join(notice.message for notice in informative(machine.air.notices))
    origin = f" Its source: {own.source.rstrip('.')}." if own.source else ""
    mode = f" The operating mode is {curve.mode}." if curve.mode else ""
    yield Paragraph(f"The turbine is {own.name}, {own.regulation}-regulated.{origin}{mode} {air}")
    figures = {
        "Rated\npower, kW": Number(curve.rated_kw),
        "Rotor\ndiameter, m": Number(own.rotor_diameter_m, "g"),
        "Hub\nheight, m": Number(machine.hub_m, "g"),
        "Cut-in,\nm/s": Number(curve.cut_in, "g"),
        "Rated\nspeed, m/s": Number(curve.rated_speed, "g"),
        "Cut-out,\nm/s": Number(curve.cut_out, "g"),
        "Curve's air,\nkg/m³": Number(curve.density, ".3f"),
        "Site's air,\nkg/m³": Number(machine.air.density if machine.air and machine.air.known else None, ".3f"),
    }
    yield Table("Turbine", f"Main figures of {own.name}", list(figures), [list(figures.values())])
    speeds = np.linspace(0, curve.speed[-1] + 2, 500)
    chart = Chart(Axis(SPEED, 0, speeds[-1]), Axis("Power, kW", 0))
    if own.original:
        chart.add("dashes", speeds, own.original.curve.power(speeds), "grey", "Before the author's edits")
    chart.add("line", speeds, machine.power(speeds), "blue", f"As used, at {machine.density:.3f} kg/m³")
    chart.add("dots", curve.speed, curve.power_kw, "orange", f"As tabulated, at {curve.density:.3f} kg/m³")
    yield Figure("Power curve", [chart], 160)
    rows: list[Row] = [
        (Number(v, ".10g"), Number(kw, ",.1f")) for v, kw in zip(curve.speed, curve.power_kw, strict=True)
    ]
    yield Table("Power curve", "The power curve, as tabulated", ("m/s", "kW"), rows, folds=5)

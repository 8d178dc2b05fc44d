"""The thrust coefficient, whose points drag, and the power coefficient under the Betz limit."""

import numpy as np
import pyqtgraph as pg

from windstudio.core.base.model import Floats
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.power.rotor import BETZ_LIMIT, power_coefficients
from windstudio.gui.plots.curve_editor.draft import Draft
from windstudio.gui.plots.curve_editor.point_plot import PointPlot
from windstudio.gui.plots.curve_editor.shapes import Shape
from windstudio.gui.plots.plot import pen
from windstudio.report.colours import BLUE, GREEN, GREY, RED


class CoefficientPlot(PointPlot):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft, "Coefficients", "", "Coefficient", GREEN)
        self.column = "thrust"
        self.title.hide()
        self._readout.hide()
        self._diameter_m: float | None = None
        self._betz = self.add(pg.InfiniteLine(BETZ_LIMIT, angle=0, pen=pen(RED, 1, dashed=True)))
        self._ghost, self._power, self._thrust = (
            self.add(Shape(line)) for line in (pen(GREY, 2, True), pen(BLUE), pen(GREEN))
        )
        self.axes.vb.setMouseEnabled(y=False)

    def heights(self) -> Floats:
        return np.array(self.draft.curve.thrust or ())

    def step(self) -> float:
        return 0.01

    def describe(self, point: int) -> str:
        return f"{self.draft.curve.speed[point]:g} m/s,  Ct {self.heights()[point]:.3f}"

    def prepare(self, curve: PowerCurve, original: PowerCurve, diameter_m: float | None) -> None:
        self._diameter_m = diameter_m
        self.setVisible(bool(diameter_m or curve.thrust))
        self._betz.setVisible(bool(diameter_m))
        self._ghost.setVisible(bool(original.thrust and original != curve))
        if original.thrust:
            self._ghost.trace(np.array(original.speed), np.array(original.thrust))
        self.axes.setYRange(-0.05, 1.1 * max(1, *(curve.thrust or (0,))), padding=0)
        self._entries.clear()
        if curve.thrust:
            self.name("Thrust, Ct", GREEN, "━")
        if diameter_m:
            self.name("Power, Cp", BLUE, "━")
            self.name("Betz limit", RED, "╍╍")

    def draw_curve(self) -> None:
        curve = self.draft.curve
        speed, thrust = np.array(curve.speed), self.heights()
        power = np.minimum(power_coefficients(curve, self._diameter_m), 10) if self._diameter_m else np.zeros(0)
        self._power.trace(speed[: len(power)], power)
        self._thrust.trace(speed[: len(thrust)], thrust)
        self.draw_handles()

    def _go_home(self) -> None:
        """The speeds follow the power plot's."""

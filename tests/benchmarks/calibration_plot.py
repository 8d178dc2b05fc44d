"""`python -m tests.benchmarks.calibration_plot FILE.png` runs the daily trials, and plots how they met each P-value."""

import os
import sys

import numpy as np
from PySide6.QtWidgets import QApplication, QHBoxLayout, QWidget

from tests.benchmarks.daily_trials import REANALYSES, STATIONS, pooled
from tests.validation.backtest import EXCEEDANCE
from windstudio.gui.plots.plot import Plot
from windstudio.gui.theme import apply_theme
from windstudio.report.colours import BLUE, GREY, ORANGE, RED, SKY


def daily(names):
    for method, name, colours in (
        ("calibrated", "Calibrated", (SKY, BLUE)),
        ("customary", "The trade's rule", (ORANGE, RED)),
    ):
        for (years, horizon), colour in zip({1: "next year", 10: "ten years"}.items(), colours, strict=True):
            found = pooled(names, method)
            met = [trial.truth[years] >= forecast[years] for _, trial, forecast in found if years in trial.truth]
            yield f"{name}, {horizon}", colour, np.mean(met, axis=0)


def draw(path):
    apply_theme("light")
    page = QWidget()
    row, ends = QHBoxLayout(page), np.array([0, 100])
    for title, lines in (
        ("Daily data, a station as the reference", daily(STATIONS)),
        ("Daily data, a reanalysis as the reference", daily(REANALYSES)),
    ):
        plot = Plot(title, "Stated chance of being met, %", "Met in, % of trials")
        plot.line(ends, ends, GREY, "Ideal", dashed=True, width=1)
        for name, colour, shares in lines:
            plot.line(EXCEEDANCE, 100 * shares, colour, name)
            plot.points(EXCEEDANCE, 100 * shares, colour, size=6, alpha=255)
        plot.frame((-4, 108), (-4, 106))
        row.addWidget(plot, 1)
    page.resize(900, 420)
    page.show()
    QApplication.processEvents()
    if not page.grab().save(path):
        sys.exit(f"{path} cannot be written.")


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    draw(sys.argv[1])

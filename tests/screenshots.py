"""`python -m tests.screenshots` follows docs/tutorial.md in a real window, and renews the manual's pictures on the way.

It needs a display of 1366 x 768 or more, and Poppler's `pdftoppm` for the picture of the report.
"""

import os
import subprocess
import tempfile
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np
from PIL import Image
from PySide6.QtCore import QRect, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog
from scipy.spatial import KDTree

from tests.benchmarks.window import real_window, settle
from tests.flow_models import points
from tests.gui import map_driving
from tests.gui.driving import LEFT, drag, drop, field, panel_of, pick, press, type_into
from windstudio.core.data.layout import MastPoint
from windstudio.core.data.resource import Grid
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.units import Quantity
from windstudio.gui.importing.dialog import ImportDialog
from windstudio.gui.panels import catalogue
from windstudio.io.projects.example_files import FOLDER

IMAGES = Path(__file__).parents[1] / "docs" / "images"
WINDOW = (1366, 740)
PAGE_WIDTH = 840  # pixels, which the manual's browser shows without shrinking
FOOT = 20  # pixels, for the label


def save(picture, name):
    """Framed, labelled as synthetic, and with a palette, which makes the file a third of the size."""
    framed = QImage(picture.width() + 2, picture.height() + FOOT + 1, QImage.Format.Format_RGB32)
    framed.fill(QColor("#d5d9de"))
    with QPainter(framed) as painter:
        painter.drawImage(1, 1, picture)
        painter.setPen(QColor("#3c434b"))
        foot = QRect(0, picture.height() + 1, picture.width() - 6, FOOT)
        painter.drawText(foot, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, "Synthetic data")
    whole = Image.frombuffer("RGB", framed.size().toTuple(), bytes(framed.constBits()), "raw", "BGRX", 0, 1)
    with_palette(whole).save(IMAGES / f"{name}.png", optimize=True)


def with_palette(picture):
    """The commonest colours stay exact, or a pale fill would take the colour of the window behind it."""
    pixels = np.asarray(picture).reshape(-1, 3)
    colours, index, counts = np.unique(pixels, axis=0, return_inverse=True, return_counts=True)
    spread = np.reshape(picture.quantize(192, Image.Quantize.MAXCOVERAGE).getpalette(), (-1, 3))[:192]
    palette = np.vstack((colours[np.argsort(-counts)[:64]], spread)).astype(np.uint8)
    nearest = KDTree(palette).query(colours)[1].astype(np.uint8)
    indexed = Image.frombytes("P", picture.size, nearest[index.ravel()].tobytes())
    indexed.putpalette(palette.tobytes())
    return indexed


def grab(widget, height=-1):
    return widget.grab(QRect(0, 0, widget.width(), height)).toImage()


def go(window, entry, tab=""):
    press(window, entry.title)
    panel = panel_of(window, entry)
    settle(window)
    panel.pages.turn_to(tab)
    settle(window)
    return panel


@contextmanager
def page_sized(window, width, height):
    room = window.centre.scroller.size()
    window.resize(window.width() + width - room.width(), window.height() + height - room.height())
    settle(window)
    yield
    window.resize(*WINDOW)
    settle(window)


def take(window, name, entry, tab="", height=560, top=-1):
    """A panel's page at this height, without the docks. `top` keeps only so many pixels of it."""
    pages = go(window, entry, tab).pages
    with page_sized(window, PAGE_WIDTH, height):
        save(grab(pages, top), name)


def undo_the_drag(window, before):
    settle(window)
    assert window.workspace.project != before, "the drag changed nothing"
    window.undo_action.trigger()
    settle(window)
    assert window.workspace.project == before


def click(parent, text):
    buttons = (each for each in parent.findChildren(QAbstractButton) if each.isVisible())
    QTest.mouseClick(next(each for each in buttons if each.text().replace("&", "") == text), LEFT)


def choose(menus, text):
    """An entry of the menu bar."""
    entries = (entry for menu in menus.actions() for entry in menu.menu().actions())
    next(entry for entry in entries if entry.text().replace("&", "") == text).trigger()


def pick_turbine(choice, text):
    choice.setFocus()
    choice.entry.selectAll()
    QTest.keyClicks(choice.entry, text)
    QTest.keyClick(choice.matches.popup(), Qt.Key.Key_Return)


def bring_the_data(window, home):
    with patch.object(QFileDialog, "getExistingDirectory", return_value=str(home)):
        choose(window.menuBar(), "Write the tutorial's files…")
    settle(window)
    with patch.object(QFileDialog, "getOpenFileNames", return_value=([str(home / FOLDER / "Synthetic mast.csv")], "")):
        choose(window.menuBar(), "Import files…")
    settle(window)
    preview = window.findChild(ImportDialog)
    preview.resize(1200, 470)
    settle(window)
    whole = grab(preview)
    save(whole.copy(whole.width() - PAGE_WIDTH, 0, PAGE_WIDTH, whole.height()), "import")
    save(whole.copy(0, 0, PAGE_WIDTH, 300), "import-tally")
    click(preview, "Confirm all 5")
    settle(window)
    click(preview, "Import")
    settle(window)
    drop(window, home / FOLDER / "Synthetic reference.csv")
    settle(window)


def check_the_data(window):
    data = go(window, catalogue.DATA)
    series = field(data.form, "Series")
    QTest.mouseClick(series.viewport(), LEFT, pos=series.visualItemRect(series.item(0)).center())
    take(window, "time-series", catalogue.DATA, "Time series", height=600)
    take(window, "assumptions", catalogue.DATA, "Sensors > Assumptions", height=620, top=555)
    take(window, "events", catalogue.DATA, "Events")
    click(data.pages, "Accept flag")
    settle(window)


def pick_the_turbine(window):
    panel = go(window, catalogue.TURBINE)
    pick_turbine(panel.turbine, "IEA 3.4")
    type_into(panel.hub_height, "100")
    take(window, "turbine", catalogue.TURBINE)
    before = window.workspace.project
    drag(panel.curve.editor, (7, float(before.settings.turbine.curve.power(np.array(7.0)))), (7, 1600))
    undo_the_drag(window, before)


def check_the_wind(window):
    take(window, "site-conditions", catalogue.DATA, "Site conditions", top=345)
    take(window, "long-term", catalogue.MCP_SHEAR, "Overview", height=440)
    take(window, "references", catalogue.MCP_SHEAR, "References", height=420)
    take(window, "mcp", catalogue.MCP_SHEAR, "MCP > Methods", height=640)
    take(window, "shear", catalogue.MCP_SHEAR, "Shear > Profile", height=530)
    take(window, "distributions", catalogue.MODELS, "Distribution > Compare", height=620)


def lay_out_the_farm(window, home):
    drop(window, *(home / FOLDER / f"Synthetic {name}.csv" for name in ("turbines", "boundary", "mast position")))
    settle(window)
    with page_sized(window, PAGE_WIDTH - window.docks.summary.width(), 620):
        page = window.centre.scroller
        corner = page.mapTo(window, page.rect().topLeft())
        save(window.grab(QRect(corner, QSize(window.width() - corner.x(), page.height()))).toImage(), "map")
    before, view = window.workspace.project, panel_of(window, catalogue.LAYOUT).pages.currentWidget().map
    map_driving.drag(view, map_driving.place_of(view, 6), (300, 250))
    undo_the_drag(window, before)
    take(window, "wakes", catalogue.LAYOUT, "Wakes", height=480)


def read_the_result(window):
    click(go(window, catalogue.LOSSES).form, "Curtailment is confirmed")
    take(window, "losses", catalogue.LOSSES, "Losses", height=565)
    take(window, "results", catalogue.RESULTS, "Energy")
    take(window, "budget", catalogue.RESULTS, "Uncertainty")
    take(window, "risk", catalogue.FARM, "Revenue", height=520)


def write_the_report(window, home):
    def fill_in():
        dialog = QApplication.activeModalWidget()
        QTest.keyClicks(dialog.fields["project"], "Synthetic farm")
        dialog.resize(PAGE_WIDTH, dialog.height())
        settle(window)
        save(grab(dialog), "report-dialog")
        click(dialog, "Write PDF…")

    QTimer.singleShot(1000, fill_in)
    with patch("windstudio.gui.report.actions.ask_new_file", return_value=home / "report.pdf"):
        press(window, "Report")
    settle(window)
    subprocess.run(["pdftoppm", "-png", "-singlefile", "-r", "90", home / "report.pdf", home / "report"], check=True)
    page = QImage(str(home / "report.png"))
    save(page.copy(0, 50, page.width(), 590), "report")


def save_and_reopen(window, home):
    path = home / "Synthetic farm.windstudio"
    with patch("windstudio.gui.files.actions.ask_new_file", return_value=path):
        choose(window.menuBar(), "Save")
    settle(window)
    drop(window, path)
    settle(window)
    go(window, catalogue.LAYOUT, "Map")
    window.statusBar().clearMessage()
    save(grab(window), "layout")


def go_further(window):
    """What the guide shows beyond the tutorial. Each edit is taken back."""
    document = window.workspace.document
    farm = document.project

    document.set("Change hub height", "hub_height_m", 130)
    settle(window)
    window.summary.rows.steps["hub"].row.spread.click()
    settle(window)
    save(grab(window.summary), "chain")
    document.edit("Back", farm)

    document.set("State a prior", "prior", farm.settings.prior.changed(kind="speed", mean_speed=7.2, margin=0.5))
    take(window, "prior", catalogue.MODELS, "Prior", height=460)
    document.edit("Add a mast", with_second_mast(farm))
    take(window, "masts", catalogue.LAYOUT, "Masts", height=600)
    document.edit("Back", farm)

    results = go(window, catalogue.RESULTS, "Compare > Scenarios")
    pick_turbine(field(results.form, "Compare with…"), "V112/3300")
    take(window, "compare", catalogue.RESULTS, "Compare > Scenarios", height=480)
    document.edit("Back", farm)

    conditions = go(window, catalogue.LAYOUT, "Conditions").pages.currentWidget()
    pick(conditions.farm_class, "IIIB")
    take(window, "conditions", catalogue.LAYOUT, "Conditions", height=600)

    document.edit("Add a resource", replace(farm, resources=(synthetic_hill(),)))
    pick(go(window, catalogue.LAYOUT, "Map").pages.currentWidget().map.toolbar.colouring, "Speed-up")
    take(window, "site-wind", catalogue.LAYOUT, "Map")


def with_second_mast(farm):
    """In the north-east, with the main mast's wind made 4% stronger."""
    site, name = farm.site, "Synthetic north mast"
    speeds = {each.name for each in site.description.measuring(Quantity.SPEED)}
    columns = {column: values * (1.04 if column in speeds else 1) for column, values in site.records.columns.items()}
    mast = Dataset(Records(site.records.stamps, columns), site.description.changed(name=name, role="mast"))
    places = (*farm.settings.layout.masts, MastPoint(name=name, x=700, y=800))
    return farm.with_dataset(mast).with_setting("layout.masts", places)


def synthetic_hill():
    """A resource grid whose wind is strongest in the farm's north-east."""
    grid = Grid(columns=60, rows=40, x=-3000, y=-2000, step_x=100, step_y=100)
    x, y = grid.positions()
    hill = np.exp(-(((x - 500) / 1300) ** 2) - ((y - 600) / 1000) ** 2)
    return points("Synthetic hill.wrg", np.column_stack((x, y)), 0.98 + 0.1 * hill, grid=grid)


def main(home):
    os.environ["WINDSTUDIO_HOME"] = str(home)
    with real_window() as window:
        bring_the_data(window, home)
        check_the_data(window)
        pick_the_turbine(window)
        check_the_wind(window)
        lay_out_the_farm(window, home)
        read_the_result(window)
        write_the_report(window, home)
        save_and_reopen(window, home)
        go_further(window)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))

"""The curve editor under real mouse and key events."""

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QKeyEvent, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.gui.driving import LEFT, NO_KEY, dock_of, drag, field, pick, pixel, press, settle, type_into
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.data.wind_climate import WindClimate
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.project.project import Project
from windstudio.gui.panels.turbine.editor import change_text
from windstudio.gui.theme import THEMES, apply_theme
from windstudio.io.projects.project_file import load_project, save_project

KEY, CTRL, SHIFT = Qt.Key, Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
CURVE = PowerCurve(
    speed=(3, 4, 6, 8, 10, 12, 18, 25),
    power_kw=(0, 80, 400, 1000, 1600, 2000, 2000, 2000),
    thrust=(0, 0.8, 0.8, 0.8, 0.6, 0.4, 0.2, 0.1),
)
MACHINE = Turbine(name="Synthetic", tables=(CURVE,), rotor_diameter_m=100)
EVEN_WIND = WindClimate(name="Even", height_m=80, edges=(6, 8, 10), shares=((0.5, 0.5),))


class Bench:
    """The Turbine panel, in a wind that is even between 6 and 10 m/s, for a mean power of 1,000 kW."""

    def __init__(self, window, qtbot):
        self.window, self.panel, self.view = window, window.turbine, window.turbine.curve
        self.plot, self.table, self.document = self.view.editor, self.view.table, window.workspace.document
        project = Project().with_setting("climate", EVEN_WIND).with_setting("hub_height_m", 80)
        self.document.reset(project.with_setting("turbine", MACHINE), None)
        press(window, "Turbine")
        settle(qtbot, window)
        qtbot.wait(30)

    @property
    def turbine(self):
        return self.document.project.settings.turbine

    @property
    def curve(self):
        return self.turbine.curve

    @property
    def steps(self):
        return self.document.undo_stack.index()

    def mouse(self, act, x, y, held=NO_KEY):
        act(self.plot.canvas.viewport(), LEFT, held, pixel(self.plot, x, y))

    def move(self, x, y):
        QTest.mouseMove(self.plot.canvas.viewport(), pixel(self.plot, x, y))

    def key(self, key, held=NO_KEY):
        QTest.keyClick(self.plot.canvas, key, held)

    def click_cell(self, row, column):
        middle = self.table.visualItemRect(self.table.item(row, column)).center()
        QTest.mouseClick(self.table.viewport(), LEFT, NO_KEY, middle)

    def type_cell(self, row, column, text):
        self.click_cell(row, column)
        QTest.keyClick(self.table, KEY.Key_F2)
        type_into(self.table.indexWidget(self.table.currentIndex()), text)
        QTest.qWait(1)


@pytest.fixture
def bench(window, qtbot):
    return Bench(window, qtbot)


@pytest.fixture(params=["docked", "floating"])
def either(request, bench, qtbot):
    dock_of(bench.window, bench.panel).setFloating(request.param == "floating")
    qtbot.wait(30)
    bench.window.activateWindow()
    qtbot.waitUntil(bench.window.isActiveWindow)
    return bench


def test_points_follow_the_mouse_and_the_keys(either):
    bench, view = either, either.view
    assert view.energy.text() == "8,760" and "past long-term wind" in view.change.text()
    bench.mouse(QTest.mousePress, 8, 1000)
    bench.move(8.1, 1200)
    power = view.draft.curve.power_kw[3]
    assert power == pytest.approx(1200, abs=10) and power % 10 == 0 and bench.steps == 0
    assert bench.plot.tip.text().startswith(f"8 m/s,  {power:,.0f} kW,  Cp 0.4") and bench.plot.tip.isVisible()
    assert bench.table.item(3, 1).text() == f"{power:g}"
    assert view.energy.text() == f"{8.76 * (500 + power / 2):,.0f}"
    assert f"(+{(power - 1000) / 2000:.2%}) from original" in view.change.text()
    bench.mouse(QTest.mouseRelease, 8.1, 1200)
    assert (bench.curve.power_kw[3], bench.steps, bench.turbine.original) == (power, 1, MACHINE)
    bench.key(KEY.Key_Up, SHIFT)
    bench.key(KEY.Key_Left)
    assert (bench.curve.speed[3], bench.curve.power_kw[3], bench.steps) == (7.9, power + 100, 3)
    bench.mouse(QTest.mouseDClick, 15, 1500)
    assert (bench.curve.speed[6], bench.curve.thrust[6], view.draft.selected) == (15, 0.3, (6,))
    bench.key(KEY.Key_Delete)
    assert (len(bench.curve.speed), bench.steps) == (8, 5)
    QTest.mouseClick(field(view, "Restore"), LEFT)
    assert bench.turbine == MACHINE and not view.restore.isEnabled()
    bench.key(KEY.Key_Z, CTRL)
    assert bench.curve.speed[3] == 7.9 and bench.plot.ghost.y_values[4] == 1000


def test_a_tool_is_previewed_and_then_applied(either):
    bench, tools = either, either.panel.tools
    pick(tools.tool, "Derate")
    type_into(tools.fields[0], "-5")
    assert "above 0" in tools.outcome.text() and not tools.apply.isEnabled()
    tools.fields[0].selectAll()
    QTest.keyClicks(tools.fields[0], "1000")
    assert tools.outcome.text() == "−1,314 MWh (−15.00%) a past year" and "Preview" in bench.plot.legend
    assert bench.steps == 0
    QTest.mouseClick(tools.apply, LEFT)
    assert (bench.curve.rated_kw, bench.steps, bench.view.energy.text()) == (1000, 1, "7,446")
    assert "Preview" not in bench.plot.legend


def test_every_tool_works_from_its_first_values(bench):
    tools = bench.panel.tools
    drag(bench.view.coefficients, (8, 0.8), (9, 0.5), pause_ms=0)
    assert bench.curve.thrust[3] == pytest.approx(0.5, abs=0.03) and bench.curve.speed == CURVE.speed
    pick(bench.view.layer, "Scatter")
    top = 2000 + 200 / 6**0.5
    drag(bench.plot, (18, top), (18, 2250), pause_ms=0)
    assert bench.curve.scatter_kw[6] == pytest.approx(250, abs=15) and bench.curve.power_kw == CURVE.power_kw
    for name in ("Smooth", "Ramp", "Estimate", "Use the", "Add a", "Remove", "Scale", "Make"):
        before = bench.steps
        pick(tools.tool, name)
        if name == "Scale":
            type_into(tools.fields[1], "120")
        else:
            QTest.mouseClick(tools.apply, LEFT)
        assert bench.steps == before + 1, name
    assert bench.turbine.name == "Generic 2 MW, 120 m"


def test_several_points_move_together_and_cannot_cross(bench):
    drag(bench.plot, (5, 1300), (9, 200), pause_ms=0)
    assert bench.view.draft.selected == (2, 3) and {cell.row() for cell in bench.table.selectedIndexes()} == {2, 3}
    drag(bench.plot, (8, 1000), (20, 500), pause_ms=0)
    assert (bench.curve.speed[2:5], bench.curve.power_kw[2], bench.steps) == ((7.5, 9.5, 10), 0, 1)
    bench.mouse(QTest.mouseClick, 12, 2000)
    bench.mouse(QTest.mouseClick, 25, 2000, SHIFT)
    bench.mouse(QTest.mouseClick, 18, 2000, CTRL)
    assert bench.view.draft.selected == (5, 7)
    bench.key(KEY.Key_A, CTRL)
    bench.key(KEY.Key_Delete)
    assert "needs 2 to" in bench.view.message.text() and bench.steps == 1
    bench.key(KEY.Key_Escape)
    QTest.mouseClick(bench.view.snap, LEFT, NO_KEY, QPoint(8, bench.view.snap.height() // 2))
    drag(bench.plot, (10, 1600), (20, 1600), pause_ms=0)
    assert (bench.curve.speed[4], bench.curve.power_kw[4]) == (11.99, 1600)


def test_a_held_key_is_one_step_and_escape_or_undo_ends_a_drag(bench):
    bench.mouse(QTest.mouseClick, 8, 1000)
    for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease) * 4:
        QApplication.sendEvent(bench.plot.canvas, QKeyEvent(kind, KEY.Key_Down, NO_KEY, "", True))
    QTest.keyRelease(bench.plot.canvas, KEY.Key_Down)
    assert (bench.curve.power_kw[3], bench.steps) == (960, 1)
    for interrupt, steps in ((lambda: bench.key(KEY.Key_Escape), 1), (bench.document.undo_stack.undo, 0)):
        bench.mouse(QTest.mousePress, 6, 400)
        bench.move(6, 1500)
        assert "Betz" in bench.view.message.text()
        interrupt()
        bench.move(6, 1600)
        bench.mouse(QTest.mouseRelease, 6, 1600)
        assert (bench.steps, bench.view.draft.curve) == (steps, bench.curve)
        assert "Betz" not in bench.view.message.text()


def test_the_flags_move_the_three_speeds(bench):
    for start, end in ((4, 5), (12, 14), (25, 28)):
        drag(bench.plot, (start, 2330), (end, 2330), pause_ms=0)
    assert (bench.curve.cut_in, bench.curve.rated_speed, bench.curve.cut_out, bench.steps) == (5, 14, 28, 3)


def test_the_table_types_copies_and_pastes(bench, qtbot):
    qtbot.waitUntil(bench.window.isActiveWindow)
    bench.type_cell(3, 1, "1100,5")
    assert bench.curve.power_kw[3] == 1100.5
    bench.type_cell(3, 0, "11")
    assert "must rise" in bench.view.message.text() and bench.table.item(3, 0).text() == "8"
    typed, clipboard = bench.curve, QGuiApplication.clipboard()
    bench.table.copy(",", whole=True)
    copied = clipboard.text()
    assert "8\t1100,5\t0,8\t\n" in copied
    clipboard.setText("3,5\t0\n12\t1.500\n20\t1.500\n")
    bench.click_cell(0, 0)
    QTest.keyClick(bench.table, KEY.Key_V, CTRL)
    assert (bench.curve.speed, bench.curve.power_kw, bench.steps) == ((3.5, 12, 20), (0, 1500, 1500), 2)
    bench.click_cell(1, 1)
    QTest.keyClick(bench.table, KEY.Key_C, CTRL)
    assert clipboard.text() == "1500\n"
    clipboard.setText(copied)
    QTest.mouseClick(field(bench.view, "Paste a curve"), LEFT)
    assert bench.curve == typed
    assert bench.document.project.settings.turbine.source.startswith(f"Pasted by the user over {MACHINE.name}.")


def test_tables_follow_an_edit_at_the_sites_density_and_are_saved(bench, qtbot, tmp_path):
    thin = (CURVE.changed(power_kw=[0.8 * power for power in CURVE.power_kw], density=each) for each in (0.9, 1.0))
    bench.document.set("Pick", "turbine", MACHINE.changed(tables=(CURVE, *thin)))
    bench.document.set("Air", "density.value", 0.95)
    assert not (bench.view.energy.text() and bench.view.energy.isEnabled())
    settle(qtbot, bench.window)
    assert bench.view.energy.isEnabled()
    assert bench.view.energy.text() == "7,008" and "Site's 0.950 kg/m³" in bench.plot.legend
    bench.type_cell(3, 1, "1200")
    assert bench.view.energy.text() == "7,709"
    bench.panel.machine.together.click()
    assert "change no energy" in bench.view.message.text()
    pick(bench.panel.machine.table, "1 kg")
    assert bench.table.item(3, 1).text() == "960"
    save_project(tmp_path / "edited.wsp", bench.document.project, {})
    assert load_project(tmp_path / "edited.wsp")[0].settings.turbine == bench.turbine


def test_a_curve_is_made_and_edited_with_no_data(window, qtbot):
    press(window, "Turbine")
    panel = window.turbine
    pick(panel.tools.tool, "Make")
    QTest.mouseClick(panel.tools.apply, LEFT)
    settle(qtbot, window)
    drag(panel.curve.editor, (20, 3000), (20, 2000), pause_ms=0)
    assert window.workspace.project.settings.turbine.curve.power(20) == pytest.approx(2000, abs=20)
    assert "Import" in panel.curve.change.text()
    pick(panel.machine.regulation, "Stall")
    type_into(panel.machine.diameter, "60")
    assert window.workspace.project.settings.turbine.regulation == "stall" and "Betz" in panel.curve.message.text()


def test_a_drag_that_paints_only_what_moved_leaves_no_trace(bench):
    def pixels(picture):
        image = picture.toImage().convertToFormat(QImage.Format.Format_RGB32)
        return np.array(image.constBits()).astype(int)

    def on_screen():
        QTest.qWait(20)
        return pixels(bench.window.screen().grabWindow(bench.window.winId()))

    at_rest = on_screen()
    bench.mouse(QTest.mousePress, 8, 1000)
    for speed, power in ((8, 1500), (9.5, 300), (6.5, 1900), (7, 1200)):
        QTest.mouseMove(bench.plot.canvas.viewport(), pixel(bench.plot, speed, power))
        in_parts = on_screen()
    bench.window.update()
    assert np.abs(in_parts - on_screen()).max() < 40 < np.abs(in_parts - at_rest).max()
    bench.mouse(QTest.mouseRelease, speed, power)


def test_soak_of_2500_moves_with_undo_and_redo(bench):
    """One release of PySide6 aborted after about 1,500 moves."""
    rng, stack, history = np.random.default_rng(0), bench.document.undo_stack, [MACHINE]
    for _ in range(25):
        point = rng.integers(1, 6)
        bench.mouse(QTest.mousePress, bench.curve.speed[point], bench.curve.power_kw[point])
        for speed, power in rng.uniform((2, 100), (14, 1900), (100, 2)):
            at = QPointF(pixel(bench.plot, speed, power))  # QTest would also repaint, which takes most of a step
            move = QMouseEvent(QEvent.Type.MouseMove, at, at, Qt.MouseButton.NoButton, LEFT, NO_KEY)
            QApplication.sendEvent(bench.plot.canvas.viewport(), move)
        bench.mouse(QTest.mouseRelease, speed, power)
        history.append(bench.turbine)
        stack.undo()
        assert bench.view.draft.curve == history[-2].curve
        stack.redo()
        QApplication.processEvents()
    assert bench.steps == 25
    for turbine in reversed(history):
        assert (bench.turbine, bench.view.draft.curve) == (turbine, turbine.curve)
        stack.undo()
    assert not bench.document.modified


def test_the_table_shows_powers_with_decimals_in_full(bench):
    curve = CURVE.changed(power_kw=tuple(5.0004 * each for each in CURVE.power_kw))
    bench.document.set("Scale", "turbine", MACHINE.changed(tables=(curve,)))
    assert bench.table.item(7, 1).text() == "10000.8"
    for column in range(4):
        assert bench.table.columnWidth(column) >= bench.table.sizeHintForColumn(column)


def test_the_dock_bridges_the_past_energy_and_the_forecast(loaded, qtbot):
    press(loaded, "Turbine")
    for method, reason in (("calibrated", "a forecast"), ("deterministic", "fits a distribution")):
        loaded.workspace.document.set("Change", "simulation.method", method)
        settle(qtbot, loaded)
        energy, said = loaded.workspace.analysis.current(ENERGY), loaded.turbine.forecast.text
        past = float(loaded.turbine.curve.energy.text().replace(",", ""))
        gap = float(said.split(": ")[1].split()[0].replace("−", "-").replace(",", ""))
        assert reason in loaded.turbine.forecast.toolTip()
        assert past + gap == pytest.approx(energy.gross[loaded.workspace.project.horizon].exceeded(50), abs=1)
    loaded.workspace.document.set("Change", "turbine", None)
    settle(qtbot, loaded)
    assert loaded.turbine.forecast.text == ""


def test_enter_goes_down_the_table_unless_the_typing_is_refused(bench, qtbot):
    bench.click_cell(3, 1)
    for text, row in (("900", 4), ("much", 4), ("1500", 5)):
        QTest.keyClick(bench.table, KEY.Key_F2)
        type_into(bench.table.indexWidget(bench.table.currentIndex()), text)
        QApplication.processEvents()
        assert (bench.table.currentRow(), bench.table.currentColumn()) == (row, 1)
    assert bench.curve.power_kw[3:6] == (900, 1500, 2000)


def test_a_change_that_rounds_to_nothing_has_no_minus():
    assert change_text(9999.9, 10000) == "+0 MWh (+0.00%)"
    assert change_text(9000, 10000) == "−1,000 MWh (−10.00%)"


def test_a_missing_thrust_is_drawn_as_an_estimate_which_follows_the_rotor_once_written(bench, qtbot):
    plot = bench.view.coefficients
    assert not len(plot.automatic_thrust())
    bench.document.set("No thrust", "turbine", MACHINE.with_curve(CURVE.changed(thrust=None)))
    settle(qtbot, bench.window)
    automatic = plot.automatic_thrust()
    assert automatic[3] == pytest.approx(0.81) and not len(plot.heights())
    pick(bench.panel.tools.tool, "Estimate the thrust")
    bench.panel.tools.apply.click()
    assert (bench.curve.thrust, bench.curve.thrust_origin) == (pytest.approx(automatic, abs=1e-3), "estimated")
    type_into(field(dock_of(bench.window, bench.panel), "Rotor diameter"), "80")
    assert bench.curve.thrust[5] > automatic[5] + 0.05
    bench.document.undo_stack.undo()
    assert bench.curve.thrust == pytest.approx(automatic, abs=1e-3)


def test_the_grey_of_the_scatter_follows_the_theme_and_edits_nothing(bench):
    try:
        apply_theme("dark")
        QApplication.processEvents()
        assert bench.table.item(0, 3).foreground().color().name() == THEMES["dark"].muted and bench.steps == 0
    finally:
        apply_theme("light")

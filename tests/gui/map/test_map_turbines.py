import random

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.farms import grid
from tests.gui import map_driving as user
from tests.gui.driving import LEFT
from tests.gui.map_driving import CTRL, KEY, RIGHT, SHIFT
from windstudio.core.project.project import Project
from windstudio.gui.panels.layout.map import words

START = [tuple(point) for point in grid().positions]


def test_a_project_with_nothing_in_it_takes_turbines_and_neighbours(view, qtbot):
    view.open(Project())
    view.at_five_metres()
    assert view.canvas.isVisible() and not view.strip.isVisible()
    user.add_turbines(view, [(0, 0), (500, 250)])
    qtbot.waitUntil(view.strip.isVisible)
    user.add_turbines(view, [(-500, 100)], neighbours=True)
    found = [(each.name, each.x, each.y, each.neighbour) for each in view.turbines]
    assert found == [("T1", 0, 0, False), ("T2", 500, 250, False), ("N1", -500, 100, True)]
    assert view.steps == ["Add a turbine", "Add a turbine", "Add a neighbour"]
    assert view.canvas.view.scale == 5 and "Import the site" in view.strip.text()


def test_a_double_click_with_the_turbine_tool_adds_only_one(view):
    user.use_tool(view, "turbine")
    user.double_click(view, (-500, 0))
    assert view.points == [*START, (-500, 0)] and not view.commands.prompt.isVisible()


def test_clicks_and_a_band_select(view):
    for point, held, selected in (((0, 0), user.NO_KEY, (0,)), ((450, 0), SHIFT, (0, 2)), ((0, 0), CTRL, (2,))):
        user.click(view, point, held)
        assert view.selection.indices == selected
    user.drag(view, (700, -200), (1100, 600), SHIFT)
    assert view.selection.indices == (2, 4, 5)
    user.drag(view, (-200, -200), (200, 600), midway=lambda: user.key(view, KEY.Key_Escape))
    assert view.selection.indices == (2, 4, 5)
    user.drag(view, (-200, -200), (200, 600))
    assert view.selection.indices == (0, 1)
    user.key(view, KEY.Key_A, CTRL)
    assert len(view.selection.indices) == 6
    user.click(view, (-600, 0))
    assert view.selection.indices == () and not view.steps


def test_a_drag_moves_the_selection_in_one_step_on_release(view):
    view.selection.select([0, 1])
    user.drag(view, (0, 0), (-300, 105), midway=lambda: pytest.fail("committed early") if view.steps else None)
    assert view.points == [(-300, 105), (-300, 555), *START[2:]] and view.steps == ["Move 2 turbines"]
    user.drag(view, (900, 0), (1200, 50), SHIFT)
    assert view.points[4] == (1200, 0) and view.points[0] == (0, 105)
    view.stack.setIndex(0)
    assert view.points == START and view.draft.positions.tolist() == grid().positions.tolist()


def test_a_trembling_click_moves_nothing(view):
    user.drag(view, (0, 0), (10, 0))
    assert view.selection.indices == (0,) and not view.steps


@pytest.mark.parametrize("interruption", ["escape", "undo", "delete", "open"])
def test_an_interrupted_drag_leaves_no_trace(view, interruption):
    user.add_turbines(view, [(-500, 0)])
    after = []

    def interrupt():
        assert view.draft.positions[6].tolist() != [-500, 0]
        {
            "escape": lambda: user.key(view, KEY.Key_Escape),
            "undo": view.stack.undo,
            "delete": lambda: view.document.set("Delete", "layout.turbines", view.turbines[3:]),
            "open": lambda: view.open(Project()),
        }[interruption]()
        after.append(view.document.project)
        view.canvas.repaint()

    user.drag(view, (-500, 0), (-800, 300), midway=interrupt)
    assert view.document.project is after[0]
    assert [tuple(point) for point in view.draft.positions] == view.points


def test_an_edit_of_another_setting_in_mid_drag_is_kept_with_the_move(view):
    user.drag(view, (0, 0), (-300, 0), midway=lambda: view.document.set("Hub", "hub_height_m", 120))
    assert (view.points[0], view.document.project.settings.hub_height_m) == ((-300, 0), 120)
    assert view.steps == ["Hub", "Move T1"]


def test_a_held_arrow_key_is_one_step(view):
    user.click(view, (0, 0))
    user.hold_key(view, KEY.Key_Left, repeats=4)
    assert not view.steps
    QTest.keyRelease(view.canvas, KEY.Key_Left)
    user.key(view, KEY.Key_Up, SHIFT)
    assert view.points[0] == (-50, 100) and view.steps == ["Nudge T1"] * 2
    user.hold_key(view, KEY.Key_Down, repeats=2)
    user.key(view, KEY.Key_Escape)
    QTest.keyRelease(view.canvas, KEY.Key_Down)
    user.key(view, KEY.Key_Right, CTRL)
    assert view.points[0] == (-50, 100) and view.selection.indices == (1,)
    user.key(view, KEY.Key_Delete)
    assert view.steps[2:] == ["Delete T2"] and len(view.turbines) == 5 and view.selection.indices == ()


def test_renaming_refuses_a_name_that_is_taken(view):
    user.double_click(view, (450, 0))
    for name, fault in (("T1", "Two turbines are named 'T1'."), ("", "The turbine needs a name.")):
        user.answer(view, name)
        assert view.commands.prompt.fault.text() == fault and not view.steps
    user.answer(view, "<b>WTG 3")
    assert view.turbines[2].name == "<b>WTG 3" and view.steps == ["Rename T3"] and view.canvas.hasFocus()
    user.key(view, KEY.Key_F2)
    QTest.keyClicks(view.commands.prompt.field, "other")
    QTest.keyClick(view.commands.prompt.field, KEY.Key_Escape)
    user.key(view, KEY.Key_F2)
    QTest.keyClicks(view.commands.prompt.field, "kept")
    user.click(view, (-600, 0))
    assert view.turbines[2].name == "kept" and len(view.steps) == 2


def test_the_handle_and_a_typed_angle_rotate_about_the_centre(view):
    view.selection.select([0, 1])
    user.drag(view, user.knob(view), (600, 225))  # from north of the centre to east of it
    assert view.points[:2] == [(-225, 225), (225, 225)] and view.steps == ["Rotate 2 turbines"]
    user.choose(user.menu_at(view, (225, 225)), "Rotate")
    user.answer(view, "east")
    assert "not a number" in view.commands.prompt.fault.text()
    user.answer(view, "-90")
    assert view.points == START and len(view.steps) == 2


def test_the_menu_acts_on_what_was_clicked(view):
    user.choose(user.menu_at(view, (900, 450)), "Count as neighbouring")
    user.choose(user.menu_at(view, (-500, 0)), "Add a turbine here")
    user.choose(user.menu_at(view, (0, 0)), "Delete")
    assert [each.name for each in view.turbines if each.neighbour] == ["T6"]
    assert view.points == [*START[1:], (-500, 0)]
    menu = user.menu_at(view, (450, 0))
    view.stack.undo()
    assert not menu.isVisible()


def test_breaches_are_marked_during_the_drag(view):
    user.draw_area(view, "boundary", [(-200, -200), (1100, -200), (1100, 650), (-200, 650)])
    user.draw_area(view, "exclusion", [(100, 100), (300, 100), (300, 300), (100, 300)])
    user.press(view, (0, 0))
    for point, counts, tip in (
        ((275, 0), ["2 too close"], "Too close to T3"),  # 175 m, and two rotors are 180 m
        ((265, 0), [], "185 m (2.1 D) to T3"),
        ((-300, 0), ["1 outside the boundary"], "Outside the boundary"),
        ((200, 200), ["1 in an exclusion"], "In an exclusion"),
    ):
        user.move(view, point, buttons=LEFT)
        view.canvas.repaint()
        assert (list(words.breach_counts(view.scene)), view.scene.hand.tip[-1]) == (counts, tip)
    user.release(view, point)
    assert list(words.breach_counts(view.scene)) == ["1 in an exclusion"]


def test_pan_zoom_and_fit_change_only_the_view(view):
    place = user.pixel(view, (900, 450))
    user.wheel(view, (900, 450), 2)
    assert user.pixel(view, (900, 450)) == place and view.canvas.view.scale == pytest.approx(5 / 1.25**2)
    for button in (RIGHT, Qt.MouseButton.MiddleButton):
        view.at_five_metres()
        user.drag(view, (0, 0), (500, -250), button=button)
        assert user.pixel(view, (0, 0)).toTuple() == (380, 430)
    user.key(view, KEY.Key_Home)
    frame, pixels = view.canvas.view.frame, view.canvas.view.to_pixels(view.draft.positions)
    assert view.canvas.view.shows(pixels).all() and np.ptp(pixels[:, 0]) > 0.7 * frame.width()
    assert np.ptp(pixels[:, 0]) == pytest.approx(2 * np.ptp(pixels[:, 1]))
    assert not view.steps


def test_random_gestures_can_all_be_undone(view):
    rng, start = random.Random(0), view.document.project
    for step in range(70):
        user.random_gesture(view, rng)
        assert [tuple(point) for point in view.draft.positions] == view.points
        if step % 5 == 0:
            view.canvas.repaint()
    assert len(view.steps) > 8
    view.stack.setIndex(0)
    assert view.document.project == start


def test_soak_of_1800_moves_with_undo_and_redo(view):
    """One release of PySide6 aborted after about 1,500 moves."""
    rng, history = np.random.default_rng(0), [view.points]
    for turbine in np.arange(6):
        user.press(view, view.points[turbine])
        for point in 5 * rng.integers((-200, -150), (300, 200), (300, 2)):
            user.move(view, point, buttons=LEFT)
        view.canvas.repaint()
        user.release(view, point)
        assert view.points[turbine] == tuple(point)
        history.append(view.points)
        view.stack.undo()
        view.stack.redo()
    for points in reversed(history):
        assert view.points == points
        view.stack.undo()


def test_a_click_that_reaches_a_hidden_map_asks_for_no_figures_of_the_new_turbine(view):
    view.open(Project())
    view.at_five_metres()
    view.hide()
    user.add_turbines(view, [(0, 0), (500, 250)])
    assert len(view.turbines) == 2 and not view.scene.hand.tip

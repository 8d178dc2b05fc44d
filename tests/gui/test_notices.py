import typing

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from tests.gui.driving import panel_of, settle, show_panel
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Model
from windstudio.core.base.notices import SERIES_SETTINGS, Notice
from windstudio.core.base.remedies import switching
from windstudio.core.models.cleaning.notices import RECORDS_REMOVED
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.project.settings import Settings
from windstudio.gui.panels import catalogue
from windstudio.gui.places import PLACES, Place, error_text, import_error_text, place_of
from windstudio.gui.theme import THEMES
from windstudio.gui.widgets.notices import NoticeList


def notice(severity, message="Something was found.", **more):
    return Notice(code=f"a_{severity}", severity=severity, step="measured", message=message, **more)


def paths_of(model, prefix=""):
    for name, field in model.model_fields.items():
        yield prefix + name
        for kind in (field.annotation, *typing.get_args(field.annotation)):
            if isinstance(kind, type) and issubclass(kind, Model) and kind is not model:
                yield from paths_of(kind, f"{prefix}{name}.")


def with_notices(window, *notices):
    analysis = window.workspace.analysis
    outcome = analysis.outcomes[ENERGY.name]
    analysis.outcomes[ENERGY.name] = outcome._replace(value=outcome.value.model_copy(update={"notices": notices}))
    analysis.changed.emit()
    QTest.qWait(30)


def test_every_setting_has_a_place_and_every_place_a_setting():
    paths = {*paths_of(Settings), *SERIES_SETTINGS}
    assert "shear.exponent" in paths and [path for path in paths if not place_of(path)] == []
    assert set(PLACES) - paths == {"series"}


def test_every_place_is_in_the_window(window):
    for place in {place for place in PLACES.values() if isinstance(place, Place)}:
        window.docks.show_place(place)
        entry = next(filter(window.docks.in_use, catalogue.PANELS))
        pages = panel_of(window, entry).pages
        assert entry.title == place.panel and place.tab in ("", pages.tabText(pages.currentIndex()))


def test_an_error_says_where_it_is_mended(window, qtbot):
    assert error_text(InputError("Too thin.", "density.value")) == "Too thin. See the Losses panel."
    assert error_text(InputError("Too thin.")) == "Too thin."
    assert "File > Import" in import_error_text(InputError("No unit.", "series.unit"))

    def read(project, monitor):
        raise InputError("No exponent.", "shear.exponent")

    window.workspace.bring("a file", read)
    settle(qtbot, window)
    assert window.banner.message.text().endswith("No exponent. See the MCP and shear panel, Shear tab.")


def test_notices_come_gravest_first_each_with_its_word_icon_and_effect(qtbot):
    qtbot.addWidget(shown := NoticeList())
    shown.show_notices(
        [notice("info"), notice("warning", effect_percent=-1.26), notice("critical", "<b>Bad</b>", effect_percent=8.2)]
    )
    assert [card.word.text() for card in shown.cards] == ["Critical", "Warning", "Info"]
    assert len({card.mark.name for card in shown.cards}) == len({card.property("look") for card in shown.cards}) == 3
    effects = [card.effect.text() for card in shown.cards]
    assert effects == ["The energy may be 8.2% too high.", "The energy may be 1.3% too low.", ""]
    assert shown.cards[0].message.textFormat() == Qt.TextFormat.PlainText
    shown.show_notices([notice("info")])
    assert [card.word.text() for card in shown.cards] == ["Info"] and not shown.cards[0].effect.text()


def test_a_card_gives_the_same_figure_as_its_button(qtbot):
    qtbot.addWidget(shown := NoticeList())
    remedy = switching("Mend it", "cleaning.automatic", True).changed(change_percent=-25)
    shown.show_notices([notice("critical", effect_percent=100 / 3, remedies=(remedy,))])
    assert shown.cards[0].effect.text() == "The energy may be 25.0% lower."


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_text_and_links_have_the_contrast_that_wcag_asks_for(theme):
    def luminance(colour):
        parts = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in QColor(colour).getRgbF())
        return sum(weight * part for weight, part in zip((0.2126, 0.7152, 0.0722), parts, strict=False))

    for ground in (theme.error_ground, theme.warning_ground, theme.window):
        for ink in (theme.text, theme.link):
            darker, lighter = sorted(map(luminance, (ground, ink)))
            assert (lighter + 0.05) / (darker + 0.05) >= 4.5


def test_a_critical_notice_and_the_figures_are_in_sight_among_many_warnings(loaded):
    long = "A long account of what was found, of why it matters, and of what might be done about it. " * 3
    many = [notice(severity, f"{n} {long}") for n in range(5) for severity in ("warning", "critical")]
    with_notices(loaded, *many, worst := notice("critical", long, effect_percent=9))
    summary, view = loaded.summary, loaded.docks.summary.widget().viewport()
    (card,) = summary.gravest.cards
    assert card.notice == worst and card.mapTo(view, QPoint()).y() < 20
    for widget in (card, summary.p90, summary.tally):
        assert view.rect().contains(widget.rect().translated(widget.mapTo(view, QPoint())))
    assert summary.tally.text() == "6 critical notices, 5 warnings" and len(summary.warnings.cards) == 10


def test_records_left_out_and_flags_lead_to_the_events(loaded):
    with_notices(loaded, RECORDS_REMOVED("Icing."), notice("warning", setting="series.flags"))
    summary, pages = loaded.summary, loaded.data.pages
    assert not summary.corrections.toggle.isVisible() and summary.corrections.review.isVisible()
    for link in (summary.corrections.review, summary.warnings.cards[0].link):
        pages.setCurrentIndex(0)
        QTest.mouseClick(link, Qt.MouseButton.LeftButton)
        assert loaded.centre.currentWidget() is pages and pages.tabText(pages.currentIndex()) == "Events"


def test_a_notice_leads_to_its_setting(loaded):
    with_notices(loaded, notice("warning", setting="shear.exponent"))
    show_panel(loaded, loaded.data)
    link = loaded.summary.warnings.cards[0].link
    assert link.text() == "Shear tab" and "MCP and shear panel" in link.toolTip()
    QTest.mouseClick(link, Qt.MouseButton.LeftButton)
    pages = loaded.mcp_shear.pages
    assert loaded.centre.currentWidget() is pages and pages.tabText(pages.currentIndex()) == "Shear"

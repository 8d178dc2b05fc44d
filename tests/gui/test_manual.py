import re

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImageReader, QTextDocument
from PySide6.QtTest import QTest

from windstudio.gui.manual.browser import ManualBrowser
from windstudio.gui.manual.topics import TOPICS
from windstudio.io.manual import read_manual, search
from windstudio.io.resources import MANUAL

PAGES = read_manual()


@pytest.fixture
def browser(qtbot):
    qtbot.addWidget(browser := ManualBrowser(None))
    browser.present("window.md")
    return browser


def test_every_link_image_and_topic_leads_somewhere():
    places = {*PAGES, *(f"{name}#{section.anchor}" for name, page in PAGES.items() for section in page.sections)}
    broken = [("F1", topic) for topic in TOPICS.values() if topic not in places]
    for name, page in PAGES.items():
        for is_image, target in re.findall(r"(!?)\[[^\]]*\]\((?!https?:)([^)]+)\)", page.markdown):
            whole = name + target if target.startswith("#") else target
            if not (QImageReader(str(MANUAL / target)).canRead() if is_image else whole in places):
                broken.append((name, target))
    assert broken == []


def test_every_page_shows_with_an_anchor_at_each_heading(browser):
    for name, page in PAGES.items():
        browser.go(name)
        shown = re.findall(r'<a name="([^"]+)"', browser.view.toHtml())
        assert shown == [section.anchor for section in page.sections], name


def test_a_link_goes_to_its_heading_and_back_returns(browser):
    browser.resize(700, 250)
    browser.view.anchorClicked.emit(QUrl("project-file.md#limits"))
    assert browser.view.cursorForPosition(browser.view.rect().topLeft()).position() > 1000
    assert browser.list.currentItem().text() == "Project file"
    browser.back.trigger()
    assert browser.view.toPlainText().startswith("The window") and not browser.back.isEnabled()
    browser.forward.trigger()
    assert browser.address == "project-file.md#limits"


def test_a_search_lists_sections_and_marks_the_words(browser):
    QTest.keyClicks(browser.query, "AUTOSAVE recovery")
    QTest.keyClick(browser.query, Qt.Key.Key_Return)
    assert browser.address == "project-file.md#autosave-and-recovery"
    assert {mark.cursor.selectedText().lower() for mark in browser.view.extraSelections()} == {"autosave", "recovery"}
    assert search(PAGES.values(), "autosave zzzz") == []


def test_an_image_is_loaded_and_fits_the_page(browser):
    browser.view.show_page(PAGES["window.md"]._replace(markdown="# Title\n\n![Results](images/results.png)"))
    document = browser.view.document()
    assert not document.resource(QTextDocument.ResourceType.ImageResource, QUrl("images/results.png")).isNull()
    assert document.size().height() > 300 and browser.view.horizontalScrollBar().maximum() == 0


def test_a_bar_in_a_tables_code_shows_without_its_escape(browser):
    browser.view.show_page(PAGES["window.md"]._replace(markdown="# Title\n\n| Option |\n|---|\n| `a\\|b\\|c` |\n"))
    assert "a|b|c" in browser.view.toPlainText()

"""Headings, paragraphs, captions and key figures, as strips."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from windstudio.pdf.pages import WIDTH, Strip
from windstudio.pdf.text import ACCENT, GROUND, MUTED, RIGHT, RULE, Style, Text, write
from windstudio.report.content import KeyFigures, Paragraph, Report

BODY, SMALL = Style(10), Style(8, MUTED)
_CAPTION = Style(9, ACCENT, bold=True)
_LOOKS = {
    "body": (BODY, 0, 6),
    "note": (SMALL, 0, 4),
    "bullet": (Style(9.5), 12, 3),
    "warning": (Style(9.5), 10, 4),
    "critical": (Style(9.5), 10, 4),
}
_BOXES = {"warning": ("#e69f00", "#fdf6e3"), "critical": ("#d55e00", "#fde9e1")}  # edge and ground


def fill(painter: QPainter, x: float, y: float, width: float, height: float, colour: str) -> None:
    painter.fillRect(QRectF(x, y, width, height), QColor(colour))


def masthead(report: Report) -> Strip:
    size = 24 if len(report.title) < 45 else 17
    title, byline = (
        Text(report.title, Style(size, ACCENT, bold=True), WIDTH),
        Text(report.byline, Style(10, MUTED), WIDTH),
    )

    def draw(painter: QPainter) -> None:
        fill(painter, 0, 0, 44, 4, ACCENT)
        title.draw(painter, 0, 9)
        byline.draw(painter, 0, 10 + title.height)

    return Strip(10 + title.height + byline.height, draw)


def heading(number: str, title: str, major: bool = True) -> Strip:
    style, indent = Style(14 if major else 11, ACCENT, bold=True), 28 * bool(number)
    text = Text(title, style, WIDTH - indent)

    def draw(painter: QPainter) -> None:
        Text(number, style).draw(painter, 0, 0)
        text.draw(painter, indent, 0)
        if major:
            fill(painter, 0, text.height + 1, WIDTH, 0.6, RULE)

    return Strip(text.height + 3 * major, draw, gap=20 if major else 13, keep=True)


def paragraph(block: Paragraph) -> list[Strip]:
    """A strip for each line. The first and the last line never stand alone."""
    style, indent, gap = _LOOKS[block.look]
    text, pad = Text(block.text, style, WIDTH - 1.4 * indent), 2 * (block.look in _BOXES)

    def height(line: int) -> float:
        return style.line_height + pad * ((line == 0) + (line == text.lines - 1))

    def draw(line: int, painter: QPainter) -> None:
        if block.look in _BOXES:
            edge, ground = _BOXES[block.look]
            fill(painter, 0, -0.3, WIDTH, height(line) + 0.3, ground)
            fill(painter, 0, -0.3, 2.5, height(line) + 0.3, edge)
        elif block.look == "bullet" and line == 0:
            fill(painter, 2, 5.5, 2.6, 2.6, ACCENT)
        text.draw(painter, indent, pad * (line == 0), [line])

    last = text.lines - 1
    return [
        Strip(height(n), partial(draw, n), gap * (n == 0), n in (0, last - 1) and n < last) for n in range(text.lines)
    ]


def caption(label: str, words: str, gap: float, keep: bool) -> Strip:
    indent = _CAPTION.width(label) + 6
    text = Text(words, Style(9), WIDTH - indent)

    def draw(painter: QPainter) -> None:
        Text(label, _CAPTION).draw(painter, 0, 0)
        text.draw(painter, indent, 0)

    return Strip(text.height + 3, draw, gap, keep)


def key_figures(block: KeyFigures) -> Strip:
    pitch = (WIDTH + 8) / len(block.figures)

    def draw(painter: QPainter) -> None:
        for index, (name, figure, unit) in enumerate(block.figures):
            fill(painter, index * pitch, 0, pitch - 8, 56, GROUND)
            write(painter, name, Style(9, bold=True), index * pitch + 9, 11)
            write(painter, figure, Style(20, ACCENT, bold=True), index * pitch + 9, 28)
            write(painter, unit, SMALL, index * pitch + 9, 46)

    return Strip(56, draw, gap=8)


def contents_line(number: int, title: str, pages: dict[int, int]) -> Strip:
    """`pages` gives each section's page by the time that the line is drawn."""

    def draw(painter: QPainter) -> None:
        write(painter, str(number), BODY._replace(colour=ACCENT, bold=True), 0, 8)
        write(painter, title, BODY, 28, 8)
        write(painter, str(pages[number]), BODY, WIDTH, 8, RIGHT)
        fill(painter, 34 + BODY.width(title), 11, WIDTH - 52 - BODY.width(title), 0.3, RULE)

    return Strip(15, draw, gap=4 * (number == 1))

"""One theme for widgets and plots, light and dark."""

from typing import NamedTuple

import qtawesome
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from windstudio.io.resources import APPLICATION_ICON
from windstudio.report.colours import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY

SERIES = (BLUE, ORANGE, GREEN, PURPLE, RED, SKY, GREY)


class _Theme(NamedTuple):
    window: str
    base: str
    stripe: str
    text: str
    muted: str
    line: str
    accent: str
    link: str
    error: str
    error_ground: str
    warning_ground: str
    info_ground: str


THEMES = {
    "light": _Theme(
        "#f3f5f7", "#ffffff", "#f6f8fa", "#1d2530", "#5b6673", "#d3d9e0", "#0b6aa8", "#0a5f97",
        "#a8330a", "#fde9e1", "#fdf2d5", "#e2f0fa",
    ),
    "dark": _Theme(
        "#252a31", "#1b1f24", "#22272d", "#e4e8ec", "#a0aab5", "#3d454f", "#2f8fd0", "#8ccbf5",
        "#ff9c73", "#4a281b", "#453a19", "#1d3749",
    ),
}  # fmt: skip

_STYLE = """
QToolBar {{ border: none; border-bottom: 1px solid {line}; padding: 3px; spacing: 2px; }}
QToolBar QToolButton {{ padding: 5px 7px; border: none; border-radius: 4px; }}
QToolBar QToolButton:hover {{ background: {line}; }}
QToolBar QToolButton:checked {{ background: {info_ground}; border-bottom: 2px solid {accent}; }}
QDockWidget[floating="true"] {{ border: 1px solid {muted}; }}
QDockWidget::title {{ padding: 5px 8px; background: {line}; border-bottom: 1px solid {line}; }}
QMainWindow > QTabBar::tab {{ height: 0; width: 0; margin: 0; padding: 0; border: none; }}
QTabWidget::pane {{ border: none; border-top: 1px solid {line}; background: {base}; }}
QTabWidget > QTabBar::tab {{ padding: 6px 7px; border: none; color: {muted}; }}
QTabWidget > QTabBar::tab:selected {{ color: {text}; border-bottom: 2px solid {accent}; }}
QCheckBox::indicator:unchecked, QAbstractItemView::indicator:unchecked {{
    border: 1px solid {muted}; border-radius: 2px; background: {base};
}}
QPushButton[look="link"] {{ color: {link}; border: none; padding: 0; text-decoration: underline; }}
QPushButton[look="link"]:focus {{ background: {line}; }}
QLabel[look="heading"] {{ font-weight: 600; }}
QLabel[look="muted"] {{ color: {muted}; }}
QLabel[look="error"] {{ color: {error}; }}
QLabel[look="title"] {{ font-size: 20pt; font-weight: 600; }}
QLabel[look="figure"] {{ font-size: 17pt; font-weight: 600; }}
QLabel[look="placeholder"] {{ color: {muted}; font-size: 12pt; padding: 24px; }}
QLabel[look="fault"] {{ color: {error}; font-size: 12pt; padding: 24px; }}
*[look="error-box"] {{ background: {error_ground}; border-radius: 4px; }}
*[look="critical-box"] {{ background: {error_ground}; border: 1px solid {error}; border-radius: 4px; }}
*[look="plain-box"] {{ border: 1px solid {line}; border-radius: 4px; }}
*[look="warning-box"] {{ background: {warning_ground}; border-radius: 4px; }}
*[look="info-box"] {{ background: {info_ground}; border-radius: 4px; }}
QLabel[look="error-box"], QLabel[look="warning-box"], QLabel[look="info-box"], QLabel[look="critical-box"] {{
    padding: 5px;
}}
"""


def apply_theme(name: str) -> None:
    theme, role = THEMES[name], QPalette.ColorRole
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    if application.property("theme") == name:
        return
    application.setProperty("theme", name)
    palette = QPalette(QColor(theme.window), QColor(theme.window))
    colours = {
        theme.base: (role.Base, role.ToolTipBase),
        theme.stripe: (role.AlternateBase,),
        theme.text: (role.Text, role.WindowText, role.ButtonText, role.ToolTipText),
        theme.muted: (role.PlaceholderText,),
        theme.accent: (role.Highlight, role.Accent),
        theme.link: (role.Link,),
        "white": (role.HighlightedText,),
    }
    for colour, roles in colours.items():
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(GREY))
    application.setStyle("Fusion")
    application.setPalette(palette)
    in_menus = QPalette(palette)  # a blue icon would vanish on the accent
    in_menus.setColor(role.Highlight, QColor(theme.line))
    in_menus.setColor(role.HighlightedText, QColor(theme.text))
    application.setPalette(in_menus, "QMenu")  # type: ignore[arg-type]
    application.setStyleSheet(_STYLE.format(**theme._asdict()))


def application_icon() -> QIcon:
    return QIcon(str(APPLICATION_ICON))


def icon(name: str, colour: str = BLUE) -> QIcon:
    """A Material Design icon, by default in a colour that shows in both themes."""
    return qtawesome.icon(f"mdi6.{name}", color=colour, color_disabled="#808a929c")

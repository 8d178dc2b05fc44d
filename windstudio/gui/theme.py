"""One theme for widgets and plots, light and dark."""

from typing import NamedTuple

import qtawesome
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from windstudio.io.shipped_files import APPLICATION_ICON
from windstudio.report.colours import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY

SERIES = (BLUE, ORANGE, GREEN, PURPLE, RED, SKY, GREY)


class Theme(NamedTuple):
    """`line` parts areas, and `edge` bounds a control. `moved` tells what an edit changed."""

    window: str
    base: str
    stripe: str
    text: str
    muted: str
    line: str
    edge: str
    button: str
    hover: str
    accent: str
    moved: str
    link: str
    error: str
    warning: str
    error_ground: str
    warning_ground: str
    info_ground: str


THEMES = {
    "light": Theme(
        window="#f4f6f8", base="#ffffff", stripe="#f7f9fb", text="#1d2530", muted="#5b6673",
        line="#dde2e8", edge="#c3cbd5", button="#ffffff", hover="#e7ecf1",
        accent="#0b6aa8", moved="#8a3a8f", link="#0a5f97", error="#b0300b", warning="#8f5d00",
        error_ground="#fdeae3", warning_ground="#fdf3d8", info_ground="#e1eef9",
    ),
    "dark": Theme(
        window="#23282f", base="#1b1f24", stripe="#20252b", text="#e4e8ec", muted="#a0aab5",
        line="#373f49", edge="#4a545f", button="#2f363f", hover="#343c46",
        accent="#2f8fd0", moved="#e2a6e0", link="#8ccbf5", error="#ff9c73", warning="#edbd52",
        error_ground="#45261b", warning_ground="#3d341a", info_ground="#1d3749",
    ),
}  # fmt: skip

_STYLE = """
/* For a separator of one pixel in all, Qt lays a widget over the page, which each change of layout then repaints. */
QMainWindow::separator {{ background: {line}; width: 1px; height: 1px; margin: 1px; }}
QMainWindow::separator:hover {{ background: {accent}; }}
QStatusBar {{ border-top: 1px solid {line}; }}
QStatusBar::item {{ border: none; }}
QToolBar {{ border: none; border-bottom: 1px solid {line}; padding: 3px; spacing: 2px; }}
QToolBar::separator {{ background: {line}; width: 1px; margin: 5px 4px; }}
QToolBar QToolButton {{ padding: 5px 7px; border: none; border-radius: 4px; }}
QToolBar QToolButton:hover {{ background: {hover}; }}
QToolBar QToolButton:checked {{ background: {info_ground}; color: {link}; }}
QToolBar#Toolbar QToolButton {{ padding: 4px 3px; }}
QToolBar#Toolbar QToolButton[look="outlined"] {{ border: 1px solid {accent}; color: {link}; padding: 3px; }}
QToolBar#Strip {{ background: {base}; padding: 0; }}
QDockWidget {{ font-weight: 600; }}
QDockWidget[floating="true"] {{ border: 1px solid {muted}; }}
QDockWidget::title {{ padding: 7px 8px 5px 8px; background: {window}; }}
QDockWidget::close-button, QDockWidget::float-button {{ border: none; background: transparent; }}
QDockWidget > QAbstractButton {{ icon-size: 14px; }}
QDockWidget::close-button:hover, QDockWidget::float-button:hover {{ background: {hover}; }}
QTabWidget::pane {{ border: none; border-top: 1px solid {line}; background: {base}; }}
QTabWidget > QTabBar::tab {{
    padding: 6px 8px 5px 8px; border: none; border-bottom: 2px solid transparent; color: {muted};
}}
QTabWidget > QTabBar::tab:hover {{ color: {text}; border-bottom-color: {edge}; }}
QTabWidget > QTabBar::tab:selected {{ color: {link}; border-bottom-color: {accent}; }}
QTableView, QTreeView, QListView {{ border: 1px solid {line}; gridline-color: {line}; }}
QHeaderView {{ background: {base}; }}
QHeaderView::section {{
    background: {base}; color: {muted}; border: none; border-bottom: 1px solid {edge}; padding: 3px;
}}
QScrollBar {{ background: transparent; border: none; }}
QScrollBar:vertical {{ width: 10px; }}
QScrollBar:horizontal {{ height: 10px; }}
QScrollBar::handle {{ background: {edge}; border-radius: 3px; margin: 2px; }}
QScrollBar::handle:vertical {{ min-height: 28px; }}
QScrollBar::handle:horizontal {{ min-width: 28px; }}
QScrollBar::handle:hover {{ background: {muted}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QProgressBar {{ background: {line}; border: none; border-radius: 3px; max-height: 6px; }}
QProgressBar::chunk {{ background: {accent}; border-radius: 3px; }}
QLineEdit {{ background: {base}; border: 1px solid {edge}; border-radius: 4px; padding: 2px 3px; }}
QLineEdit:focus {{ border-color: {accent}; }}
QLineEdit:disabled {{ background: {window}; border-color: {line}; }}
QAbstractItemView QLineEdit {{ border-radius: 0; padding: 0; }}
QPushButton {{ background: {button}; border: 1px solid {edge}; border-radius: 4px; padding: 3px 6px; }}
QPushButton:hover {{ background: {hover}; }}
QPushButton:focus, QPushButton:default {{ border-color: {accent}; }}
QPushButton:pressed, QPushButton:checked {{ background: {info_ground}; border-color: {accent}; }}
QPushButton:disabled {{ background: transparent; border-color: {line}; }}
QPushButton::menu-indicator {{ subcontrol-position: right center; right: 3px; width: 8px; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QDialogButtonBox QPushButton {{ min-width: 60px; }}
QCheckBox::indicator:unchecked, QAbstractItemView::indicator:unchecked {{
    border: 1px solid {muted}; border-radius: 2px; background: {base};
}}
QPushButton[look="link"] {{
    color: {link}; background: transparent; border: none; padding: 0; text-decoration: underline;
}}
QPushButton[look="link"]:focus {{ background: {line}; }}
QToolButton[look="flat"] {{ border: none; border-radius: 4px; padding: 1px; }}
QToolButton[look="flat"]:hover, QToolButton[look="flat"]:focus {{ background: {hover}; }}
QToolButton[look="flat"]:checked {{ background: {info_ground}; }}
QLabel[look="heading"] {{ font-weight: 600; }}
QLabel[look="muted"] {{ color: {muted}; }}
QLabel[look="moved"] {{ color: {moved}; }}
QLabel[look="error"] {{ color: {error}; }}
QLabel[look="title"] {{ font-size: 22pt; font-weight: 600; }}
QLabel[look="figure"] {{ font-size: 17pt; font-weight: 600; }}
QLabel[look="placeholder"] {{ color: {muted}; font-size: 11pt; padding: 24px; }}
QLabel[look="fault"] {{ color: {error}; font-size: 11pt; padding: 24px; }}
*[look="page"] {{ background: {base}; }}
*[look="card"] {{ background: {base}; border: 1px solid {line}; border-radius: 6px; }}
*[look="error-box"] {{ background: {error_ground}; border-radius: 4px; }}
*[look="critical-box"] {{ background: {error_ground}; border: 1px solid {error}; border-radius: 4px; }}
*[look="plain-box"] {{ border: 1px solid {line}; border-radius: 4px; }}
*[look="warning-box"] {{ background: {warning_ground}; border-radius: 4px; }}
*[look="info-box"] {{ background: {info_ground}; border-radius: 4px; }}
QLabel[look="error-box"], QLabel[look="warning-box"], QLabel[look="info-box"], QLabel[look="critical-box"] {{
    padding: 5px;
}}
"""


def colours() -> Theme:
    """Of the theme in use, for a widget that paints itself."""
    application = QApplication.instance()
    return THEMES[(application and application.property("theme")) or "light"]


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
    palette.setColor(role.Button, QColor(theme.button))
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

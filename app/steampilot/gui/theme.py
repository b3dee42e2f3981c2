"""Light and dark colours."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from steampilot.core.quantities import UnitSystem


class Colours(NamedTuple):
    window: str
    paper: str
    ink: str
    faint: str
    rule: str
    accent: str
    hot: str
    cold: str
    error: str
    error_paper: str
    warning_paper: str
    good_paper: str
    series: tuple[str, ...]


LIGHT = Colours(
    "#f1f2f4", "#ffffff", "#1b1f24", "#626a73", "#c9cdd3", "#1463b8", "#c8401e", "#1479b8", "#c01c28",
    "#fbdcdc", "#fdf0c8", "#dff2e0",
    ("#1463b8", "#d4600a", "#1d8a4e", "#a1379b", "#8a6d00", "#0d8f9c", "#c01c48", "#5a5fc8"),
)  # fmt: skip
DARK = Colours(
    "#2a2d32", "#1c1e22", "#e8eaed", "#a0a7b0", "#4b5058", "#6cb2ff", "#ff8d6b", "#62bdf5", "#ff8a8a",
    "#5a2326", "#54461a", "#1f4427",
    ("#6cb2ff", "#ffa04d", "#5fd38d", "#e58ae0", "#e0c94d", "#4fd6e3", "#ff7a9c", "#a5a9ff"),
)  # fmt: skip
THEMES = {"system": "Follow the system", "light": "Light", "dark": "Dark"}


class Look(NamedTuple):
    system: UnitSystem
    colours: Colours


def colours_of(theme: str) -> Colours:
    system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    return DARK if theme == "dark" or (theme == "system" and system_is_dark) else LIGHT


def apply_theme(colours: Colours) -> None:
    role = QPalette.ColorRole
    palette = QPalette(QColor(colours.window), QColor(colours.window))
    for colour, roles in (
        (colours.ink, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (colours.paper, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (colours.window, (role.AlternateBase,)),
        (colours.faint, (role.PlaceholderText,)),
        (colours.accent, (role.Highlight, role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    disabled = QColor(colours.faint)
    disabled.setAlpha(170)
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, disabled)
    QApplication.setPalette(palette)

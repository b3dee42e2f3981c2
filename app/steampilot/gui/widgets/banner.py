"""The line at the foot of the window, where results, warnings and failures are told."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy

from steampilot.gui.status import ERROR, GOOD, PLAIN, WARNING
from steampilot.gui.theme import Colours
from steampilot.gui.widgets.layout import tip

_LONGEST = 700


class Banner(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.level = PLAIN
        self.setAccessibleName("Status")
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def tell(self, level: str, text: str, colours: Colours) -> None:
        self.level = level
        papers = {GOOD: colours.good_paper, WARNING: colours.warning_paper, ERROR: colours.error_paper}
        sheet = f"Banner {{ background: {papers.get(level, colours.paper)}; color: {colours.ink}; padding: 6px }}"
        if sheet != self.styleSheet():
            self.setStyleSheet(sheet)
        long = len(text) > _LONGEST
        self.setText(f"{text[:_LONGEST]}… (point here for the rest)" if long else text)
        self.setToolTip(tip(text[:10_000]) if long else "")

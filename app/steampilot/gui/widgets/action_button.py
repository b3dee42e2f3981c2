"""A button for a menu's action."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolButton


class ActionButton(QToolButton):
    def __init__(self, action: QAction, bold: bool = False) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setDefaultAction(action)
        self.setMinimumSize(self.fontMetrics().horizontalAdvance(self.text()) + 44, 28)
        font = self.font()
        font.setBold(bold)
        self.setFont(font)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.isChecked():  # in the dark, a button that is down looks much like one that is up
            with QPainter(self) as painter:
                painter.fillRect(2, self.height() - 4, self.width() - 4, 3, self.palette().highlight())

"""The manual, in a window of its own."""

from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QTextBrowser, QWidget

from steampilot.core.bundled import bundled
from steampilot.gui.widgets.layout import button, fill, row

_WIDEST_IMAGE = 860


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        image = QImage(str(bundled("docs") / (name if isinstance(name, str) else name.path())))
        return image.scaledToWidth(min(image.width(), _WIDEST_IMAGE), Qt.TransformationMode.SmoothTransformation)


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("SteamPilot manual")
        self.resize(940, 680)
        self.browser = _Browser(openExternalLinks=True)
        self.browser.document().setDocumentMargin(16)
        back = button("&Back", self.browser.backward)
        back.setEnabled(False)
        self.browser.backwardAvailable.connect(back.setEnabled)
        tools = row(back, button("&Contents", lambda: self.open_page("index")), None, button("C&lose", self.close))
        fill(self, tools, (self.browser, 1), margin=6)

    def open_page(self, name: str) -> None:
        self.browser.setSource(QUrl.fromLocalFile(str(bundled("docs", f"{name}.md"))))
        self.show()
        self.raise_()
        self.activateWindow()
        self.browser.setFocus()

"""Tables of results that follow a workspace."""

from collections.abc import Collection

from PySide6.QtWidgets import QWidget

from steampilot.gui.widgets.follower import follow
from steampilot.gui.widgets.grid import Grid
from steampilot.gui.widgets.layout import fill, label, paragraph, say
from steampilot.gui.workspace import Shown, Workspace
from steampilot.studies import report


class _Captioned(QWidget):
    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__()
        self._caption, self.grid, self._remarks = label(bold=True), Grid(name), paragraph(faint=True)
        self._caption.setObjectName(f"{name} caption")
        self._caption.setMinimumWidth(1)
        fill(self, self._caption, (self.grid, 1), self._remarks)
        follow(self, workspace, self._show)

    def _show(self, shown: Shown) -> None:
        raise NotImplementedError

    def _put(self, shown: Shown, caption: str, cells: list[list[str]], remarks: list[str]) -> None:
        self._caption.setText(caption)
        self.grid.show_cells(cells, shown.look.colours.faint if shown.mark else "")
        say(self._remarks, " ".join(remarks))


class Results(_Captioned):
    """Results beside their design values: all of them, or those named."""

    def __init__(self, workspace: Workspace, only: Collection[str] | None = None) -> None:
        super().__init__(workspace, "results")
        self._only, self._is_cycle = only, workspace.is_cycle

    def _show(self, shown: Shown) -> None:
        outputs, system = shown.project.outputs, shown.look.system
        header, *rows = report.result_cells(shown.operating, shown.design, system)
        if not rows:
            header = ["Result", *(("Design", "Operating") if self._is_cycle else ("Value",)), "Unit"]
            blanks = ["–"] * (len(header) - 2)
            rows = [[output.label, *blanks, output.quantity.unit(system).symbol] for output in outputs.values()]
        if self._only is not None:
            rows = [row for row in rows if row[0] in {outputs[key].label for key in self._only}]
        remarks = report.result_remarks(shown.operating) if shown.operating and not self._is_cycle else []
        mark = "no solution" if shown.failure else shown.mark
        self._put(shown, f"Results ({mark})" if mark else "Results", [header, *rows], remarks)
        # It only ever widens, so that the screen holds still while the numbers change.
        self.setMinimumWidth(max(self.minimumWidth(), self.grid.content_width()))


class ListingTable(_Captioned):
    def __init__(self, workspace: Workspace, name: str, title: str) -> None:
        super().__init__(workspace, name)
        self._name, self._title = name, title

    def _show(self, shown: Shown) -> None:
        listing = report.listings(shown.current)[self._name] if shown.current else None
        cells, remarks = (listing.cells(shown.look.system), listing.remarks()) if listing and listing.rows else ([], [])
        caption = f"{self._title}: {shown.caption.lower()}" if shown.design or not shown.current else self._title
        self._put(shown, caption, cells, remarks)

"""The four diagrams side by side."""

from PySide6.QtWidgets import QGridLayout, QWidget

from steampilot.gui.figures import cycle_charts
from steampilot.gui.figures.live import ProfileChooser, live_chart
from steampilot.gui.workspace import Workspace


class DiagramsScreen(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(6, 6, 6, 6)
        grid.addWidget(live_chart(workspace, cycle_charts.draw_temperature_entropy), 0, 0)
        grid.addWidget(live_chart(workspace, cycle_charts.draw_enthalpy_entropy), 0, 1)
        grid.addWidget(ProfileChooser(workspace), 1, 0)
        grid.addWidget(live_chart(workspace, cycle_charts.draw_exergy), 1, 1)
        for index in (0, 1):
            grid.setRowStretch(index, 1)
            grid.setColumnStretch(index, 1)

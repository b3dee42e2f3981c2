"""The home screen: operating inputs, the plant with its numbers, the solver's progress, and results."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QSplitter, QTabWidget, QWidget

from steampilot.core.quantities import format_number
from steampilot.cycle.inputs import MOST_HEATERS
from steampilot.gui.figures import cycle_charts
from steampilot.gui.figures.cycle_drawing import draw_cycle
from steampilot.gui.figures.drawing import Drawing
from steampilot.gui.figures.live import ProfileChooser, live_chart, live_drawing
from steampilot.gui.figures.other_charts import ResidualChart
from steampilot.gui.widgets.entry import Entry
from steampilot.gui.widgets.follower import Follower, follow
from steampilot.gui.widgets.form import Form, Heading, keys
from steampilot.gui.widgets.grid import Grid
from steampilot.gui.widgets.layout import Lazy, Scrolled, button, column, fill, label, paragraph, say
from steampilot.gui.widgets.results import ListingTable, Results
from steampilot.gui.workspace import Shown, Workspace
from steampilot.project.edits import at_design_values
from steampilot.project.keys import inputs_of, long_label

_INPUTS = (
    Heading("Load"),
    *keys("operation", "live_pressure steam_flow net_power control"),
    Heading("Boiler"),
    *keys("operation", "live_temperature live_quality source_temperature max_live_temperature source_flow boiler_area"),
    Heading("Turbine"),
    *keys("operation", "stodola_constant speed stages"),
    Heading("Condenser"),
    *keys("operation", "cooling_temperature cooling_flow condenser_pressure condenser_area"),
    Heading("Wear"),
    *keys("operation", "boiler_fouling boiler_plugged condenser_fouling condenser_plugged"),
    Heading("Solver"),
    *keys("solver", "algorithm reinitialize"),
)


class PilotScreen(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._changes = paragraph()
        self._form = Form(workspace, _INPUTS, operating=True)
        self._switches = _HeaterSwitches(workspace)
        inputs = column(
            (Scrolled(self._changes, self._form, self._switches, None), 1),
            button("Back to design values", self.back_to_design, "Empties every operating value."),
        )
        drawing = live_drawing(workspace, Drawing("The cycle", draw_cycle, (400, 290)))
        self._tabs = QTabWidget()
        panels: dict[str, Callable[[], QWidget]] = {
            "Solver": lambda: _SolverPanel(workspace),
            "Residuals": lambda: _residual_table(workspace),
            "States": lambda: ListingTable(workspace, "state_points", "State points"),
            "Heaters": lambda: ListingTable(workspace, "heaters", "Heaters"),
            "T-s": lambda: live_chart(workspace, cycle_charts.draw_temperature_entropy),
            "h-s": lambda: live_chart(workspace, cycle_charts.draw_enthalpy_entropy),
            "T-Q": lambda: ProfileChooser(workspace),
            "Exergy": lambda: ListingTable(workspace, "exergy", "Exergy"),
        }
        for name, build in panels.items():
            self._tabs.addTab(Lazy(build), name)
        middle = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        middle.addWidget(drawing)
        middle.addWidget(self._tabs)
        middle.setSizes([1000, 1000])
        fill(self, inputs, (middle, 1), Results(workspace), across=True, margin=6)
        follow(self, workspace, self._show)

    def back_to_design(self) -> None:
        self._workspace.document.edit(at_design_values(self._workspace.plant), "Back to design values")
        for entry in self._form.findChildren(Entry):
            entry.revert()

    def _show(self, shown: Shown) -> None:
        plant, inputs = self._workspace.plant, inputs_of(shown.project)
        self._tabs.setTabVisible(3, bool(plant.heaters))
        self._switches.setVisible(bool(plant.heaters))
        changes = [
            f"{long_label(plant, key)} {inputs[key].show(inputs[key].read(raw), shown.look.system)}"
            for key, raw in plant.operation.hardware
        ]
        say(self._changes, f"Changed since sizing. {'; '.join(changes)}." if changes else "", shown.look.colours.hot)


class _SolverPanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._chart, self._report = workspace, ResidualChart(), paragraph(faint=True)
        self._report.setObjectName("solver report")
        self._report.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        fill(self, (self._chart, 1), self._report, margin=2)
        Follower(self, self._refresh, workspace.progressed, workspace.changed)

    def _refresh(self) -> None:
        workspace = self._workspace
        self._chart.draw(workspace.look, workspace.residual_names, workspace.steps)
        found = None if workspace.stopped else workspace.shown().operating
        self._report.setText(found.report.summary() if found and found.report else "")


def _residual_table(workspace: Workspace) -> QWidget:
    grid = Grid("residuals")

    def refresh() -> None:
        ends = [step.residuals for step in (*workspace.steps[:1], *workspace.steps[-1:])]
        rows = zip(workspace.residual_names, *ends, strict=True) if ends else ()
        cells = [[name, *(format_number(value, 3) for value in values)] for name, *values in rows]
        grid.show_cells([["Equation, as 2(a−b)/(a+b)", "First", "Last"], *cells])

    Follower(grid, refresh, workspace.progressed)
    return grid


class _HeaterSwitches(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(label("Heaters in service", bold=True), 0, 0, 1, 5)
        self._boxes = [QCheckBox(f"H{number + 1}") for number in range(MOST_HEATERS)]
        for index, box in enumerate(self._boxes):
            box.setObjectName(f"heaters.{index + 1}.in_service")
            box.clicked.connect(partial(self._switch, box))
            grid.addWidget(box, 1 + index // 5, index % 5)
        follow(self, workspace, self._show)

    def _switch(self, box: QCheckBox, *_checked: bool) -> None:
        self._workspace.document.set({box.objectName(): box.isChecked()})

    def _show(self, _shown: Shown) -> None:
        heaters = self._workspace.plant.heaters
        for index, box in enumerate(self._boxes):
            box.setVisible(index < len(heaters))
            box.setChecked(index < len(heaters) and heaters[index].in_service)

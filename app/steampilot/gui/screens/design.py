"""The design point, with its reheats and heaters."""

from PySide6.QtWidgets import QGridLayout, QGroupBox, QWidget

from steampilot.core.parameters import Number, parameters_of
from steampilot.cycle.inputs import MOST_HEATERS, MOST_REHEATS, Heater, Reheat
from steampilot.gui.figures.cycle_drawing import draw_cycle
from steampilot.gui.figures.drawing import Drawing
from steampilot.gui.figures.live import live_drawing
from steampilot.gui.widgets.composition_editor import CompositionEditor
from steampilot.gui.widgets.entry import Entry
from steampilot.gui.widgets.field import Field
from steampilot.gui.widgets.follower import Follower, follow
from steampilot.gui.widgets.form import Form, Heading, keys
from steampilot.gui.widgets.layout import Scrolled, button, column, fill, label, paragraph, row, say, tip
from steampilot.gui.widgets.notes import Notes
from steampilot.gui.workspace import Workspace
from steampilot.project import plant_edits
from steampilot.project.relevance import is_relevant

_STEAM = (
    Heading("Steam"),
    *keys("design", "live_pressure live_temperature live_quality steam_flow net_power condenser_pressure subcooling"),
    Heading("Efficiencies and losses"),
    *keys("design", "turbine_efficiency last_section_efficiency pump_efficiency generator_efficiency"),
    "design.boiler_pressure_loss",
    "solver.pressure_drop_feedback",
    Heading("Cooling water"),
    *keys("design", "cooling_temperature cooling_flow"),
    Heading("Heat source"),
    *keys("design", "source_temperature source_flow source_fluid source_pressure"),
)


class DesignScreen(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.reheats = _PartTable(workspace, "reheats", Reheat, MOST_REHEATS)
        self.heaters = _PartTable(workspace, "heaters", Heater, MOST_HEATERS)
        gas = CompositionEditor(workspace, "design.source_composition")
        follow(self, workspace, lambda shown: gas.setVisible(is_relevant(shown.project, "design.source_composition")))
        drawing = live_drawing(workspace, Drawing("The cycle", draw_cycle, (400, 290)))
        parts = Scrolled(Notes(workspace), self.reheats, self.heaters, (drawing, 1))
        fill(self, Scrolled(Form(workspace, _STEAM), gas, None), (parts, 1), across=True, margin=6)


class _PartTable(QGroupBox):
    """A row for each reheat or heater."""

    def __init__(self, workspace: Workspace, table: str, model: type[Reheat | Heater], most: int) -> None:
        super().__init__(table.capitalize())
        self._workspace, self._table, self._most = workspace, table, most
        self._parameters = {name: each for name, each in parameters_of(model).items() if name != "in_service"}
        self._rows: list[tuple[list[Field], list[QWidget]]] = []
        self._cells, self._problem = QWidget(), paragraph()
        self._grid = QGridLayout(self._cells)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(2)
        self._grid.setColumnStretch(len(self._parameters) + 2, 1)
        self._headings = [label() for _ in self._parameters]
        for place, (heading, parameter) in enumerate(zip(self._headings, self._parameters.values(), strict=True), 1):
            heading.setToolTip(tip(parameter.help))
            self._grid.addWidget(heading, 0, place)
        self._add = button(f"Add a {table[:-1]}", self.add, f"A plant has at most {most}.")
        fill(self, column(self._cells, self._problem), row(self._add, None), margin=6)
        Follower(self, self._refresh, workspace.changed)

    def add(self) -> None:
        if len(getattr(self._workspace.plant, self._table)) < self._most:
            self._workspace.document.edit(
                plant_edits.with_part_added(self._workspace.plant, self._table), self._add.text()
            )

    def remove(self, index: int) -> None:
        for entry in self.findChildren(Entry):
            entry.revert()
        project = plant_edits.with_part_removed(self._workspace.plant, self._table, index)
        self._workspace.document.edit(project, f"Remove {self._table[:-1]} {index + 1}")

    def _make_row(self, index: int) -> None:
        fields = [Field(self._workspace, f"{self._table}.{index + 1}.{name}") for name in self._parameters]
        remove = button("Remove", lambda: self.remove(index))
        remove.setObjectName(f"{self._table}.{index + 1} remove")
        widgets = [
            label(f"{self._table[0].upper()}{index + 1}", bold=True),
            *(field.widget for field in fields),
            remove,
        ]
        previous = self._rows[-1][1][-1] if self._rows else self._add.previousInFocusChain()
        for place, widget in enumerate(widgets):
            self._grid.addWidget(widget, index + 1, place)
            if place and previous is not None:
                QWidget.setTabOrder(previous, widget)
                previous = widget
            if isinstance(widget, Entry):
                widget.problem_changed.connect(self._refresh)
        QWidget.setTabOrder(remove, self._add)
        self._rows.append((fields, widgets))

    def _refresh(self) -> None:
        shown = self._workspace.shown()
        count, problems = len(getattr(shown.project, self._table)), []
        for index in range(len(self._rows), count):
            self._make_row(index)
        self._cells.setVisible(count > 0)
        self._add.setEnabled(count < self._most)
        for heading, parameter in zip(self._headings, self._parameters.values(), strict=True):
            unit = parameter.quantity.unit(shown.look.system).symbol if isinstance(parameter, Number) else ""
            heading.setText("\n".join(parameter.label.rsplit(" ", 1)) + (f" [{unit}]" if unit else ""))
        for index, (fields, widgets) in enumerate(self._rows):
            for widget in widgets:
                widget.setVisible(index < count)
            for field in fields if index < count else ():
                field.show(shown)
                field.widget.setVisible(relevant := is_relevant(shown.project, field.key))
                if field.problem and relevant:
                    problems.append(f"{field.widget.accessibleName()}: {field.problem}.")
        say(self._problem, " ".join(problems), shown.look.colours.error)

"""Edits the project's sweep definitions."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QListWidget, QListWidgetItem, QWidget

from steampilot.core.parameters import Number, parameters_of
from steampilot.gui.widgets.entry import Entry, Picker, editable_number
from steampilot.gui.widgets.follower import Follower
from steampilot.gui.widgets.layout import button, fill, group, label, paragraph, row, say
from steampilot.gui.workspace import Shown, Workspace
from steampilot.project.edits import with_tables
from steampilot.project.keys import full_key, inputs_of, long_label
from steampilot.project.schema import Axis, Sweep
from steampilot.studies.presets import presets, sweepable_inputs, usual_span


class SweepForm(QWidget):
    """Every edit goes into the project at once, so it is saved and undone with it."""

    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._index = workspace, 0
        self._saved, self._name = Picker(), Entry(self._rename, width=None)
        self._saved.picked.connect(lambda index: self._select(int(index)))
        self._delete = button("Delete", self._remove)
        self._x = _AxisEditor(workspace, "x", 21, lambda axis: self._change(x=axis))
        self._family = _AxisEditor(workspace, "family", 3, lambda axis: self._change(family=axis))
        self._results = QListWidget()
        for widget, name in (
            (self._saved, "saved sweeps"),
            (self._name, "sweep name"),
            (self._results, "sweep results"),
        ):
            widget.setObjectName(name)
            widget.setAccessibleName(name.capitalize())
        for key, output in workspace.project.outputs.items():
            item = QListWidgetItem(output.label, self._results)
            item.setData(Qt.ItemDataRole.UserRole, key)
            item.setCheckState(Qt.CheckState.Unchecked)
        self._results.itemChanged.connect(self._ticked)
        self._results.setMinimumHeight(60)
        fill(
            self,
            row((self._saved, 1), button("New", self._add)),
            row(label("Name"), (self._name, 1), self._delete),
            group("X axis", self._x),
            group("A curve for each value of", self._family),
            (group("Y axes", self._results), 1),
        )
        workspace.document.replaced.connect(lambda: self._select(0))
        Follower(self, self._refresh, workspace.changed)

    @property
    def sweep(self) -> Sweep:
        project = self._workspace.project
        return project.sweeps[min(self._index, len(project.sweeps) - 1)] if project.sweeps else presets(project)[0]

    def adopt(self, sweep: Sweep) -> None:
        """Selects this sweep, adding it to the project if it is not there."""
        sweeps = self._workspace.project.sweeps
        self._store((*sweeps, sweep) if sweep not in sweeps else sweeps, "Add a sweep")
        self._select(self._workspace.project.sweeps.index(sweep))

    def _select(self, index: int) -> None:
        self._index = index
        for entry in self.findChildren(Entry):
            entry.revert()
        self._refresh()

    def _store(self, sweeps: tuple[Sweep, ...], text: str) -> None:
        self._workspace.document.edit(with_tables(self._workspace.project, sweeps=sweeps), text)

    def _add(self) -> None:
        self.adopt(self.sweep.model_copy(update={"name": f"Sweep {len(self._workspace.project.sweeps) + 1}"}))

    def _remove(self) -> None:
        self._store(tuple(each for each in self._workspace.project.sweeps if each is not self.sweep), "Delete a sweep")

    def _change(self, **changes: object) -> None:
        project, before = self._workspace.project, self.sweep
        # A sweep that is named after its x axis stays so.
        if isinstance(x := changes.get("x"), Axis) and before.name == _label(self._workspace, before.x):
            changes["name"] = long_label(project, x.key)
        after = before.model_copy(update=changes)
        self._store(tuple(after if each is before else each for each in project.sweeps) or (after,), "Sweep")

    def _rename(self, text: str) -> None:
        self._change(name=parameters_of(Sweep)["name"].read(text.strip() or "Sweep"))

    def _ticked(self, item: QListWidgetItem) -> None:
        key = item.data(Qt.ItemDataRole.UserRole)
        others = tuple(each for each in self.sweep.results if each != key)
        self._change(results=(*others, key) if item.checkState() == Qt.CheckState.Checked else others)

    def _refresh(self) -> None:
        shown, sweep = self._workspace.shown(), self.sweep
        sweeps = shown.project.sweeps
        self._index = max(min(self._index, len(sweeps) - 1), 0)
        self._saved.offer({str(n): each.name for n, each in enumerate(sweeps or (sweep,))}, str(self._index))
        self._delete.setEnabled(bool(sweeps))
        self._name.display(sweep.name)
        self._x.show_axis(sweep.x, shown)
        self._family.show_axis(sweep.family, shown)
        self._results.blockSignals(True)
        for index, key in enumerate(shown.project.outputs):
            self._results.item(index).setCheckState(
                Qt.CheckState.Checked if key in sweep.results else Qt.CheckState.Unchecked
            )
        self._results.blockSignals(False)
        self.changed.emit()


def _key(workspace: Workspace, axis: Axis | None) -> str:
    """Empty for no axis, or one whose heater or reheat has been removed."""
    try:
        key = full_key(workspace.project, axis.key) if axis else ""
    except ValueError:
        return ""
    return key if isinstance(inputs_of(workspace.project).get(key), Number) else ""


def _label(workspace: Workspace, axis: Axis) -> str:
    return long_label(workspace.project, key) if (key := _key(workspace, axis)) else axis.key


class _AxisEditor(QWidget):
    def __init__(self, workspace: Workspace, name: str, count: int, put: Callable[[Axis | None], None]) -> None:
        super().__init__()
        self._workspace, self._optional, self._count, self._put = workspace, name == "family", count, put
        self._axis: Axis | None = None
        self._input, self._problem = Picker(width=30), paragraph()
        self._input.setObjectName(f"{name} input")
        self._input.setAccessibleName(f"{name} input")
        self._input.picked.connect(self._picked)
        self._entries = {part: Entry(partial(self._typed, part)) for part in ("start", "stop", "count")}
        self._labels = {part: label() for part in self._entries}
        self._span = QWidget()
        grid = QGridLayout(self._span)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        for place, (part, entry) in enumerate(self._entries.items()):
            entry.setObjectName(f"{name} {part}")
            entry.setAccessibleName(parameters_of(Axis)[part].label)
            entry.problem_changed.connect(self._mark)
            grid.addWidget(self._labels[part], 0, place)
            grid.addWidget(entry, 1, place)
        fill(self, self._input, self._span, self._problem)

    def _parameter(self, part: str) -> Number:
        key = _key(self._workspace, self._axis)
        parameter = inputs_of(self._workspace.project)[key] if key and part != "count" else parameters_of(Axis)[part]
        assert isinstance(parameter, Number)
        return parameter

    def _picked(self, key: str) -> None:
        if key and key != _key(self._workspace, self._axis):
            start, stop = usual_span(self._workspace.project, key, self._workspace.shown().design)
            self._put(Axis(key=key, start=start, stop=stop, count=self._axis.count if self._axis else self._count))
        elif not key and self._optional:
            self._put(None)

    def _typed(self, part: str, text: str) -> None:
        assert self._axis is not None
        parameter = self._parameter(part)
        self._put(
            self._axis.model_copy(update={part: parameter.write(parameter.read(text, self._workspace.look.system))})
        )

    def show_axis(self, axis: Axis | None, shown: Shown) -> None:
        self._axis, system = axis, shown.look.system
        key = _key(self._workspace, axis)
        options = {"": "Nothing: one curve"} if self._optional else {}
        options |= {each: long_label(shown.project, each) for each in sweepable_inputs(shown.project)}
        chosen = key or (axis.key if axis else "")
        self._input.offer(options | ({chosen: _label(self._workspace, axis)} if axis else {}), chosen)
        self._span.setVisible(axis is not None)
        for part, entry in self._entries.items() if axis else ():
            quantity = self._parameter(part).quantity
            self._labels[part].setText(quantity.heading(parameters_of(Axis)[part].label, system))
            entry.display(editable_number(quantity.metric.to_si(getattr(axis, part)), quantity, system))
        self._mark()

    def _mark(self) -> None:
        colour, entries = self._workspace.look.colours.error, self._entries.values()
        for entry in entries:
            entry.outline(colour if entry.problem else "")
        say(self._problem, " ".join(f"{e.accessibleName()}: {e.problem}." for e in entries if e.problem), colour)

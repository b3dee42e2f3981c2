"""Every action, with its menu entry and its shortcut."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from steampilot.gui.page import SCREENS
from steampilot.gui.theme import THEMES
from steampilot.project import files

if TYPE_CHECKING:
    from steampilot.gui.main_window import MainWindow

UNIT_SYSTEMS = {"metric": "Metric", "us": "US customary"}


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self._for_cycle: list[QAction] = []
        bar = window.menuBar()
        self._file_menu(bar.addMenu("&File"))
        self._edit_menu(bar.addMenu("&Edit"))
        self._run_menu(bar.addMenu("&Run"))
        self._view_menu(bar.addMenu("&View"))
        menu = bar.addMenu("&Help")
        self._add(menu, "&Manual", "F1", partial(window.open_manual, "index"))
        self._add(menu, "&Tutorial", "Shift+F1", partial(window.open_manual, "tutorial"))
        self._add(menu, "&About", "Ctrl+F1", window.tell_about)

    def _add(self, menu: QMenu, text: str, keys: str, do: Callable[[], object], cycle: bool = False) -> QAction:
        action = menu.addAction(text)
        action.setShortcuts([QKeySequence(each) for each in keys.split()])
        action.triggered.connect(lambda: do())
        if cycle:
            self._for_cycle.append(action)
        return action

    def _file_menu(self, menu: QMenu) -> None:
        projects, exports = self._window.projects, self._window.exports
        new = menu.addMenu("&New")
        for kind, keys in zip(SCREENS, ("Ctrl+N", "Ctrl+Shift+N", "Ctrl+Alt+N"), strict=True):
            self._add(new, f"&{kind.capitalize()}", keys, partial(projects.new, kind))
        self._add(menu, "&Open…", "Ctrl+O", projects.choose_and_open)
        self._recent = menu.addMenu("Open &recent")
        menu.aboutToShow.connect(self._list_recent)
        examples = menu.addMenu("Open an &example")
        for number, name in enumerate(files.examples(), 1):
            self._add(examples, f"&{number}  {name}", f"Ctrl+Alt+{number}", partial(projects.open, name))
        menu.addSeparator()
        self._add(menu, "&Save", "Ctrl+S", projects.save)
        self._add(menu, "Save &as…", "Ctrl+Shift+S", partial(projects.save, True))
        menu.addSeparator()
        self.save_numbers = self._add(menu, "Export the n&umbers (xlsx, CSV)…", "Ctrl+E", exports.save_numbers)
        self.save_figure = self._add(menu, "Export the &plot (PNG, SVG)…", "Ctrl+Shift+E", exports.save_figure)
        self._add(menu, "Export a repor&t (PDF)…", "Ctrl+P", exports.save_report)
        menu.addSeparator()
        self._add(menu, "&Quit", "Ctrl+Q", self._window.close)

    def _list_recent(self) -> None:
        self._recent.clear()
        for number, path in enumerate(self._window.preferences.recent_files(), 1):
            self._add(
                self._recent,
                f"&{number}  {str(path).replace('&', '&&')}",
                "",
                partial(self._window.projects.open, path),
            )
        self._recent.setEnabled(not self._recent.isEmpty())

    def _edit_menu(self, menu: QMenu) -> None:
        window = self._window
        for action, keys in (
            (window.history.createUndoAction(menu, "&Undo"), ["Ctrl+Z"]),
            (window.history.createRedoAction(menu, "&Redo"), ["Ctrl+Shift+Z", "Ctrl+Y"]),
        ):
            action.setShortcuts([QKeySequence(each) for each in keys])
            menu.addAction(action)
        menu.addSeparator()
        self.copy_numbers = self._add(menu, "Copy the &numbers", "Ctrl+Shift+C", window.exports.copy_numbers)
        self.copy_figure = self._add(menu, "Copy the &plot", "Ctrl+Alt+C", window.exports.copy_figure)
        menu.addSeparator()
        go = window.open_screen
        self._add(menu, "&Back to design values", "Ctrl+D", lambda: go("Pilot").back_to_design(), True)
        self._add(menu, "Add a r&eheat", "Ctrl+Shift+R", lambda: go("Design").reheats.add(), True)
        self._add(menu, "Add a &heater", "Ctrl+Shift+H", lambda: go("Design").heaters.add(), True)
        self._add(menu, "Open a stage &map…", "Ctrl+Shift+M", lambda: go("Turbine").open_map(), True)

    def _run_menu(self, menu: QMenu) -> None:
        window, go = self._window, self._window.open_screen
        self.size = self._add(menu, "&Initial settings", "F4", window.size_plant, True)
        self.calculate = self._add(menu, "&Calculate", "F5", window.calculate)
        self.stop = self._add(menu, "&Stop", "Esc", window.worker.stop)
        self.live = self._add(menu, "&Live", "Ctrl+L", lambda: window.workspace.set_live(self.live.isChecked()), True)
        self.live.setCheckable(True)
        self.size.setToolTip("Size the plant for its design point (F4)")
        self.calculate.setToolTip("Solve the operating point (F5)")
        self.stop.setToolTip("Stop what is running (Esc)")
        self.live.setToolTip("Show sliders, and calculate at every change (Ctrl+L)")
        menu.addSeparator()
        self._add(menu, "Run the s&weep", "F6", lambda: go("Sweep").run())
        self._add(menu, "Run the &first ready-made sweep", "Shift+F6", lambda: go("Sweep").run_preset(0))
        self._add(menu, "Run the sec&ond ready-made sweep", "Ctrl+F6", lambda: go("Sweep").run_preset(1), True)
        self._add(menu, "&Pin the curves", "Ctrl+K", lambda: go("Sweep").pin())
        self._add(menu, "Clear the pi&ns", "Ctrl+Shift+K", lambda: go("Sweep").clear_pins())
        menu.addSeparator()
        self._add(menu, "Open a &table…", "Ctrl+T", lambda: go("Table").open())
        self._add(menu, "Run the table &again", "F7", lambda: go("Table").run())

    def _view_menu(self, menu: QMenu) -> None:
        window = self._window
        self.kinds = self._choices(menu, {kind: kind.capitalize() for kind in SCREENS}, "F9 F10 F11", window.show_kind)
        menu.addSeparator()
        self._screens = [
            self._add(menu, name, f"Ctrl+{index + 1}", partial(self._go_to, index))
            for index, name in enumerate(SCREENS["cycle"])
        ]
        menu.addSeparator()
        put = window.preferences.put
        self._units = self._choices(menu.addMenu("&Units"), UNIT_SYSTEMS, "Ctrl+M Ctrl+Shift+U", window.set_units)
        self._themes = self._choices(
            menu.addMenu("T&heme"), THEMES, "Ctrl+Shift+Y Ctrl+Shift+L Ctrl+Shift+D", partial(put, "theme")
        )

    def _go_to(self, index: int) -> None:
        self._window.page.setCurrentIndex(index)
        self._window.page.setFocus()

    def _choices(
        self, menu: QMenu, options: dict[str, str], keys: str, do: Callable[[str], object]
    ) -> dict[str, QAction]:
        group, actions = QActionGroup(menu), {}
        for (name, text), key in zip(options.items(), keys.split(), strict=True):
            actions[name] = group.addAction(self._add(menu, f"&{text}", key, partial(do, name)))
            actions[name].setCheckable(True)
        return actions

    def refresh(self) -> None:
        window, workspace = self._window, self._window.workspace
        for action in self._for_cycle:
            action.setEnabled(workspace.is_cycle)
        self.stop.setEnabled(window.worker.busy)
        self.live.setChecked(workspace.live)
        for chosen in (
            self.kinds[workspace.project.kind],
            self._units[workspace.look.system],
            self._themes[window.preferences.theme],
        ):
            chosen.setChecked(True)
        for index, action in enumerate(self._screens):
            action.setVisible(index < window.page.count())
            action.setText(window.page.tabText(index))

"""The screens of one kind of project, as tabs."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QStackedWidget, QTabWidget, QWidget

from steampilot.gui.screens import components
from steampilot.gui.screens.design import DesignScreen
from steampilot.gui.screens.diagrams import DiagramsScreen
from steampilot.gui.screens.exchanger import ExchangerScreen
from steampilot.gui.screens.pilot import PilotScreen
from steampilot.gui.screens.sweep import SweepScreen
from steampilot.gui.screens.table import TableScreen
from steampilot.gui.screens.turbine import TurbineScreen
from steampilot.gui.status import ERROR
from steampilot.gui.widgets.entry import first_problem
from steampilot.gui.widgets.layout import Lazy
from steampilot.gui.workspace import Workspace

_Builders = dict[str, Callable[[Workspace], QWidget]]
_STUDIES: _Builders = {"Sweep": SweepScreen, "Table": TableScreen}
SCREENS: dict[str, _Builders] = {
    "cycle": {
        "Pilot": PilotScreen,
        "Design": DesignScreen,
        "Boiler": partial(ExchangerScreen, name="boiler"),
        "Turbine": TurbineScreen,
        "Condenser": partial(ExchangerScreen, name="condenser"),
        "Diagrams": DiagramsScreen,
        **_STUDIES,
    },
    "desuperheater": {"Desuperheater": components.desuperheater_screen, **_STUDIES},
    "saturator": {"Saturator": components.saturator_screen, "Moist gas": components.MoistGasScreen, **_STUDIES},
}


class Page(QTabWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(documentMode=True)
        self.workspace = workspace
        self._screens = {
            name: Lazy(partial(build, workspace)) for name, build in SCREENS[workspace.project.kind].items()
        }
        for name, screen in self._screens.items():
            self.addTab(screen, name)
        workspace.screen_wanted.connect(self.open_screen)

    @property
    def front(self) -> QWidget:
        return list(self._screens.values())[self.currentIndex()].content

    def open_screen(self, name: str) -> Any:
        """No name means the home screen."""
        self.setCurrentIndex(list(self._screens).index(name) if name else 0)
        return self.front

    def inputs_are_sound(self, consequence: str) -> bool:
        """Enters what is half typed. If a field is wrong, it goes there and says so."""
        entry = first_problem(self)
        if entry is None:
            return True
        widget: QWidget = entry
        while widget is not self and (parent := widget.parentWidget()) is not None:
            if isinstance(parent, QStackedWidget) and isinstance(tabs := parent.parentWidget(), QTabWidget):
                tabs.setCurrentWidget(widget)
            widget = parent
        entry.setFocus()
        advice = "Correct it, or press Escape in it for its last value."
        self.workspace.told.emit(ERROR, f"{consequence} {entry.accessibleName()}: {entry.problem}. {advice}")
        return False

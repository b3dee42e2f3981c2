"""The turbine's technological screen."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from steampilot.core.messages import InputError
from steampilot.gui import dialogs
from steampilot.gui.figures.component_drawings import draw_triangle
from steampilot.gui.figures.drawing import Drawing
from steampilot.gui.figures.live import live_chart, live_drawing
from steampilot.gui.figures.other_charts import draw_efficiency_law, draw_map
from steampilot.gui.status import ERROR
from steampilot.gui.widgets.follower import follow
from steampilot.gui.widgets.form import Form, Heading, keys
from steampilot.gui.widgets.layout import Lazy, Scrolled, button, column, fill, paragraph, row
from steampilot.gui.widgets.results import ListingTable, Results
from steampilot.gui.workspace import Shown, Workspace
from steampilot.project.map_files import SYNTHETIC_MAP, read_map

_MODEL = (Heading("Flow"), "turbine.model")
_REST = (
    *keys("turbine", "find speed stages map_speed"),
    "operation.stodola_constant",
    *keys("turbine", "exponent choked real_gas"),
    Heading("Efficiency"),
    *keys("turbine", "efficiency_law eta_max eta_lim tau_max k1 k2 k3 scale_efficiency baumann baumann_factor"),
    Heading("Exhaust"),
    *keys("turbine", "leaving_loss exhaust_area mean_diameter blade_angle"),
)
_RESULTS = (
    "turbine_power steam_flow expansion_ratio exhaust_quality turbine_efficiency leaving_loss leaving_loss_power "
    "stodola_constant speed stages efficiency_scale map_flow_scale"
)


class TurbineScreen(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._map_name = workspace, paragraph()
        self._map_name.setObjectName("map name")
        shipped = button("Use the synthetic map", lambda: self._use_map(SYNTHETIC_MAP))
        self._map_row = column(self._map_name, row(button("Open a map…", self.open_map), shipped, None))
        inputs = Scrolled(Form(workspace, _MODEL), self._map_row, Form(workspace, _REST), None)
        self._triangle = live_drawing(workspace, Drawing("Exit velocities", draw_triangle, (400, 170)))
        self._law = Lazy(lambda: live_chart(workspace, draw_efficiency_law))
        self._map = Lazy(lambda: live_chart(workspace, draw_map))
        self._sections = ListingTable(workspace, "sections", "Sections")
        figures = column((self._law, 3), (self._map, 5), (self._triangle, 2), (self._sections, 2))
        fill(self, inputs, (figures, 1), Results(workspace, _RESULTS.split()), across=True, margin=6)
        follow(self, workspace, self._show)

    def open_map(self) -> None:
        start = (self._workspace.document.path or Path("project")).parent
        if path := dialogs.file_to_open(self, "Open a stage map", start, "Stage maps (*.csv *.map *.txt)"):
            self._use_map(path)

    def _use_map(self, name: str | Path) -> None:
        try:
            self._workspace.document.set({"turbine.map": read_map(name), "turbine.model": "mapped"})
        except InputError as error:
            self._workspace.told.emit(ERROR, f"The map was not opened. {error}.")

    def _show(self, _shown: Shown) -> None:
        plant = self._workspace.plant
        turbine, mapped = plant.turbine, plant.turbine.model == "mapped"
        self._law.setVisible(not mapped)
        self._map.setVisible(mapped)
        self._map_row.setVisible(mapped)
        self._triangle.setVisible(turbine.leaving_loss)
        self._sections.setVisible(bool(plant.heaters or plant.reheats))
        if turbine.map is not None:
            origin = (
                "from a formula, not a real turbine" if turbine.map.name == SYNTHETIC_MAP else "kept in the project"
            )
            self._map_name.setText(f"Map “{turbine.map.name}”, {origin}. Speed lines: {len(turbine.map.lines)}.")

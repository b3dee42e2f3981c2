import pytest

from steampilot import InputError
from steampilot.project import edits, files, keys, plant_edits, running
from tests.plants import project_of


def test_a_value_displaces_its_alternative():
    project = project_of("steam-660mw", {"live_pressure": 120}).with_values({"net_power": 400})
    assert (project.get("live_pressure"), project.get("operation.net_power")) == (None, 400)


def test_throttle_control_keeps_both_pressure_and_load_until_it_slides_again():
    project = project_of("steam-660mw", {"control": "throttle", "live_pressure": 150, "net_power": 400})
    assert project.get("live_pressure") == 150
    assert project.with_values({"control": "sliding"}).get("live_pressure") is None


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("cooling_temp", 5, "did you mean operation.cooling_temperature"),
        ("heaters.1.pressure", 5, "no such key"),
        ("design.live_pressure", None, "it needs a value"),
        ("turbine.stages", 2.5, "not a whole number"),
    ],
)
def test_a_bad_edit(key, value, message):
    with pytest.raises(InputError, match=message):
        project_of("steam-660mw", {key: value})


@pytest.mark.parametrize("name", ["segs-vi", "desuperheater", "saturator"])
def test_every_input_has_help_and_a_label_of_its_own(name):
    project = files.load(name)
    inputs = keys.inputs_of(project)
    assert all(parameter.help for parameter in inputs.values())
    assert len({keys.long_label(project, key) for key in inputs}) == len(inputs)


def test_added_reheats_and_heaters_give_a_better_plant_that_solves():
    project = files.new("cycle")
    efficiency = running.size(project).values["net_efficiency"]
    for table in ["reheats"] * 2 + ["heaters"] * 10:
        project = plant_edits.with_part_added(project, table)
        outcome = running.solve(project)
        assert outcome.solved, outcome.message()
    assert outcome.values["net_efficiency"] > efficiency + 0.03


def test_removing_hardware_takes_its_operating_inputs_along():
    project = edits.with_typed(files.load("steam-660mw"), {"condenser_area": 40000})
    assert running.solve(plant_edits.with_hardware(project, "condenser", False)).solved

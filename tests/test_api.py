import json
import os
import subprocess
import sys

import pytest

import steampilot

PROMISED = {
    "steam-660mw": "live_pressure live_temperature steam_flow condenser_pressure condensing_temperature "
    "exhaust_quality turbine_efficiency turbine_power pump_power net_power boiler_duty condenser_duty "
    "gross_efficiency net_efficiency source_temperature cooling_outlet_temperature boiler_area condenser_area "
    "stodola_constant residual_norm",
    "desuperheater": "water_flow outlet_flow outlet_pressure outlet_temperature",
    "saturator": "outlet_temperature outlet_humidity gas_outlet_flow water_outlet_flow water_evaporated",
}


@pytest.mark.parametrize("name", PROMISED)
def test_the_promised_result_keys(name):
    data = json.loads(json.dumps(steampilot.solve(steampilot.load(name)).to_dict()))
    assert (data["status"], data["message"], data["warnings"]) == ("solved", "", [])
    assert all(isinstance(data[key], float) and key in data["units"] for key in PROMISED[name].split())


def test_a_result_is_a_mapping_of_its_json():
    result = steampilot.solve("steam-660mw")
    assert list(result.items()) == list(result.to_dict().items())
    assert len(result) == len(result.to_dict())
    assert not hasattr(result, "nothing")


def test_a_project_is_immutable():
    project = steampilot.load("steam-660mw")
    assert project.with_values({"cooling_temperature": 25}).get("cooling_temperature") == 25
    assert project.get("cooling_temperature") is None


def test_a_sizing_rates_other_hardware_on_the_old_area():
    sizing = steampilot.size("steam-660mw")
    result = steampilot.solve(sizing.project.with_values({"condenser.water.hydraulic_diameter": 0.03}), sizing)
    assert result.condenser_area == pytest.approx(sizing.condenser_area)
    assert result.net_power < sizing.net_power - 0.5


def test_the_library_leaves_its_host_alone():
    program = "import os, sys, steampilot; result = steampilot.solve('steam-660mw')\n"
    program += "print(result.status, 'PySide6' in sys.modules, any('COOLPROP' in name for name in os.environ))"
    environment = {name: value for name, value in os.environ.items() if "COOLPROP" not in name}
    run = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True, text=True, check=True)
    assert run.stdout == "solved False False\n"

import random
import re

import pytest

from steampilot import InputError
from tests.plants import attempt, column, project_of, refused, row, solved

AIR = {"composition": "air", "gas_pressure": 1.01325, "outlet_pressure": 1.01325}


def test_the_published_example():
    """Gicquel's Thermoptim note."""
    result = solved("saturator")
    assert result.outlet_temperature == pytest.approx(38.3925, abs=0.03)
    assert result.water_evaporated == pytest.approx(0.26091, rel=0.003)
    published = {"outlet_humidity": 0.0396973, "gas_heat_gain": 0.603931, "inlet_relative_humidity": 0.86974}
    published |= {"inlet_enthalpy": 125.745, "outlet_enthalpy": 141.341, "inlet_dew_point": 37.407, "range": 51.608}
    assert {key: result[key] for key in published} == pytest.approx(published, rel=0.003)
    assert column(result, "moist_points", "volume") == pytest.approx([0.7426, 0.8436], rel=0.003)
    assert sum(column(result, "outlet_composition", "mole_fraction")) == pytest.approx(1)


def test_exchanger_figures_exist_only_with_a_hot_and_a_cold_side():
    assert solved("saturator").ua is None
    result = solved("saturator", AIR, gas_temperature=200, water_temperature=20)
    assert 0 < result.effectiveness < 1
    assert result.ua * result.lmtd == pytest.approx(abs(result.gas_heat_gain))


def test_gas_at_900_degrees_is_quenched():
    result = solved("saturator", AIR, gas_temperature=900, water_flow=40, water_temperature=20)
    assert 60 < result.outlet_temperature < 80
    assert result.water_evaporated > 5


def test_wet_gas_condenses_on_cold_water():
    result = solved("saturator", AIR, gas_temperature=70, gas_humidity=0.2, water_flow=400, water_temperature=10)
    assert result.water_evaporated < 0
    assert result.water_outlet_flow > 400


def test_dry_cold_gas_leaves_under_12_degrees():
    result = solved("saturator", AIR, gas_temperature=15, gas_humidity=0, water_flow=1, water_temperature=5)
    assert result.outlet_temperature == pytest.approx(3.4, abs=0.3)  # the wet bulb of dry air at 15 °C is 3.2 °C


def test_under_pressure_the_outlet_may_pass_100_degrees():
    changes = {"gas_pressure": 2.5, "outlet_pressure": 2.5, "gas_temperature": 125, "water_temperature": 125}
    assert 100 < solved("saturator", changes, water_flow=2000).outlet_temperature < 125


def test_too_little_water_gives_the_least_flow():
    result = refused("saturator", water_flow=0.01)
    least = float(re.search(r"least flow needed is ([\d.]+) kg/s", result.message)[1])
    assert refused("saturator", water_flow=least * 0.999).cause == "too_little_water"
    assert solved("saturator", water_flow=least * 1.001).water_outlet_flow < 0.002 * least


def test_saturated_gas_at_101_degrees_is_refused():
    assert refused("saturator", AIR, gas_temperature=101, gas_relative_humidity=1).cause == "humidity_impossible"


def test_fog_at_the_inlet_is_shown():
    result = solved("saturator", AIR, gas_temperature=20, gas_humidity=0.02)
    assert result.inlet_enthalpy == pytest.approx(58, abs=0.5)
    assert row(result, "moist_points", "Inlet")["condensate"] == pytest.approx(0.0053, abs=1e-4)
    assert "condensate" in result.warnings[0]


@pytest.mark.parametrize(
    ("composition", "message"),
    [
        ({"N2": 0.7, "O2": 0.2}, "sum to 0.9"),
        ({"N2": 0.9, "Xe": 0.1}, "“Xe” is not a known gas"),
        ({"N2": 0.9, "H2O": 0.1}, "given as its humidity"),
        ({"N2": 1.1, "O2": -0.1}, "O2 is negative"),
    ],
)
def test_a_bad_composition(composition, message):
    with pytest.raises(InputError, match=f"saturator.composition: .*{message}"):
        project_of("saturator", {"composition": composition})


def test_mass_and_energy_close():
    chance, checked = random.Random(5), 0
    for _ in range(120):
        pressure = chance.uniform(0.8, 30)
        result = attempt(
            "saturator",
            composition=chance.choice(["Air", "Flue gas", "Syngas"]),
            gas_temperature=chance.uniform(10, 900),
            gas_pressure=pressure,
            gas_humidity=chance.uniform(0, 0.2),
            water_flow=chance.uniform(20, 300),
            water_temperature=chance.uniform(5, 90),
            outlet_pressure=pressure * chance.uniform(0.8, 1),
            outlet_saturation=chance.uniform(0.5, 1),
        )
        if result.status == "solved":
            flows, enthalpies = (column(result, "streams", key) for key in ("flow", "enthalpy"))
            energies = [flow * enthalpy for flow, enthalpy in zip(flows, enthalpies, strict=True)]
            assert sum(flows[:2]) == pytest.approx(sum(flows[2:]), rel=1e-9)
            assert sum(energies[:2]) == pytest.approx(sum(energies[2:]), rel=1e-9)
            checked += 1
    assert checked > 100

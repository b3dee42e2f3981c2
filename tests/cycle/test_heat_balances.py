"""Designs against published heat balances."""

import pytest

from tests.plants import column, numbers, row, sized, solved

BASE = "[design]\nlive_pressure = 80\ncondenser_pressure = 0.08\nnet_power = 100\n"
SATURATED = BASE + "live_quality = 1\n"
LOSSY = SATURATED + "turbine_efficiency = 0.85\npump_efficiency = 0.85\n"
REGENERATIVE = BASE + "live_temperature = 480\nturbine_efficiency = 0.85\n[[heaters]]\nkind = 'open'\npressure = 7\n"


@pytest.mark.parametrize(
    ("project", "efficiency", "per_hour"),
    [
        (SATURATED, 0.3708, 376771),
        (LOSSY, 0.3143, 444698),
        ("textbook-reheat", 0.4033, 236241),
        (REGENERATIVE, 0.3691, 368813),
    ],
    ids=["saturated", "lossy", "reheat", "open heater"],
)
def test_textbook_cycles(project, efficiency, per_hour):
    """Moran et al., chapter 8, as PyRankine solves them on IF97."""
    result = sized(project)
    assert result.net_efficiency == pytest.approx(efficiency, abs=2e-4)
    assert result.steam_flow * 3600 == pytest.approx(per_hour, rel=5e-4)
    assert result.heat_rate == pytest.approx(3600 / result.net_efficiency)
    assert numbers(solved(project)) == pytest.approx(numbers(result), rel=1e-7)


def test_the_textbook_bleed():
    result = sized(REGENERATIVE)
    assert column(result, "heaters", "bleed_flow")[0] / result.steam_flow == pytest.approx(0.1965, abs=2e-4)


def test_segs_vi():
    """EBSILON results from F. Witte's SEGS_exergy."""
    result = sized("segs-vi")
    assert result.generator_power == pytest.approx(35.311, rel=0.001)
    enthalpies = [2804.825, 2707.543, 3015.171, 2797.893, 2623.620, 2461.053, 2348.065]
    assert column(result, "sections", "outlet_enthalpy") == pytest.approx(enthalpies, abs=0.5)
    assert column(result, "heaters", "bleed_flow") == pytest.approx(
        [2.957, 2.489, 2.483, 1.768, 1.596, 1.108], rel=0.005
    )
    feed = [235.239, 203.684, 170.303, 125.335, 93.469, 63.318]
    assert column(result, "heaters", "outlet_temperature") == pytest.approx(feed, abs=0.15)
    assert result.cooling_outlet_temperature == pytest.approx(36.5, abs=0.1)


def test_a_bleed_at_the_reheat_pressure_is_taken_before_the_reheater():
    result = sized("segs-vi")
    reheated = result.steam_flow - sum(column(result, "heaters", "bleed_flow")[:2])
    assert row(result, "state_points", "Reheat 1 outlet")["flow"] == pytest.approx(reheated)


def test_a_heat_balance_alone_keeps_its_condenser_pressure():
    result = solved(REGENERATIVE, live_pressure=40)
    assert (result.condenser_pressure, result.boiler_area, result.condenser_ua) == (0.08, None, None)


def test_cooling_water_with_no_hardware_keeps_the_design_ua():
    project = LOSSY + "cooling_temperature = 15\ncooling_flow = 4000\n"
    result = solved(project, cooling_temperature=30)
    assert result.condenser_ua == pytest.approx(sized(project).condenser_ua)
    assert result.condenser_pressure > 0.15

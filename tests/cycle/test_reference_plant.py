"""The 660 MW plant of Gicquel's note (published), and a separate model of the same equations (cross-check)."""

import pytest

from tests.plants import column, numbers, row, sized, solved

PLANT = "steam-660mw"
SCREENS = {"boiler_area": 7500, "condenser_area": 51000, "stodola_constant": 90, "live_temperature": 565}


def test_initial_settings_meet_the_cross_check():
    result = sized(PLANT)
    figures = {"net_power": 660.05, "turbine_power": 668.54, "pump_power": 8.49, "stodola_constant": 89.731}
    figures |= {"boiler_duty": 1712.4, "condenser_duty": 1052.4}
    assert {key: result[key] for key in figures} == pytest.approx(figures, rel=0.001)
    assert (result.condenser_area, result.boiler_area) == pytest.approx((49100, 7500), rel=0.02)
    assert result.efficiency_scale == pytest.approx(0.978, abs=5e-4)


def test_the_published_screens():
    result = solved(PLANT, SCREENS)
    assert result.steam_flow == pytest.approx(512.9394, rel=1e-4)
    assert result.expansion_ratio == pytest.approx(4748.34, rel=0.03)
    assert column(result, "condenser_zones", "cold_reynolds") == pytest.approx([8146.79, 9713.24], rel=0.02)
    assert column(result, "condenser_zones", "cold_h") == pytest.approx([2806.34, 3045.14], rel=0.02)


def test_film_coefficients_meet_the_cross_check():
    result = solved(PLANT, SCREENS)
    assert column(result, "condenser_zones", "hot_h") == pytest.approx([54.7, 8542], rel=0.02)
    assert column(result, "boiler_zones", "hot_h") == pytest.approx([294, 312, 323], rel=0.02)
    assert column(result, "boiler_zones", "cold_reynolds") == pytest.approx([1740, 3893, 9250], rel=0.02)


@pytest.mark.parametrize(
    ("changes", "condensing", "flow", "power", "source"),
    [
        ({"cooling_temperature": 20}, 37.45, 512.94, 652.46, 1536),
        ({"cooling_temperature": 30}, 46.73, 512.94, 639.65, 1522),
        ({"live_pressure": 120}, 21.93, 373.05, 492.48, 1361),
    ],
)
def test_off_design_meets_the_cross_check(changes, condensing, flow, power, source):
    result = solved(PLANT, changes)
    assert result.condensing_temperature == pytest.approx(condensing, abs=0.15)
    assert (result.steam_flow, result.turbine_power) == pytest.approx((flow, power), rel=0.001)
    assert result.source_temperature == pytest.approx(source, rel=0.005)


def test_one_step_and_two_steps_agree():
    one, two = (solved(PLANT, {"solver.algorithm": name}, cooling_temperature=25) for name in ("one_step", "two_steps"))
    assert max(one.residual_norm, two.residual_norm) < 1e-8
    assert numbers(one) == pytest.approx(numbers(two), rel=1e-7)


def test_a_zone_outside_its_correlation_is_marked():
    result = sized(PLANT)
    assert "Re under 10000" in row(result, "boiler_zones", "liquid")["remark"]
    assert row(result, "condenser_zones", "two-phase")["remark"] == "cold side Re under 10000"
    assert row(solved(PLANT, cooling_temperature=25), "condenser_zones", "two-phase")["remark"] == ""


def test_scaled_down_300_times_it_is_the_same_plant():
    project = {"design.steam_flow": 512.9394, "design.cooling_flow": 18000, "design.source_flow": 2300}
    sections = {"boiler.source": 100, "boiler.steam": 40, "condenser.steam": 123.6, "condenser.water": 25.8}
    flows = {key: value / 300 for key, value in project.items()}
    small = solved(
        PLANT, flows | {f"{key}.free_flow_area": a / 300 for key, a in sections.items()}, cooling_temperature=30
    )
    large = solved(PLANT, cooling_temperature=30)
    assert (300 * small.net_power, 300 * small.condenser_area) == pytest.approx((large.net_power, large.condenser_area))
    # With the large plant's flow sections left as they were, every film is far outside its range.
    assert solved(PLANT, flows).net_power == pytest.approx(660.05 / 300, rel=1e-4)
    assert solved(PLANT, flows, cooling_temperature=30).net_power < 660 / 300

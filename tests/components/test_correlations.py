from itertools import pairwise

import ht
import numpy as np
import pytest

from steampilot.components import correlations as laws
from steampilot.components.correlations import CORRELATIONS, TwoPhase
from steampilot.components.exchanger_inputs import TubeBundle
from steampilot.properties import water


def nusselt(name, reynolds, prandtl, **changed):
    return CORRELATIONS[name].nusselt(reynolds, prandtl, dict(CORRELATIONS[name].constants) | changed)


def two_phase(pressure, quality):
    boiling, f, g = water.saturation(pressure)
    return TwoPhase(water.transport(pressure, boiling, False), 1 / g.volume, g.enthalpy - f.enthalpy, quality, pressure)


def test_mac_adams_is_the_dittus_boelter_law():
    assert nusselt("int_tube", 5e4, 4) == pytest.approx(ht.turbulent_Dittus_Boelter(5e4, 4))


def test_gnielinski_has_a_laminar_floor_and_nears_mac_adams():
    assert nusselt("gnielinski", 10, 5) == nusselt("gnielinski", 2300, 5) == 3.66
    assert nusselt("gnielinski", 5e4, 2) == pytest.approx(nusselt("int_tube", 5e4, 2), rel=0.1)


def test_zukauskas_nears_colburn_on_a_staggered_bank():
    assert nusselt("zukauskas", 1e4, 0.7) == pytest.approx(nusselt("ext_tube", 1e4, 0.7), rel=0.1)


@pytest.mark.parametrize(
    ("name", "changed"), [("gnielinski", {}), ("zukauskas", {}), ("zukauskas", {"longitudinal_pitch": 2.0})]
)
def test_nusselt_rises_with_reynolds_without_a_jump(name, changed):
    values = [nusselt(name, reynolds, 3, **changed) for reynolds in np.geomspace(10, 1e6, 2000)]
    assert all(1 <= b / a < 1.04 for a, b in pairwise(values))


def test_film_condensation_on_one_tube_is_nusselts():
    flow, constants = two_phase(1e4, 0.5), dict(CORRELATIONS["cond_ext_hor"].constants)
    density, _, viscosity, conductivity = flow.liquid
    expected = 0.725 * (9.80665 * density**2 * conductivity**3 * flow.latent_heat / (viscosity * 0.02 * 4)) ** 0.25
    assert laws.nusselt_kern(1, 0.02, flow, constants | {"rows": 1}).at(4 * expected) == pytest.approx(expected)
    bundle = expected / 2
    assert laws.nusselt_kern(1, 0.02, flow, constants | {"rows": 64}).at(4 * bundle) == pytest.approx(bundle)


def test_gungor_winterton_by_hand():
    flow = two_phase(70e5, 0.3)
    density, capacity, viscosity, conductivity = flow.liquid
    alone = (
        ht.turbulent_Dittus_Boelter(700 * 0.02 / viscosity, capacity * viscosity / conductivity) * conductivity / 0.02
    )
    factor = 1 + 3000 * (2e5 / 1000 / flow.latent_heat) ** 0.86
    factor += 1.12 * (3 / 7) ** 0.75 * (density / flow.vapour_density) ** 0.41
    assert laws.gungor_winterton(1000, 0.02, flow, CORRELATIONS["evap"].constants).at(2e5) == pytest.approx(
        alone * factor
    )


def test_shah_by_hand():
    flow = two_phase(5e5, 0.5)
    _, capacity, viscosity, conductivity = flow.liquid
    alone = (
        ht.turbulent_Dittus_Boelter(200 * 0.02 / viscosity, capacity * viscosity / conductivity) * conductivity / 0.02
    )
    factor = 0.5**0.8 * (1 + 3.8 / (5 / 220.64) ** 0.38)
    assert laws.shah(200, 0.02, flow, {}).at(1) == pytest.approx(alone * factor)


def test_friction_is_laminar_then_blasius():
    assert [laws.darcy_friction(reynolds) for reynolds in (640, 1e4)] == pytest.approx([0.1, 0.0316])


def test_two_passes_halve_the_free_flow_area():
    assert TubeBundle(count=2000, diameter=0.025, passes=2).free_flow_area == pytest.approx(0.490874)

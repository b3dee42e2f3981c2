import pytest
from scipy.optimize import brentq

from steampilot.core.messages import Refusal
from steampilot.properties.gases import AIR
from steampilot.properties.moist_gas import MoistGas

C = 273.15


@pytest.fixture
def air():
    return MoistGas(AIR, 101325)


def test_the_ashrae_point(air):
    """ASHRAE Fundamentals 2017, chapter 1, example 1. Its figures are read off a chart."""
    humidity = brentq(lambda w: air.point(C + 40, w).wet_bulb - (C + 20), 0.001, 0.02)
    point = air.point(C + 40, humidity)
    assert humidity == pytest.approx(0.0065, abs=1e-4)
    assert point.enthalpy == pytest.approx(56.7e3, abs=100)
    assert point.dew_point - C == pytest.approx(7, abs=0.5)
    assert point.relative_humidity == pytest.approx(0.14, abs=0.005)
    assert point.volume == pytest.approx(0.896, abs=0.0005)


def test_water_past_saturation_is_condensate(air):
    point = air.point(C + 20, 0.02)
    assert point.condensate == pytest.approx(0.02 - 0.0147, abs=1e-4)
    assert point.enthalpy == pytest.approx(58e3, abs=500)
    assert point.relative_humidity == pytest.approx(1)


def test_saturated_gas_over_the_boiling_point_is_refused(air):
    with pytest.raises(Refusal, match=r"boils at 99\.97"):
        air.humidity_from_relative(C + 101, 1, "key")


@pytest.mark.parametrize("celsius", [-20, 5, 60, 120])
def test_relative_humidity_goes_there_and_back(air, celsius):
    humidity = air.humidity_from_relative(C + celsius, 0.3, "key")
    point = air.point(C + celsius, humidity)
    assert point.relative_humidity == pytest.approx(0.3)
    assert point.dew_point < point.wet_bulb < point.temperature

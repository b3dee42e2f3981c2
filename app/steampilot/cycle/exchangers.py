"""Joins the steam circuit to its heat source and its cooling water."""

import math

from steampilot.components.exchanger import Streams
from steampilot.components.steam_path import steam_path
from steampilot.cycle.circuit import Circuit
from steampilot.cycle.inputs import Design, Plant
from steampilot.properties import carriers, gases, water


def source_carrier(design: Design) -> carriers.Carrier:
    if design.source_fluid == "thermal_oil":
        return carriers.thermal_oil()
    return carriers.gas(
        gases.AIR if design.source_fluid == "air" else design.source_composition, design.source_pressure
    )


def boiler_streams(plant: Plant, circuit: Circuit, source_flow: float) -> Streams:
    outlet, feed = circuit.point.boiler_outlet, circuit.feed
    if feed.pressure != outlet.pressure or feed.enthalpy > outlet.enthalpy - 1e3:
        feed = water.at_enthalpy(outlet.pressure, min(feed.enthalpy, outlet.enthalpy - 1e3))
    path = steam_path(feed, outlet, True, plant.boiler is not None)
    return Streams(path, circuit.point.flow * (1 - circuit.spray), source_carrier(plant.design), source_flow, True)


def condenser_streams(
    plant: Plant, circuit: Circuit, cooling_flow: float, without_vapour_zone: bool = False
) -> Streams:
    inlet, outlet, flow = (circuit.condenser_inlet, circuit.condensate, circuit.point.flow * circuit.condenser_flow)
    if (without_vapour_zone or plant.has_wet_wall) and inlet.quality == 1:
        # The superheat counts as more latent heat, given up at the saturation temperature.
        dew = water.saturation(inlet.pressure).vapour
        inlet, flow = dew, flow * (inlet.enthalpy - outlet.enthalpy) / (dew.enthalpy - outlet.enthalpy)
    path = steam_path(outlet, inlet, False, plant.condenser is not None)
    return Streams(path, flow, carriers.cooling_water(), cooling_flow, False)


def log_margin(streams: Streams, log_ntu: float) -> float:
    """The pinch that ε-NTU gives for the exchanger's lumped UA: span/(exp(NTU) − 1)."""
    ntu = math.exp(log_ntu)
    return math.log(_span(streams)) - ntu - math.log(-math.expm1(-ntu))


def log_ntu(streams: Streams, margin: float) -> float:
    return math.log(math.log1p(_span(streams) / margin))


def _span(streams: Streams) -> float:
    span = streams.duty / streams.carrier_flow
    if streams.heats_steam:
        # At low load the source hardly cools, and it is the steam's rise that sets the pinch.
        enthalpy, path = streams.carrier.enthalpy, streams.path
        span += abs(enthalpy(path.slices[-1].temperature) - enthalpy(path.cold_temperature))
    return span

"""What stands in the way of an operating point: checks on its inputs, then on the root of its equations."""

import math
from typing import NoReturn

from steampilot.core.messages import Refusal
from steampilot.core.quantities import PRESSURE, RATIO, TEMPERATURE
from steampilot.cycle import limits
from steampilot.cycle.circuit import Circuit
from steampilot.cycle.equations import HOTTEST_CONDENSING, PlantEquations
from steampilot.cycle.inputs import Plant
from steampilot.cycle.state import PlantState
from steampilot.cycle.unknowns import ENTHALPY_SCALE, KELVIN_SCALE, first_guess
from steampilot.properties import water

_TABLE = "operation"


def check_inputs(equations: PlantEquations) -> None:
    plant, mode, now = equations.plant, equations.mode, equations.now
    given = plant.operation
    limits.check_flowing(
        _TABLE, steam_flow=given.steam_flow, net_power=given.net_power,
        cooling_flow=given.cooling_flow, source_flow=given.source_flow,
    )  # fmt: skip
    back, why = now.condenser_pressure, ""
    if mode.cooled:
        limits.check_cooling_inlet(_TABLE, now.cooling_temperature)
        back = water.saturation_pressure(now.cooling_temperature + plant.design.subcooling)
        why = " (the least that this cooling water allows)"
    else:
        limits.check_condenser_pressure(_TABLE, back, plant.design.subcooling)
    if mode.load == "live_pressure" or mode.throttle:
        limits.check_back_pressure(_TABLE, now.live_pressure, back / equations.layout.kept, why)
        _check_live_steam(equations, now.live_pressure)
    if mode.load == "steam_flow":
        drop = math.exp(first_guess(equations.sizing, mode, now)[equations.names.index("inlet")])
        if drop > 3 * water.MAX_PRESSURE:  # no error of the guess is that large
            limits.check_live_steam(_TABLE, drop, None, None)
    if mode.live == "source_temperature":
        limits.check_source_inlet("operation.source_temperature", plant.design, now.source_temperature)


def _check_live_steam(equations: PlantEquations, pressure: float) -> None:
    now, live = equations.now, equations.mode.live
    if live == "live_quality":
        limits.check_live_steam(_TABLE, pressure, None, now.live_quality)
    elif live == "live_temperature":
        limits.check_live_steam(_TABLE, pressure, now.live_temperature, None)
    elif now.max_live_temperature < water.saturation(pressure).temperature:
        raise Refusal(
            "liquid_at_turbine", "operation.max_live_temperature",
            "Attemperator: its cap, {cap}, is under saturation, {limit} at {pressure}, so water would reach the "
            "turbine. Raise the cap.",
            cap=(now.max_live_temperature, TEMPERATURE), limit=(water.saturation(pressure).temperature, TEMPERATURE),
            pressure=(pressure, PRESSURE),
        )  # fmt: skip


def check_root(equations: PlantEquations, unknowns: list[float]) -> PlantState:
    state = equations.state_at(unknowns)
    x = dict(zip(equations.names, unknowns, strict=True))
    point, design = state.circuit.point, state.plant.design
    if state.condenser is not None:
        limits.check_cooling_outlet(_TABLE, state.condenser.carrier_outlet)
        _check_condensing(state.plant, x["condensing"] * KELVIN_SCALE)
    _check_live_steam(equations, point.live.pressure)
    if "outlet" in x:
        _check_steam_raised(equations, x["outlet"] * ENTHALPY_SCALE, point.boiler_outlet)
    for reheating in state.circuit.reheats:
        key = f"reheats.{reheating.number}.temperature"
        limits.check_in_tables(key, reheating.hot.pressure, reheating.hot.temperature)
    _check_turbine(state.circuit, equations.least_drop)
    if state.boiler is not None:
        limits.check_source_inlet("operation.source_flow", design, state.boiler.carrier_inlet)
        limits.check_source_outlet(_TABLE, design, state.boiler.carrier_outlet)
    return state


def _check_condensing(plant: Plant, temperature: float) -> None:
    if temperature < water.TRIPLE_TEMPERATURE:
        raise Refusal(
            "condenser_freezes", "operation.cooling_temperature",
            "Condenser: the steam would turn to ice, under water's triple point, {limit}. "
            "Raise the cooling temperature or the load.",
            limit=(water.TRIPLE_TEMPERATURE, TEMPERATURE),
        )  # fmt: skip
    if temperature > HOTTEST_CONDENSING:
        raise _too_small(plant, HOTTEST_CONDENSING)


def refuse_overloaded_condenser(equations: PlantEquations, hottest: list[float]) -> NoReturn:
    """Takes the unknowns at the hottest condensing temperature tried, where the condenser still falls short."""
    state = equations.state_at(hottest)
    assert state.condenser is not None
    _check_live_steam(equations, state.circuit.point.live.pressure)
    limits.check_cooling_outlet(
        _TABLE, state.condenser.streams.carrier_temperatures(equations.now.cooling_temperature)[-1]
    )
    raise _too_small(state.plant, water.saturation(state.circuit.point.condenser_pressure).temperature)


def _too_small(plant: Plant, temperature: float) -> Refusal:
    dry = " A dry exhaust needs its Wet wall switched on." if plant.condenser and not plant.has_wet_wall else ""
    return Refusal(
        "condenser_too_small", "operation.condenser_area",
        "Condenser: it cannot reject this heat even with the steam at {limit} and {pressure}. "
        "Give it more area or less fouling, or lower the load.{dry}",
        dry=dry, limit=(temperature, TEMPERATURE), pressure=(water.saturation_pressure(temperature), PRESSURE),
    )  # fmt: skip


def _check_steam_raised(equations: PlantEquations, enthalpy: float, outlet: water.State) -> None:
    if enthalpy < outlet.enthalpy - 1e-3:
        raise Refusal(
            "source_too_cold", "operation.source_temperature",
            "Boiler: a source at {source} cannot raise this flow to steam at {pressure}, where water boils at "
            "{boiling}; the turbine needs a quality of {quality} at least. Try a hotter or larger source, or a "
            "lower pressure or load.",
            source=(equations.now.source_temperature, TEMPERATURE), pressure=(outlet.pressure, PRESSURE),
            boiling=(water.saturation(outlet.pressure).temperature, TEMPERATURE),
            quality=(equations.least_quality, RATIO),
        )  # fmt: skip
    limits.check_live_steam(_TABLE, outlet.pressure, outlet.temperature, None)


def _check_turbine(circuit: Circuit, least_drop: float) -> None:
    for number, (expansion, flow) in enumerate(zip(circuit.expansions, circuit.section_flows, strict=True), 1):
        if 1 - 1 / expansion.ratio < least_drop or flow < 1e-5:
            raise Refusal(
                "back_pressure", "operation.live_pressure",
                "Turbine: the back-pressure has risen to the pressure at the inlet of section {number}, {pressure}, "
                "so the section does no work. Raise the load, or cool the condenser better.",
                number=number, pressure=(expansion.inlet.pressure, PRESSURE),
            )  # fmt: skip

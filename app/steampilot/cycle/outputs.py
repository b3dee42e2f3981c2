"""The plant's results, by key."""

from steampilot.core import quantities as q
from steampilot.core.parameters import Output
from steampilot.cycle.conditions import Conditions
from steampilot.cycle.state import PlantState
from steampilot.properties import water

OUTPUTS = {
    "net_power": Output("Net power", q.POWER),
    "turbine_power": Output("Turbine power", q.POWER),
    "generator_power": Output("Generator power", q.POWER),
    "pump_power": Output("Pump power", q.POWER),
    "net_efficiency": Output("Net efficiency"),
    "gross_efficiency": Output("Gross efficiency"),
    "heat_rate": Output("Net heat rate", q.HEAT_RATE),
    "steam_flow": Output("Steam flow", q.MASS_FLOW),
    "live_pressure": Output("Live pressure", q.PRESSURE),
    "live_temperature": Output("Live temperature", q.TEMPERATURE),
    "turbine_inlet_pressure": Output("Turbine inlet pressure", q.PRESSURE),
    "attemperator_flow": Output("Attemperator spray", q.MASS_FLOW),
    "condenser_pressure": Output("Condenser pressure", q.PRESSURE),
    "condensing_temperature": Output("Condensing temperature", q.TEMPERATURE),
    "expansion_ratio": Output("Expansion ratio"),
    "exhaust_quality": Output("Exhaust quality"),
    "exhaust_temperature": Output("Exhaust temperature", q.TEMPERATURE),
    "turbine_efficiency": Output("Turbine efficiency"),
    "leaving_loss": Output("Leaving loss", q.ENTHALPY),
    "leaving_loss_power": Output("Leaving loss power", q.POWER),
    "feedwater_temperature": Output("Feedwater temperature", q.TEMPERATURE),
    "boiler_duty": Output("Boiler duty", q.HEAT_FLOW),
    "reheat_duty": Output("Reheat, of that duty", q.HEAT_FLOW),
    "condenser_duty": Output("Condenser duty", q.HEAT_FLOW),
    "source_temperature": Output("Source inlet", q.TEMPERATURE),
    "source_outlet_temperature": Output("Source outlet", q.TEMPERATURE),
    "cooling_temperature": Output("Cooling water inlet", q.TEMPERATURE),
    "cooling_outlet_temperature": Output("Cooling water outlet", q.TEMPERATURE),
    "boiler_ua": Output("Boiler UA", q.CONDUCTANCE),
    "condenser_ua": Output("Condenser UA", q.CONDUCTANCE),
    "boiler_area": Output("Boiler area", q.AREA),
    "condenser_area": Output("Condenser area", q.AREA),
    "stodola_constant": Output("Stodola constant", q.STODOLA),
    "speed": Output("Rotation speed", q.SPEED),
    "stages": Output("Number of stages"),
    "efficiency_scale": Output("Efficiency scale factor"),
    "map_flow_scale": Output("Map flow scale factor", q.STODOLA),
    "residual_norm": Output("Algorithm precision"),
}


def values_of(state: PlantState, now: Conditions, residual_norm: float | None) -> dict[str, float | None]:
    """None stands for what this plant does not have."""
    circuit, boiler, condenser, turbine = state.circuit, state.boiler, state.condenser, state.plant.turbine
    point, exhaust, triangle = circuit.point, circuit.expansions[-1].outlet, circuit.triangle
    heat = point.flow * (point.live.enthalpy - circuit.feed.enthalpy) + circuit.reheat_duty
    rejected = circuit.condenser_flow * (circuit.condenser_inlet.enthalpy - circuit.condensate.enthalpy)
    ideal = sum(e.ideal_drop * flow for e, flow in zip(circuit.expansions, circuit.section_flows, strict=True))
    gross, net = circuit.turbine_power, state.net_power
    mapped = turbine.model == "mapped"
    has_law = mapped or turbine.baumann or turbine.efficiency_law != "constant"
    return {
        "net_power": net,
        "turbine_power": gross,
        "generator_power": state.generator_power,
        "pump_power": circuit.pump_power,
        "net_efficiency": net / heat,
        "gross_efficiency": gross / heat,
        "heat_rate": heat / net if net > 0 else None,
        "steam_flow": point.flow,
        "live_pressure": point.live.pressure,
        "live_temperature": point.live.temperature,
        "turbine_inlet_pressure": point.inlet_pressure,
        "attemperator_flow": point.flow * circuit.spray if state.plant.operation.max_live_temperature else None,
        "condenser_pressure": point.condenser_pressure,
        "condensing_temperature": water.saturation(point.condenser_pressure).temperature,
        "expansion_ratio": point.inlet_pressure / exhaust.pressure,
        "exhaust_quality": exhaust.quality,
        "exhaust_temperature": exhaust.temperature,
        "turbine_efficiency": gross / (point.flow * ideal),
        "leaving_loss": triangle.loss if triangle else None,
        "leaving_loss_power": triangle.loss * point.flow * circuit.section_flows[-1] if triangle else None,
        "feedwater_temperature": circuit.feed.temperature,
        "boiler_duty": heat,
        "reheat_duty": circuit.reheat_duty if circuit.reheats else None,
        "condenser_duty": point.flow * rejected,
        "source_temperature": boiler.carrier_inlet if boiler else None,
        "source_outlet_temperature": boiler.carrier_outlet if boiler else None,
        "cooling_temperature": now.cooling_temperature if condenser else None,
        "cooling_outlet_temperature": condenser.carrier_outlet if condenser else None,
        "boiler_ua": boiler.conductance if boiler else None,
        "condenser_ua": condenser.conductance if condenser else None,
        "boiler_area": boiler.area / (1 - now.boiler_plugged) if boiler and boiler.wall else None,
        "condenser_area": condenser.area / (1 - now.condenser_plugged) if condenser and condenser.wall else None,
        "stodola_constant": now.stodola_constant,
        "speed": now.speed if mapped or triangle else None,
        "stages": now.stages,
        "efficiency_scale": state.sections[-1].efficiency_scale if has_law else None,
        "map_flow_scale": state.sections[0].flow_constant if mapped else None,
        "residual_norm": residual_norm,
    }

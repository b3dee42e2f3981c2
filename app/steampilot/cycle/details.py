"""A plant's state as tables: state points, turbine sections, heaters and exchanger zones."""

from steampilot.components.exchanger import Rating
from steampilot.components.zones import ZONE_OUTPUTS, zones_of
from steampilot.core import quantities as q
from steampilot.core.listing import Listing, Row
from steampilot.core.parameters import Output
from steampilot.cycle.cautions import NO_BLEED
from steampilot.cycle.state import PlantState
from steampilot.properties import water

_POINT_COLUMNS = {
    "flow": Output("Flow", q.MASS_FLOW),
    "pressure": Output("p", q.PRESSURE),
    "temperature": Output("T", q.TEMPERATURE),
    "enthalpy": Output("h", q.ENTHALPY),
    "entropy": Output("s", q.ENTROPY),
    "quality": Output("x"),
}
_SECTION_COLUMNS = {
    "flow": Output("Flow", q.MASS_FLOW),
    "inlet_pressure": Output("p in", q.PRESSURE),
    "outlet_pressure": Output("p out", q.PRESSURE),
    "outlet_enthalpy": Output("h out", q.ENTHALPY),
    "efficiency": Output("Efficiency"),
    "power": Output("Power", q.POWER),
}
_HEATER_COLUMNS = {
    "pressure": Output("Pressure", q.PRESSURE),
    "bleed_flow": Output("Bleed", q.MASS_FLOW),
    "inlet_temperature": Output("Feed in", q.TEMPERATURE),
    "outlet_temperature": Output("Feed out", q.TEMPERATURE),
    "terminal_difference": Output("Terminal diff.", q.TEMPERATURE_DIFFERENCE),
    "duty": Output("Duty", q.HEAT_FLOW),
}


def listings_of(state: PlantState) -> dict[str, Listing]:
    return {
        "state_points": state_points(state),
        "sections": sections(state),
        "heaters": heaters(state),
        "boiler_zones": zones("Boiler zones", state.boiler),
        "condenser_zones": zones("Condenser zones", state.condenser),
    }


def state_points(state: PlantState) -> Listing:
    circuit = state.circuit
    point = circuit.point
    points = [("Condensate", circuit.condensate, circuit.condenser_flow)]
    pumps = iter(circuit.pumps)
    pumping, flow = next(pumps)
    points.append(("Pump outlet", pumping.outlet, flow))
    for (index, _), heating in zip(state.layout.feed_order, circuit.heatings, strict=True):
        points.append((f"Heater {index + 1} outlet", heating.outlet, heating.feed_flow))
        if heating.is_open:
            pumping, flow = next(pumps)
            points.append((f"Heater {index + 1} pump outlet", pumping.outlet, flow))
    if circuit.spray:
        points.append(("Boiler outlet", point.boiler_outlet, 1 - circuit.spray))
    points.append(("Live steam", point.live, 1.0))
    if point.inlet_pressure < point.live.pressure * (1 - 1e-9):
        points.append(("After the valves", circuit.expansions[0].inlet, 1.0))
    for index, station in enumerate(state.layout.stations[:-1]):
        points.append((f"Section {index + 1} outlet", circuit.expansions[index].outlet, circuit.section_flows[index]))
        if station.reheat is not None:
            hot = circuit.expansions[index + 1].inlet
            points.append((f"Reheat {station.reheat + 1} outlet", hot, circuit.section_flows[index + 1]))
    points.append(("Exhaust", circuit.expansions[-1].outlet, circuit.section_flows[-1]))
    rows = [
        Row(name, at._asdict() | {"flow": share * point.flow, "quality": _quality(at)}) for name, at, share in points
    ]
    return Listing("State points", _POINT_COLUMNS, rows)


def _quality(state: water.State) -> float | None:
    _, f, g = water.saturation(state.pressure)
    return state.quality if f.enthalpy <= state.enthalpy <= g.enthalpy else None


def sections(state: PlantState) -> Listing:
    circuit, rows = state.circuit, []
    for number, (expansion, share) in enumerate(zip(circuit.expansions, circuit.section_flows, strict=True), 1):
        flow, outlet = share * circuit.point.flow, expansion.outlet
        values = (
            flow,
            expansion.inlet.pressure,
            outlet.pressure,
            outlet.enthalpy,
            expansion.efficiency,
            flow * expansion.work,
        )
        rows.append(Row(f"Section {number}", dict(zip(_SECTION_COLUMNS, values, strict=True))))
    return Listing("Turbine sections", _SECTION_COLUMNS, rows)


def heaters(state: PlantState) -> Listing:
    flow, rows = state.circuit.point.flow, {}
    for (index, _), heating in zip(state.layout.feed_order, state.circuit.heatings, strict=True):
        values = (
            heating.steam.pressure,
            flow * heating.bleed_flow if heating.bleed_flow >= NO_BLEED else 0.0,
            heating.inlet.temperature,
            heating.outlet.temperature,
            None if heating.is_open else heating.terminal_difference,
            flow * heating.duty if abs(heating.duty) > 0.01 else 0.0,
        )
        rows[index] = Row(f"Heater {index + 1}", dict(zip(_HEATER_COLUMNS, values, strict=True)))
    return Listing("Heaters", _HEATER_COLUMNS, [rows[index] for index in sorted(rows)])


def zones(title: str, rating: Rating | None) -> Listing:
    found = zones_of(rating) if rating else []
    rows = [Row(zone.phase, zone.values, "; ".join(zone.outside_range)) for zone in found]
    return Listing(title, ZONE_OUTPUTS, rows, "Outside the correlation's range")

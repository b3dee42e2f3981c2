"""Where the exergy supplied to a plant goes. Each component's destruction is T0 times its entropy gain."""

from typing import NamedTuple

from steampilot.components.exchanger import Rating
from steampilot.components.heater import Drain, Heating
from steampilot.core.listing import Listing, Row
from steampilot.core.parameters import Output
from steampilot.core.quantities import POWER, ZERO_CELSIUS
from steampilot.cycle.circuit import Circuit
from steampilot.cycle.state import PlantState
from steampilot.properties import water

_AMBIENT = ZERO_CELSIUS + 15


class ExergyBalance(NamedTuple):
    ambient: float
    supplied: float
    net_power: float
    spent: dict[str, float]  # destroyed in a component, or carried off


def exergy_balance(state: PlantState) -> ExergyBalance:
    """The dead state is the cooling water's inlet. Heat with no source modelled counts as the steam gains it."""
    circuit, condenser = state.circuit, state.condenser
    point, flow, feed = circuit.point, circuit.point.flow, circuit.feed
    ambient = condenser.carrier_inlet if condenser else min(_AMBIENT, circuit.condensate.temperature)
    raised = (1 - circuit.spray) * (point.boiler_outlet.entropy - feed.entropy)
    supplied = flow * (point.live.enthalpy - feed.enthalpy - ambient * raised)
    gains: dict[str, float] = {}  # of entropy, per kilogram of live steam
    if state.boiler is not None:
        heat, entropy = _carrier_change(state.boiler)
        supplied = ambient * entropy - heat
        gains["Boiler"] = raised + entropy / flow
    for _, cold, hot, share in circuit.reheats:
        supplied += flow * share * (hot.enthalpy - cold.enthalpy - ambient * (hot.entropy - cold.entropy))
    gains["Attemperator"] = point.live.entropy - feed.entropy - raised
    gains["Valves"] = circuit.expansions[0].inlet.entropy - point.live.entropy
    sections = zip(circuit.expansions, circuit.section_flows, strict=True)
    gains["Turbine"] = sum(share * (e.outlet.entropy - e.inlet.entropy) for e, share in sections)
    drained = 0.0
    for (index, _), heating in reversed(list(zip(state.layout.feed_order, circuit.heatings, strict=True))):
        gains[f"Heater {index + 1}"], drained = _heater_gain(heating, drained)
    gains["Pumps"] = sum(share * (pumping.outlet.entropy - pumping.inlet.entropy) for pumping, share in circuit.pumps)

    heat, entropy = _carrier_change(condenser) if condenser else (_rejected(circuit), _rejected(circuit) / ambient)
    entering = circuit.section_flows[-1] * circuit.expansions[-1].outlet.entropy + drained
    gains["Condenser"] = circuit.condenser_flow * circuit.condensate.entropy - entering + entropy / flow
    spent = {name: ambient * flow * gain for name, gain in gains.items()}
    spent["Generator"] = circuit.turbine_power - state.generator_power
    spent["In the cooling water"] = heat - ambient * entropy
    return ExergyBalance(ambient, supplied, state.net_power, spent)


def exergy_listing(state: PlantState) -> Listing:
    balance = exergy_balance(state)
    spent = {name: value for name, value in balance.spent.items() if abs(value) > 1e-9 * balance.supplied}
    parts = {"Supplied": balance.supplied, "Net power": balance.net_power, **spent}
    rows = [Row(name, {"exergy": value, "share": value / balance.supplied}) for name, value in parts.items()]
    return Listing("Exergy", {"exergy": Output("Exergy", POWER), "share": Output("Share of the supply")}, rows)


def _rejected(circuit: Circuit) -> float:
    return (
        circuit.point.flow * circuit.condenser_flow * (circuit.condenser_inlet.enthalpy - circuit.condensate.enthalpy)
    )


def _carrier_change(rating: Rating) -> tuple[float, float]:
    carrier, flow = rating.streams.carrier, rating.streams.carrier_flow
    inlet, outlet = rating.carrier_inlet, rating.carrier_outlet
    return flow * (carrier.enthalpy(outlet) - carrier.enthalpy(inlet)), flow * (
        carrier.entropy(outlet) - carrier.entropy(inlet)
    )


def _heater_gain(heating: Heating, drained: float) -> tuple[float, float]:
    """Its entropy gain, and the entropy that its drain carries on."""
    leaving = _drain_entropy(heating.drain_out, heating.steam.pressure)
    entering = heating.inlet_flow * heating.inlet.entropy + heating.bleed_flow * heating.steam.entropy + drained
    return heating.feed_flow * heating.outlet.entropy + leaving - entering, leaving


def _drain_entropy(drain: Drain, pressure: float) -> float:
    return drain.flow * water.at_enthalpy(pressure, drain.energy / drain.flow).entropy if drain.flow > 1e-9 else 0.0

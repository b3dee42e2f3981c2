"""The limits that only a design point can break: off design, the equations keep clear of them."""

from steampilot.components.exchanger import Streams, margin_at
from steampilot.components.heater import Heating, least_terminal_difference
from steampilot.components.steam_path import LIQUID, TWO_PHASE
from steampilot.core.messages import Refusal
from steampilot.core.quantities import PRESSURE, TEMPERATURE, TEMPERATURE_DIFFERENCE
from steampilot.cycle import limits
from steampilot.cycle.circuit import Circuit
from steampilot.cycle.inputs import Heater, Plant
from steampilot.cycle.layout import Layout
from steampilot.properties import water


def check_inputs(plant: Plant) -> None:
    design = plant.design
    limits.check_flowing(
        "design", steam_flow=design.steam_flow, net_power=design.net_power,
        cooling_flow=design.cooling_flow, source_flow=design.source_flow,
    )  # fmt: skip
    limits.check_back_pressure("design", design.live_pressure, design.condenser_pressure)
    limits.check_condenser_pressure("design", design.condenser_pressure, design.subcooling)
    limits.check_live_steam("design", design.live_pressure, design.live_temperature, design.live_quality)
    if design.cooling_temperature is not None:
        limits.check_cooling_inlet("design", design.cooling_temperature)
    if design.source_temperature is not None:
        limits.check_source_inlet("design.source_temperature", design, design.source_temperature)


def check_circuit(plant: Plant, layout: Layout, circuit: Circuit) -> None:
    for reheating in circuit.reheats:
        wanted, key = (plant.reheats[reheating.number - 1].temperature, f"reheats.{reheating.number}.temperature")
        limits.check_in_tables(key, reheating.hot.pressure, wanted)
        if reheating.hot.temperature > wanted + 1e-6:
            raise Refusal(
                "reheat_too_cold", key,
                "Reheat {number}: the steam is at {limit} without it, over the set-point of {wanted}. "
                "Raise the reheat temperature.",
                number=reheating.number, limit=(reheating.hot.temperature, TEMPERATURE), wanted=(wanted, TEMPERATURE),
            )  # fmt: skip
    for (index, _), heating in zip(layout.feed_order, circuit.heatings, strict=True):
        _check_heater(index + 1, plant.heaters[index], heating)
    if circuit.section_flows[-1] < 1e-3:
        raise Refusal(
            "bleeds_take_all", "heaters.1.pressure",
            "Heaters: their bleeds would take all of the steam. Lower the highest bleed pressure.",
        )  # fmt: skip


def _check_heater(number: int, heater: Heater, heating: Heating) -> None:
    key = f"heaters.{number}"
    condensing = water.saturation(heating.steam.pressure).temperature
    span = condensing - heating.inlet.temperature
    if heating.outlet.enthalpy <= heating.inlet.enthalpy or span <= 0 or heating.bleed_flow <= 0:
        raise Refusal(
            "heater_idle", f"{key}.pressure",
            "Heater {number}: it would take no steam. Its feed arrives at {inlet} and is to leave at {outlet}{drains}. "
            "Raise its pressure, or remove it.",
            number=number, inlet=(heating.inlet.temperature, TEMPERATURE),
            outlet=(heating.outlet.temperature, TEMPERATURE),
            drains=", which the drains from above more than give" if heating.duty > 0 else "",
        )  # fmt: skip
    if heater.kind == "open":
        return
    if heater.drain_approach is not None and heater.drain_approach > span:
        raise Refusal(
            "drain_approach", f"{key}.drain_approach",
            "Heater {number}: a saturated drain is only {limit} over the feed inlet, so the drain approach "
            "cannot be more. Lower it, or leave it empty.",
            number=number, limit=(span, TEMPERATURE_DIFFERENCE),
        )  # fmt: skip
    least = least_terminal_difference(heating)
    if heater.terminal_difference < least - 1e-6 or heating.outlet.quality > 0:
        raise Refusal(
            "temperature_cross", f"{key}.terminal_difference",
            "Heater {number}: its bleed cannot heat the feed that far as a liquid. The terminal difference "
            "must be at least {limit}.",
            number=number, limit=(least, TEMPERATURE_DIFFERENCE),
        )  # fmt: skip


def checked_margin(streams: Streams, carrier_inlet: float) -> float:
    """The exchanger's margin from a temperature cross, or a refusal that says where the cross is."""
    margin = margin_at(streams, carrier_inlet)
    if margin > 0:
        return margin
    steam = [temperature for _, temperature in streams.nodes()]
    carrier = streams.carrier_temperatures(carrier_inlet)
    sign = 1 if streams.heats_steam else -1
    cut = min(range(len(steam)), key=lambda index: sign * (carrier[index] - steam[index]))
    if not streams.heats_steam:
        needed = water.saturation(streams.path.pressure).temperature + carrier[cut] - steam[cut]
        raise Refusal(
            "temperature_cross", "design.condenser_pressure",
            "Condenser: it would be colder than its cooling water, with the {side} at {steam} where the water is "
            "at {water}. Raise the condenser pressure above {limit}, or give more or colder water.",
            side="condensate" if cut == 0 else "steam", steam=(steam[cut], TEMPERATURE),
            water=(carrier[cut], TEMPERATURE), limit=(water.saturation_pressure(needed), PRESSURE),
        )  # fmt: skip
    phases = [piece.phase for piece in streams.path.slices]
    place = "at the hot end" if cut == len(phases) else "at the cold end" if cut == 0 else "inside the boiler"
    if TWO_PHASE in phases and phases[0] == LIQUID:
        bubble = phases.index(TWO_PHASE)
        if carrier[bubble] <= steam[bubble] and carrier_inlet > steam[-1]:
            cut, place = bubble, "at the boiling point"
    needed = streams.carrier.temperature(streams.carrier.enthalpy(carrier_inlet) - margin)
    raise Refusal(
        "temperature_cross", "design.source_temperature",
        "Boiler: the temperatures cross {place}, where the source would be at {source}, colder than the steam "
        "side's {steam}. Raise the source temperature above {limit}, or raise the source flow.",
        place=place, source=(carrier[cut], TEMPERATURE), steam=(steam[cut], TEMPERATURE), limit=(needed, TEMPERATURE),
    )  # fmt: skip

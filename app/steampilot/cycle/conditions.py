"""An operating point with every blank filled from the design."""

from typing import Any, NamedTuple

from steampilot.cycle.inputs import Plant
from steampilot.cycle.state import Sizing


class Mode(NamedTuple):
    """Which quantities are given. It decides the unknowns and their equations."""

    load: str  # the key that sets it: live_pressure, steam_flow or net_power
    throttle: bool
    live: str  # live_temperature, live_quality or source_temperature
    cooled: bool  # false: the condenser pressure is given


class Conditions(NamedTuple):
    live_pressure: float
    steam_flow: float
    net_power: float
    live_temperature: float
    live_quality: float
    source_temperature: float
    max_live_temperature: float
    source_flow: float
    cooling_temperature: float
    cooling_flow: float
    condenser_pressure: float
    boiler_area: float  # the UA, for an exchanger with no hardware
    condenser_area: float
    stodola_constant: float
    speed: float
    stages: int | None
    boiler_fouling: float
    boiler_plugged: float
    condenser_fouling: float
    condenser_plugged: float
    service: tuple[float, ...]  # 1 for a heater in service, in the feedwater's order

    def towards(self, other: "Conditions", share: float) -> "Conditions":
        """Part of the way to other conditions, by equal factors where the values are positive."""

        def between(a: Any, b: Any) -> Any:
            if isinstance(a, tuple):
                return tuple(map(between, a, b))
            if a == b or not isinstance(a, float) or share == 1:
                return b
            return a * (b / a) ** share if a > 0 and b > 0 else a + share * (b - a)

        return Conditions(*map(between, self, other))


def mode_of(plant: Plant) -> Mode:
    given = vars(plant.operation)
    load = next((key for key in ("steam_flow", "net_power") if given[key] is not None), "live_pressure")
    by_default = "live_quality" if plant.design.live_temperature is None else "live_temperature"
    ways = ("live_temperature", "live_quality", "source_temperature")
    return Mode(
        load=load,
        throttle=load != "live_pressure" and plant.operation.control == "throttle",
        live=next((key for key in ways if given[key] is not None), by_default),
        cooled=plant.design.cooling_flow is not None and plant.operation.condenser_pressure is None,
    )


def design_conditions(sizing: Sizing) -> Conditions:
    state = sizing.design
    plant, point = state.plant, state.circuit.point
    return Conditions(
        live_pressure=point.live.pressure,
        steam_flow=point.flow,
        net_power=state.net_power,
        live_temperature=point.live.temperature,
        live_quality=point.live.quality,
        source_temperature=plant.design.source_temperature or 0.0,
        max_live_temperature=1e5,
        source_flow=plant.design.source_flow or 0.0,
        cooling_temperature=plant.design.cooling_temperature or 0.0,
        cooling_flow=plant.design.cooling_flow or 0.0,
        condenser_pressure=point.condenser_pressure,
        boiler_area=state.boiler.extent if state.boiler else 0.0,
        condenser_area=state.condenser.extent if state.condenser else 0.0,
        stodola_constant=sizing.stodola_constant,
        speed=state.machine.speed,
        stages=state.machine.stages,
        boiler_fouling=plant.boiler.fouling if plant.boiler else 0.0,
        boiler_plugged=0.0,
        condenser_fouling=plant.condenser.fouling if plant.condenser else 0.0,
        condenser_plugged=0.0,
        service=(1.0,) * len(sizing.heaters),
    )


def conditions_of(plant: Plant, sizing: Sizing) -> Conditions:
    sized_with = sizing.design.plant
    changes: dict[str, Any] = {}
    # Technological parameters changed since sizing act on the plant as sized.
    for key in ("speed", "stages"):
        if getattr(plant.turbine, key) not in (None, getattr(sized_with.turbine, key)):
            changes[key] = getattr(plant.turbine, key)
    for name, hardware in (("boiler", plant.boiler), ("condenser", plant.condenser)):
        if hardware is not None:
            changes[f"{name}_fouling"] = hardware.fouling
    changes |= {key: value for key, value in vars(plant.operation).items() if key in _FIELDS and value is not None}
    changes["service"] = tuple(float(plant.heaters[index].in_service) for index, _ in sizing.design.layout.feed_order)
    return design_conditions(sizing)._replace(**changes)


_FIELDS = frozenset(Conditions._fields)

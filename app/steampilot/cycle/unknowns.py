"""The off-design unknowns, each with the equation that pins it, and where they start.

They are scaled so that 1 is a large change, and chosen so that no value of theirs is unphysical:
logarithms of flows, pressure drops and NTU.
"""

import math
from functools import lru_cache

from steampilot.components.turbine import STALLING_DROP
from steampilot.cycle.conditions import Conditions, Mode, design_conditions
from steampilot.cycle.state import Sizing
from steampilot.properties import water

KELVIN_SCALE = 30.0
ENTHALPY_SCALE = 3e5


@lru_cache(maxsize=32)
def pairs(sizing: Sizing, mode: Mode) -> dict[str, str]:
    """The residual's name for each unknown, in the order of both."""
    state = sizing.design
    plant = state.plant
    boiler, condenser = plant.boiler is not None, plant.condenser is not None and mode.cooled
    feedback = plant.solver.pressure_drop_feedback
    candidates = {
        "condensing": ("Condensing temperature", mode.cooled),
        "flow" if mode.load == "live_pressure" else "inlet": ("Steam flow", True),
        "boiler": ("Boiler area" if boiler else "Boiler UA", state.boiler is not None),
        "condenser": ("Condenser area" if condenser else "Condenser UA", mode.cooled),
        "outlet": ("Source temperature", mode.live == "source_temperature"),
        "boiler drop": ("Boiler pressure drop", feedback and boiler),
        "condenser drop": ("Condenser pressure drop", feedback and condenser),
    }
    found = {name: residual for name, (residual, present) in candidates.items() if present}
    if mode.load == "net_power":
        found["flow"] = "Net power"
    found |= {f"section {index}": f"Section {index + 1} flow" for index in range(1, len(state.sections))}
    return found | {f"heater {n}": f"Heater {index + 1} outlet" for n, (index, _) in enumerate(state.layout.feed_order)}


def first_guess(sizing: Sizing, mode: Mode, now: Conditions, hotter: float = 0.0) -> list[float]:
    """The design point, moved by the simplest laws, with the condenser `hotter` by so many kelvin.

    At the design inputs it is the design point.
    """
    state, design = sizing.design, design_conditions(sizing)
    point = state.circuit.point
    condensing = water.saturation(design.condenser_pressure).temperature
    condensing += now.cooling_temperature - design.cooling_temperature + hotter
    back = water.saturation_pressure(condensing) if mode.cooled else now.condenser_pressure
    back += point.pressures[-1] - point.condenser_pressure

    # Pressures with the reheaters' losses taken out, from the inlet to the exhaust.
    kept, sized = 1.0, [point.inlet_pressure]
    for station, pressure in zip(state.layout.stations, point.pressures, strict=True):
        sized.append(pressure / kept)
        kept *= station.kept
    back /= kept
    swallowing = now.stodola_constant / design.stodola_constant
    if mode.live == "live_temperature":
        swallowing *= math.sqrt(design.live_temperature / now.live_temperature)
    choked = state.plant.turbine.always_choked
    if mode.load == "live_pressure" and choked:
        load = swallowing * now.live_pressure / sized[0]
    elif mode.load == "live_pressure":
        squares = max(now.live_pressure**2 - back**2, 1e-4 * now.live_pressure**2)
        load = swallowing * math.sqrt(squares / (sized[0] ** 2 - sized[-1] ** 2))
    else:
        load = getattr(now, mode.load) / getattr(design, mode.load)
    # Stodola's ellipse, from the exhaust up. The drops are taken so that tiny ones keep their digits.
    drops: list[float] = []
    for index in reversed(range(len(point.pressures))):
        if choked:
            needed = load / swallowing * sized[index]
            drops.insert(0, max(needed - back, STALLING_DROP * back * min(needed / back, 1) ** 2))
        else:
            squares = (load / swallowing) ** 2 * (sized[index] ** 2 - sized[index + 1] ** 2)
            drops.insert(0, squares / (math.sqrt(back**2 + squares) + back))
        back += drops[0]

    def area_term(name: str) -> float:
        installed = getattr(now, f"{name}_area") * (1 - getattr(now, f"{name}_plugged"))
        return math.log(installed / getattr(design, f"{name}_area"))

    guess = {
        "condensing": condensing / KELVIN_SCALE,
        "flow": math.log(load * point.flow),
        "inlet": math.log(sum(drops)),
        "outlet": point.live.enthalpy / ENTHALPY_SCALE,
        "boiler drop": math.log1p(point.boiler_drop * load**2),
        "condenser drop": math.log1p((point.pressures[-1] - point.condenser_pressure) * load),
    }
    if state.boiler is not None:
        guess["boiler"] = sizing.boiler_log_ntu + area_term("boiler") - 0.6 * math.log(load)
    if mode.cooled:
        flow_term = 0.6 * math.log(now.cooling_flow / design.cooling_flow)
        guess["condenser"] = sizing.condenser_log_ntu + area_term("condenser") - flow_term
        if hotter and state.condenser is not None:
            warming = (state.condenser.carrier_outlet - design.cooling_temperature) * design.cooling_flow
            guess["condenser"] = math.log(math.log1p(load * warming / now.cooling_flow / hotter))
    guess |= {f"section {index}": math.log(drop / drops[0]) for index, drop in enumerate(drops)}
    guess |= {f"heater {n}": difference / KELVIN_SCALE for n, difference in enumerate(point.terminal_differences)}
    return [guess[name] for name in pairs(sizing, mode)]

"""Ready-made sweeps, and a sensible span for any input."""

from steampilot.core import quantities as q
from steampilot.core.parameters import Number
from steampilot.cycle.conditions import design_conditions
from steampilot.cycle.state import Sizing
from steampilot.project.keys import inputs_of, value_at
from steampilot.project.outcome import Outcome
from steampilot.project.schema import Axis, CycleProject, DesuperheaterProject, Project, Sweep

_SPANS = {
    "cooling_temperature": (0.0, 40.0),
    "boiler_fouling": (0.0, 1e-3),
    "condenser_fouling": (0.0, 3e-4),
    "boiler_plugged": (0.0, 0.3),
    "condenser_plugged": (0.0, 0.3),
}
_LOADS = ("live_pressure", "steam_flow", "net_power")


def design_value(project: Project, key: str, sized: Outcome | None) -> float | None:
    """What an operating input is when it is left empty, in SI; None if unknown or absent."""
    name = key.removeprefix("operation.")
    if not isinstance(project, CycleProject) or name in (key, "max_live_temperature"):
        return None
    exchanger, _, what = name.partition("_")
    if what in ("area", "fouling", "plugged"):
        hardware = getattr(project, exchanger)
        if hardware is None or what != "area":
            return hardware and (hardware.fouling if what == "fouling" else 0.0)
    given: float | None = getattr(project.design, name, None)
    if given is not None or sized is None or not isinstance(sized.detail, Sizing):
        return given
    return getattr(design_conditions(sized.detail), name, None) or None


def usual_span(project: Project, key: str, sized: Outcome | None) -> tuple[float, float]:
    """In the input's metric unit."""
    parameter, name = inputs_of(project)[key], key.rpartition(".")[2]
    assert isinstance(parameter, Number)
    centre = design_value(project, key, sized) or value_at(project, key)
    if name == "max_live_temperature":
        centre = design_value(project, "operation.live_temperature", sized)
    if name in _SPANS:
        low, high = _SPANS[name]
    elif not centre:
        low = max(parameter.low, 0)
        high = low + {q.TEMPERATURE: 100, q.RESISTANCE: 3e-4, q.HUMIDITY: 0.1}.get(parameter.quantity, 10)
    else:
        centre = parameter.quantity.metric.from_si(centre)
        if parameter.quantity is q.TEMPERATURE:
            low, high = (centre - 80, centre + 40) if centre > 200 else (max(centre - 15, 1), centre + 30)
        else:
            low, high = sorted((0.3 * centre, 1.1 * centre) if name in _LOADS else (0.5 * centre, 1.5 * centre))
    ends = [float(f"{min(max(end, parameter.low), parameter.high):.3g}") for end in (low, high)]
    return (round(ends[0]), round(ends[1])) if parameter.whole else (ends[0], ends[1])


def presets(project: Project) -> list[Sweep]:
    def over(name: str, key: str, *results: str, span: tuple[float, float] | None = None, count: int = 21) -> Sweep:
        start, stop = span or usual_span(project, key, None)
        return Sweep(name=name, x=Axis(key=key, start=start, stop=stop, count=count), results=results)

    if isinstance(project, CycleProject):
        found = [over("Live pressure", "operation.live_pressure", "net_power", "net_efficiency")]
        if project.design.cooling_flow is not None:
            results = ("net_power", "condenser_pressure")
            found.insert(
                0, over("Cooling temperature", "operation.cooling_temperature", *results, span=(1, 35), count=35)
            )
        return found
    if isinstance(project, DesuperheaterProject):
        return [over("Steam temperature", "desuperheater.steam_temperature", "water_flow")]
    return [over("Gas temperature", "saturator.gas_temperature", "outlet_temperature", "water_evaporated")]

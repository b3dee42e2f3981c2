"""Calculate: finds where a sized plant settles, or the limit that stops it."""

import math
from contextlib import suppress
from dataclasses import dataclass

from steampilot.core.messages import Refusal
from steampilot.cycle import completeness, operating_limits
from steampilot.cycle.conditions import Conditions, Mode, conditions_of, mode_of
from steampilot.cycle.equations import PlantEquations
from steampilot.cycle.inputs import Plant
from steampilot.cycle.power_search import flow_for_power
from steampilot.cycle.root_search import find_root
from steampilot.cycle.state import PlantState, Sizing
from steampilot.cycle.unknowns import pairs
from steampilot.solver.minpack import Monitor


class NotConverged(Exception):
    """No root was found, and no physical limit either."""


@dataclass(frozen=True)
class Solution:
    state: PlantState
    mode: Mode
    conditions: Conditions
    unknowns: dict[str, float]
    norm: float
    reason: str


def residual_names(plant: Plant, sizing: Sizing) -> tuple[str, ...]:
    return tuple(pairs(sizing, mode_of(plant)).values())


def solve(plant: Plant, sizing: Sizing, monitor: Monitor, last: Solution | None = None) -> Solution:
    completeness.check_operation(plant)
    equations = PlantEquations(plant, sizing, mode_of(plant), conditions_of(plant, sizing))
    operating_limits.check_inputs(equations)
    start = None
    if last is not None and not plant.solver.reinitialize and list(last.unknowns) == equations.names:
        start = list(last.unknowns.values())
    if equations.mode.load != "net_power":
        return _solve(equations, monitor, start)
    # A demand may have no root at all, and then the slower ways to one only waste time.
    with suppress(Refusal, NotConverged):
        return _solve(equations, monitor, start, persist=False)
    return _solve_by_flow(equations, monitor)


def _solve(
    equations: PlantEquations, monitor: Monitor, start: list[float] | None = None, persist: bool = True
) -> Solution:
    attempt = find_root(equations, monitor, start, persist)
    if attempt is None:
        raise NotConverged
    state = operating_limits.check_root(equations, list(attempt.unknowns))
    unknowns = dict(zip(equations.names, attempt.unknowns, strict=True))
    return Solution(state, equations.mode, equations.now, unknowns, attempt.norm, attempt.reason)


def _solve_by_flow(equations: PlantEquations, monitor: Monitor) -> Solution:
    """Finds the flow that gives the net power, by solving at one flow after another."""
    solved: dict[float, Solution] = {}

    def power_at(flow: float) -> float | Refusal | None:
        mode, now = equations.mode._replace(load="steam_flow"), equations.now._replace(steam_flow=flow)
        nearest = min(solved, key=lambda known: abs(math.log(known / flow)), default=None)
        start = list(solved[nearest].unknowns.values()) if nearest and abs(math.log(nearest / flow)) < 0.2 else None
        try:
            solved[flow] = _solve(PlantEquations(equations.plant, equations.sizing, mode, now), monitor.aside(), start)
        except Refusal as refusal:
            return refusal
        except NotConverged:
            return None
        return solved[flow].state.net_power

    design, wanted = equations.sizing.design, equations.now.net_power
    flow = flow_for_power(power_at, wanted, design.circuit.point.flow, design.net_power)
    if flow is None:
        raise NotConverged
    known = solved[flow].unknowns | {"flow": math.log(flow)}
    return _solve(equations, monitor, [known[name] for name in equations.names])

"""Calculate: finds where a sized plant settles, or the limit that stops it."""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from steampilot.core.messages import Refusal
from steampilot.cycle import completeness, operating_limits
from steampilot.cycle.conditions import Conditions, Mode, conditions_of, mode_of
from steampilot.cycle.equations import PlantEquations
from steampilot.cycle.inputs import Plant
from steampilot.cycle.power_search import flow_for_power
from steampilot.cycle.root_search import find_root
from steampilot.cycle.state import PlantState, Sizing
from steampilot.cycle.unknowns import first_guess, pairs
from steampilot.solver.minpack import Monitor, Vector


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
    plant, sizing, mode = equations.plant, equations.sizing, equations.mode._replace(load="steam_flow")
    roots: dict[float, dict[str, float]] = {}
    corrections: dict[float, Vector] = {}  # how far each root, refused or not, lay from its first guess

    def power_at(flow: float) -> float | Refusal | None:
        at_flow = PlantEquations(plant, sizing, mode, equations.now._replace(steam_flow=flow))
        guess = np.array(first_guess(sizing, mode, at_flow.now))
        nearest = min(corrections, key=lambda known: abs(math.log(known / flow)), default=None)
        start = None if nearest is None else (guess + corrections[nearest]).tolist()
        attempt = find_root(at_flow, monitor.aside(), start, persist=True)
        if attempt is None:
            return None
        roots[flow] = dict(zip(at_flow.names, attempt.unknowns, strict=True))
        corrections[flow] = attempt.unknowns - guess
        try:
            return operating_limits.check_root(at_flow, list(attempt.unknowns)).net_power
        except Refusal as refusal:
            return refusal

    flow = flow_for_power(power_at, equations.now.net_power, sizing.design.circuit.point.flow, sizing.design.net_power)
    if flow is None:
        raise NotConverged
    known = roots[flow] | {"flow": math.log(flow)}
    return _solve(equations, monitor, [known[name] for name in equations.names])

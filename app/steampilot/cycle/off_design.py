"""Calculate: finds where a sized plant settles, or the limit that stops it."""

from dataclasses import dataclass

import numpy as np

from steampilot.core.messages import Note, Refusal
from steampilot.core.quantities import POWER
from steampilot.cycle import completeness, operating_limits
from steampilot.cycle.conditions import Conditions, Mode, conditions_of, mode_of
from steampilot.cycle.equations import PlantEquations
from steampilot.cycle.inputs import Plant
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
    try:
        return _solve(equations, monitor, start)
    except (Refusal, NotConverged):
        if equations.mode.load != "net_power":
            raise
    return _search_for_power(equations, monitor)


def _solve(equations: PlantEquations, monitor: Monitor, start: list[float] | None = None) -> Solution:
    attempt = find_root(equations, monitor, start)
    if attempt is None:
        raise NotConverged
    state = operating_limits.check_root(equations, list(attempt.unknowns))
    unknowns = dict(zip(equations.names, attempt.unknowns, strict=True))
    return Solution(state, equations.mode, equations.now, unknowns, attempt.norm, attempt.reason)


def _search_for_power(equations: PlantEquations, monitor: Monitor) -> Solution:
    """Power may peak, or meet a limit, short of the demand. Walk up in flow to the demand or to the most."""
    wanted = equations.now.net_power
    tried: dict[float, Solution | Refusal] = {}

    def power_at(flow: float) -> float:
        if flow not in tried:
            mode, now = equations.mode._replace(load="steam_flow"), equations.now._replace(steam_flow=flow)
            try:
                tried[flow] = _solve(PlantEquations(equations.plant, equations.sizing, mode, now), monitor.aside())
            except Refusal as refusal:
                tried[flow] = refusal
        found = tried[flow]
        return found.state.net_power if isinstance(found, Solution) else -np.inf

    flows = list(equations.sizing.design.circuit.point.flow * np.geomspace(1e-3, 10, 17))
    for _ in range(7):
        # Close in on the first flow that meets the demand, or failing that on the best one.
        meeting = next((n for n, flow in enumerate(flows) if power_at(flow) >= wanted), None)
        at = max(range(len(flows)), key=lambda n: power_at(flows[n])) if meeting is None else meeting
        best = tried[flows[at]]
        if isinstance(best, Refusal):
            raise best
        beyond = tried.get(flows[min(at + 1, len(flows) - 1)])
        flows = list(np.geomspace(flows[max(at - 1, 0)], flows[min(at + (meeting is None), len(flows) - 1)], 7))
    assert isinstance(best, Solution)
    if meeting is not None:
        known = best.unknowns | {"flow": float(np.log(best.conditions.steam_flow))}
        return _solve(equations, monitor, [known[name] for name in equations.names])
    raise Refusal(
        "power_out_of_reach", "operation.net_power",
        "The plant gives at most {most} here, not {wanted}. {why}",
        most=(best.state.net_power, POWER), wanted=(wanted, POWER),
        why=Note("Past that: {limit}", limit=beyond.note) if isinstance(beyond, Refusal) else "More steam gives less.",
    )  # fmt: skip

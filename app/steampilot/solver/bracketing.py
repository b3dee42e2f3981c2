"""Gets past a hump in one equation, where a descent method comes to rest short of the root."""

import math
from collections.abc import Sequence

from steampilot.core.roots import root_between
from steampilot.solver.minpack import Attempt, Equations, Monitor, minimize


class _Lost(Exception):
    pass


def bracket(equations: Equations, start: Sequence[float], index: int, monitor: Monitor) -> Attempt | None:
    """Steps one unknown until its equation changes sign, solving for the others at each step.

    Over a long enough stretch, that equation's first side must grow with that unknown.
    """
    others = [*start[:index], *start[index + 1 :]]
    aside = monitor.aside()

    def whole(rest: Sequence[float], value: float) -> list[float]:
        return [*rest[:index], value, *rest[index:]]

    def mismatch(value: float) -> float:
        def reduced(rest: list[float]) -> list[tuple[float, float]]:
            return [pair for position, pair in enumerate(equations(whole(rest, value))) if position != index]

        attempt = minimize(reduced, others, aside, aim=1e-9)
        if attempt.norm > 1e-6:
            raise _Lost
        others[:] = attempt.unknowns
        a, b = equations(whole(others, value))[index]
        return math.log(a / b)

    try:
        value = start[index]
        direction = -math.copysign(1.0, mismatch(value))
        for step in range(1, 30):
            following = value + direction * 0.1 * step
            if mismatch(following) * direction >= 0:
                root = root_between(mismatch, value, following, 1e-5)
                attempt = minimize(equations, whole(others, value if root is None else root), monitor)
                return attempt if attempt.converged else None
            value = following
    except _Lost:
        return None
    finally:
        monitor.evaluations += aside.evaluations
        monitor.jacobians += aside.jacobians
    return None

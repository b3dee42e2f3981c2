"""One equation in one unknown."""

from collections.abc import Callable


def root_between(function: Callable[[float], float], low: float, high: float) -> float | None:
    """The root, or None if the function has the same sign at both ends."""
    from scipy.optimize import brentq  # slow to load, and the window opens without it

    if function(low) * function(high) > 0:
        return None
    return float(brentq(function, low, high, xtol=1e-13 * abs(high - low), maxiter=200))

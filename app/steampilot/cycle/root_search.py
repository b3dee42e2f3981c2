"""Finds the root of the off-design equations: directly if it can, by slower and surer ways if not."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from steampilot.cycle import operating_limits
from steampilot.cycle.conditions import Mode, design_conditions
from steampilot.cycle.equations import HOTTEST_CONDENSING, PlantEquations
from steampilot.cycle.state import Sizing
from steampilot.cycle.unknowns import KELVIN_SCALE, first_guess
from steampilot.properties import water
from steampilot.solver.bracketing import Scan, bracket
from steampilot.solver.continuation import follow
from steampilot.solver.minpack import Attempt, Monitor, Vector, minimize, minimize_in_two_steps

_HOTTER_STARTS = (60.0, 120.0, 180.0, 30.0, 240.0)  # K
_HIGHEST_BACK_PRESSURE = 0.9  # of the live pressure
_NEAR_MISS = 0.05  # nearer than this, a root may hide between two steps of a scan
_STALLING_DROPS = (0.3, 0.1, 0.03, 0.01, 0.003)


def find_root(equations: PlantEquations, monitor: Monitor, start: list[float] | None, persist: bool) -> Attempt | None:
    guess = first_guess(equations.sizing, equations.mode, equations.now)
    direct = _direct(equations, start or guess, monitor)
    if not direct.converged and start is not None:
        direct = _direct(equations, guess, monitor)
    if direct.converged and not _may_have_colder_root(equations, direct):
        return direct
    if not direct.converged and not persist:
        return None
    return next((found for found in _detours(equations, direct, guess, monitor) if found and found.converged), None)


@lru_cache(maxsize=32)
def _design_jacobian(sizing: Sizing, mode: Mode) -> Vector:
    """Every solve starts from this one, so none depends on the solves before it."""
    conditions = design_conditions(sizing)
    equations = PlantEquations(sizing.design.plant, sizing, mode, conditions)
    monitor, start = Monitor(), np.array(first_guess(sizing, mode, conditions))
    return monitor.differences(equations, start, monitor.evaluate(equations, start), 1e-7)


def _direct(equations: PlantEquations, start: list[float], monitor: Monitor) -> Attempt:
    run = minimize_in_two_steps if equations.plant.solver.algorithm == "two_steps" else minimize
    return run(equations, start, monitor, jacobian=_design_jacobian(equations.sizing, equations.mode))


def _superheated(equations: PlantEquations, attempt: Attempt) -> bool:
    return equations.state_at(list(attempt.unknowns)).circuit.condenser_inlet.quality == 1


def _may_have_colder_root(equations: PlantEquations, attempt: Attempt) -> bool:
    """Dry steam has a poor film coefficient, so the area needed has a hump just past the dew line.

    There may be a root on either side of it. A plant designed with a wet exhaust takes the colder one.
    """
    designed_wet = equations.sizing.design.circuit.condenser_inlet.quality < 1
    has_hump = "condenser" in equations.names and not equations.plant.has_wet_wall
    return has_hump and designed_wet and _superheated(equations, attempt)


def _detours(
    equations: PlantEquations, direct: Attempt, guess: list[float], monitor: Monitor
) -> Iterator[Attempt | None]:
    plant, sizing, mode, now = equations.plant, equations.sizing, equations.mode, equations.now
    if plant.turbine.always_choked and not direct.converged:
        yield _by(_choke_gradually(equations, guess, monitor), "choking the turbine gradually")
    if "condenser" in equations.names and not plant.has_wet_wall:
        smooth = PlantEquations(plant, sizing, mode, now, without_vapour_zone=True)
        near = _direct(smooth, guess, monitor.aside())
        if near.converged and not _superheated(smooth, near):
            yield minimize(equations, near.unknowns, monitor)
        yield direct
        if near.converged:
            found = bracket(equations, near.unknowns, equations.names.index("condenser"), monitor)
            yield _by(found, "bracketing the condenser's UA")
    if "outlet" in equations.names:
        yield _by(
            bracket(equations, direct.unknowns, equations.names.index("outlet"), monitor),
            "bracketing the boiler's outlet",
        )
    overloaded = None
    if "condenser" in equations.names:
        scan = Scan(equations, guess, equations.names.index("condensing"), monitor)
        yield _by(scan.first_root(_condensing_temperatures(equations)), "scanning the condensing temperature")
        if scan.exhausted and max(scan.mismatches) < 0:
            overloaded = scan.unknowns
            if max(scan.mismatches) < -_NEAR_MISS:
                operating_limits.refuse_overloaded_condenser(equations, overloaded)
    design = design_conditions(sizing)
    found = follow(
        lambda share: PlantEquations(plant, sizing, mode, design.towards(now, share)),
        lambda share: first_guess(sizing, mode, design.towards(now, share)),
        monitor,
    )
    yield _by(found, "continuation from the design point")
    for hotter in _HOTTER_STARTS if "condenser" in equations.names else ():
        found = minimize(equations, first_guess(sizing, mode, now, hotter), monitor, patience=25)
        yield _by(found, "starting from a hotter condenser")
    if overloaded is not None:
        operating_limits.refuse_overloaded_condenser(equations, overloaded)


def _condensing_temperatures(equations: PlantEquations) -> list[float]:
    """From just over the cooling water's to where the turbine all but stalls, scaled as the unknown is."""
    now = equations.now
    stalling = water.saturation(_HIGHEST_BACK_PRESSURE * equations.layout.kept * now.live_pressure).temperature
    span = max(min(stalling, HOTTEST_CONDENSING) - now.cooling_temperature, 1.0)
    return [float(now.cooling_temperature + rise) / KELVIN_SCALE for rise in np.geomspace(0.5, span, 24)]


def _choke_gradually(equations: PlantEquations, guess: list[float], monitor: Monitor) -> Attempt:
    """A choked section's flow says nothing of its pressure drop until it stalls, so the stall is first made soft."""
    plant, sizing, mode, now = equations.plant, equations.sizing, equations.mode, equations.now
    start: Sequence[float] = guess
    for drop in _STALLING_DROPS:
        softer = PlantEquations(plant, sizing, mode, now, stalling_drop=drop)
        start = minimize(softer, start, monitor.aside(), aim=1e-4).unknowns
    return minimize(equations, start, monitor)


def _by(attempt: Attempt | None, means: str) -> Attempt | None:
    return attempt and replace(attempt, reason=f"{attempt.reason}, after {means}")

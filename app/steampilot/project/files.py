"""Project files: TOML that a person can write."""

import re
import tomllib
from pathlib import Path
from typing import Any

import tomli_w
from pydantic import ValidationError

from steampilot.core.bundled import bundled
from steampilot.core.disk import decode, read_bytes, write_atomically
from steampilot.core.messages import InputError, did_you_mean
from steampilot.core.parameters import Table
from steampilot.core.typed_values import quoted
from steampilot.project.keys import children_of
from steampilot.project.map_files import read_map
from steampilot.project.rules import check_sweeps, settled
from steampilot.project.schema import FORMAT, KINDS, Project

DEFAULT_EXAMPLE = "steam-660mw"
_LARGEST_MB = 2
_HEADER = "# Bare numbers are in bar (absolute), °C, K, kg/s, m, m², MW, rpm, degrees and fractions.\n"
_STARTERS = {
    "cycle": "[design]\nlive_pressure = 80\nlive_temperature = 480\nnet_power = 100\ncondenser_pressure = 0.08\n"
    "turbine_efficiency = 0.85\npump_efficiency = 0.8\ncooling_temperature = 20\ncooling_flow = 4000",
    "desuperheater": "[desuperheater]\nsteam_pressure = 40\nsteam_temperature = 450\nsteam_flow = 10\n"
    "water_temperature = 105\noutlet_temperature = 350",
    "saturator": "[saturator]\ngas_flow = 10\ngas_temperature = 150\ngas_pressure = 1.1\nwater_flow = 5\n"
    "water_temperature = 40",
}


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(bundled("projects").glob("*.toml"), key=lambda path: path.stem)}


def new(kind: str) -> Project:
    """A small project that solves as it stands."""
    return from_text(_STARTERS[kind], Path())


def locate(name: str | Path) -> Path:
    """A file, or else the example of that name."""
    path = Path(name).expanduser()
    if str(name) in examples() and not path.is_file():
        return examples()[str(name)]
    try:
        found = path.exists()
    except OSError:
        found = False
    if not found:
        hint = did_you_mean(str(name), examples()) or f"; the examples are {', '.join(examples())}"
        raise InputError(f"there is no file or example named {str(name)[:200]}{hint}")
    return path


def load(name: str | Path) -> Project:
    path = locate(name)
    text, _ = decode(read_bytes(path, _LARGEST_MB), path.name)
    try:
        return from_text(text, path.parent)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def from_text(text: str, folder: Path) -> Project:
    data = _parse(text)
    version, kind = data.pop("format", FORMAT), data.pop("kind", None)
    if isinstance(version, bool) or not isinstance(version, int) or version < 1:
        raise InputError(f"{quoted(version)} is not a format number; write format = {FORMAT}", "format")
    if version > FORMAT:
        raise InputError(
            f"this is format {version}, from a newer SteamPilot; this one reads format {FORMAT}. Upgrade it"
        )
    if kind is None:
        kind = next((name for name in KINDS if name in data), "cycle")
    if not isinstance(kind, str) or kind.strip().casefold() not in KINDS:
        raise InputError(f"{quoted(kind)} is not one of {', '.join(KINDS)}{did_you_mean(str(kind), KINDS)}", "kind")
    model = KINDS[kind.strip().casefold()]
    turbine = data.get("turbine")
    if isinstance(turbine, dict) and isinstance(turbine.get("map"), str):
        try:
            turbine["map"] = read_map(turbine["map"], folder)
        except InputError as error:
            raise InputError(str(error), "turbine.map") from None
    try:
        project = settled(model.model_validate(data))
    except ValidationError as error:
        raise _explained(model, error) from None
    check_sweeps(project)
    return project


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (RecursionError, ValueError) as error:
        line = re.search(r"line (\d+)", str(error))
        written = text.split("\n")[int(line[1]) - 1].strip() if line else ""
        hint = f": {quoted(written)}" if written else ""
        if re.search(r"=\s*[-+−]?\d[\d.]*\s*[^\d\s.#]", written):
            hint += '; put a value with a unit or a decimal comma in quotes, as in "12,5 bar"'
        reason = "it is nested too deeply" if isinstance(error, RecursionError) else str(error)[:200]
        raise InputError(f"it is not valid TOML. {reason}{hint}") from None


def _explained(model: type[Table], error: ValidationError) -> InputError:
    # A misspelt key also makes the right one missing; the misspelling is the one to report.
    first = min(error.errors(), key=lambda found: found["type"] != "extra_forbidden")
    key = ".".join(str(step + 1) if isinstance(step, int) else step[:60] for step in first["loc"])
    if first["type"] == "extra_forbidden":
        table = model
        for step in first["loc"][:-1]:
            table = table if isinstance(step, int) else children_of(table)[step].table
        known = [*table.model_fields, *(("format", "kind") if table is model else ())]
        hint = did_you_mean(str(first["loc"][-1]), known) or f"; the keys here are {', '.join(known)}"
        return InputError(f"there is no such key{hint}", key)
    reasons = {
        "missing": "it is missing",
        "model_type": f"it must be a table, headed [{key}]",
        "tuple_type": f"it must be a list; for tables, head each with [[{key}]]",
        "string_type": "it must be text, in quotes",
    }
    return InputError(reasons.get(first["type"], str(first.get("ctx", {}).get("error", first["msg"]))), key)


def to_text(project: Project) -> str:
    # Defaults are written too, so that a file keeps its meaning if a later version changes one.
    data = _pruned(project.model_dump(exclude_none=True))
    order = sorted(data, key=lambda name: name == "sweeps")
    return _HEADER + tomli_w.dumps({"format": FORMAT, "kind": project.kind} | {name: data[name] for name in order})


def _pruned(data: dict[str, Any]) -> dict[str, Any]:
    kept = {name: _pruned(value) if isinstance(value, dict) else value for name, value in data.items()}
    return {name: value for name, value in kept.items() if value not in ({}, (), [], "")}


def save(project: Project, path: Path) -> None:
    write_atomically(path, to_text(project).encode())

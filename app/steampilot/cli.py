"""The commands. Standard output holds only the result."""

import argparse
import io
import json
import sys
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

from steampilot.core.messages import InputError, did_you_mean
from steampilot.core.quantities import METRIC, UnitSystem
from steampilot.project import edits, files, running
from steampilot.project.outcome import INVALID, Outcome
from steampilot.project.schema import CycleProject, Project
from steampilot.studies import export, report
from steampilot.studies.study import Record, Study
from steampilot.studies.sweep import spaced, sweep_study
from steampilot.studies.table import read_table

SOLVED, NO_SOLUTION, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
_COMMANDS = {
    "design": "size the plant (Initial settings)",
    "solve": "size, then solve the operating point (Calculate)",
    "sweep": "solve over a range of inputs",
    "batch": "solve each row of a CSV or xlsx table",
    "examples": "list the examples",
}


def wants_window(arguments: list[str]) -> bool:
    if not arguments:
        return True
    first = arguments[0]
    if len(arguments) > 1 or first.startswith("-") or first in _COMMANDS:
        return False
    return Path(first).suffix != "" or not did_you_mean(first, _COMMANDS, 0.75)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="steampilot",
        usage="steampilot [PROJECT]\n       steampilot COMMAND ...",
        description="What will this steam plant do away from its design point? With no command, the window opens.",
        epilog="Exit status: 0 solved, 1 no solution, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"steampilot {version('steampilot')}")
    commands = parser.add_subparsers(dest="command", required=True, prog="steampilot", metavar="COMMAND")
    for name, purpose in _COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        if name == "examples":
            continue
        command.add_argument("project", metavar="PROJECT", help="a file, or an example's name")
        command.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="change an input")
        command.add_argument("--units", choices=[system.value for system in UnitSystem], help="of the results")
        if name in ("design", "solve"):
            command.add_argument("--json", action="store_true", help="print JSON instead of a report")
            continue
        command.add_argument("--out", type=Path, metavar="FILE", help="a .csv or .xlsx file, instead of printing CSV")
        if name == "sweep":
            command.add_argument("--vary", action="append", required=True, metavar="KEY=START:STOP:COUNT")
        else:
            command.add_argument("table", type=Path, metavar="TABLE", help="a row an operating point")
            command.add_argument("--encoding", help="of a CSV file that is not Unicode or Windows-1252")
    return parser


def main(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        if options.command == "examples":
            for name in files.examples():
                print(f"{name:26}{files.load(name).title}")
            return SOLVED
        project = edits.with_typed(files.load(options.project), dict(_pairs("--set", options.set)))
        if options.command in ("design", "solve"):
            return _one_case(project, options)
        return _many_cases(_study(project, options), options)
    except InputError as error:
        _tell(str(error))
        return BAD_INPUT


def _tell(text: str) -> None:
    print(f"steampilot: {text}", file=sys.stderr)


def _pairs(flag: str, given: list[str]) -> Iterator[tuple[str, str]]:
    for text in given:
        key, equals, value = text.partition("=")
        if not equals or not key.strip():
            raise InputError(f"“{text[:80]}” must have the form KEY=VALUE", flag)
        quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "\"'"
        yield key.strip(), value[1:-1] if quoted else value


def _one_case(project: Project, options: argparse.Namespace) -> int:
    system = UnitSystem(options.units or METRIC)
    sized = running.size(project)
    rated = options.command == "solve" and isinstance(project, CycleProject)
    outcome = running.solve(project, sized) if rated else sized
    if outcome.status == INVALID:
        raise InputError(outcome.message())
    if options.json:
        print(json.dumps(report.as_data(outcome, system), indent=2, allow_nan=False))
    else:
        print(report.as_plain_text(outcome, sized if rated else None, system))
    return SOLVED if outcome.solved else NO_SOLUTION


def _study(project: Project, options: argparse.Namespace) -> Study:
    if options.out is not None:
        export.check_destination(options.out)
    if options.command == "batch":
        if options.out is not None and options.out.resolve() == options.table.resolve():
            raise InputError("it would overwrite the table that is being read", "--out")
        return read_table(project, options.table, options.encoding)
    axes = {}
    for key, span in _pairs("--vary", options.vary):
        if span.count(":") != 2 or key in axes:
            raise InputError("give it once, in the form KEY=START:STOP:COUNT", key)
        axes[key] = spaced(project, key, *span.split(":"))
    study = sweep_study(project, axes)
    # What is wrong with one point's inputs is wrong with them all.
    first = next(study.outcomes())
    if first.status == INVALID and len({outcome.message() for outcome in (first, _last(study))}) == 1:
        raise InputError(first.message())
    return study


def _last(study: Study) -> Outcome:
    return next(Study(study.project, study.columns, study.cases[-1:]).outcomes())


def _many_cases(study: Study, options: argparse.Namespace) -> int:
    from tqdm import tqdm

    for remark in study.remarks:
        _tell(remark)
    system, out = UnitSystem(options.units or METRIC), options.out
    with_units = options.units is not None or (out is not None and out.suffix.lower() == ".xlsx")
    records: list[Record] = []
    interrupted = False
    try:
        with tqdm(study.records(), total=len(study.cases), unit=" points", disable=None, leave=False) as progress:
            records.extend(progress)
    except KeyboardInterrupt:
        interrupted = True
    rows = export.study_rows(study, records, system, with_units)
    if out is None:
        for row in rows:
            sys.stdout.write(export.as_text([row]))
    else:
        export.save_rows(rows, out)
    if interrupted:
        _tell(f"interrupted; {len(records)} of {len(study.cases)} points were done and are written")
        return INTERRUPTED
    failed = sum(not record.solved for record in records)
    if failed:
        _tell(f"{failed} of {len(records)} points have no solution; their message column says why")
    return NO_SOLUTION if failed else SOLVED

"""Reads a table of operating points: a row a point, a column an input or a remark."""

from collections.abc import Callable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any

from steampilot.core.disk import decode, read_bytes
from steampilot.core.messages import InputError
from steampilot.core.parameters import Number
from steampilot.core.quantities import Unit
from steampilot.core.typed_values import quoted, read_unit, split_value
from steampilot.project.delimited import HEADER_WITHIN, DecimalMark, split_lines
from steampilot.project.keys import inputs_of
from steampilot.project.schema import Project
from steampilot.solver.minpack import Stopped
from steampilot.studies.headers import Headers
from steampilot.studies.spreadsheets import Line, workbook_lines
from steampilot.studies.study import Case, Column, Study

LARGEST_MB, MOST_ROWS, MOST_CELLS = 25, 200_000, 2_000_000
_TOTALS = ("total", "totals", "subtotal", "grand total", "sum", "summe", "somme")


def read_table(
    project: Project, path: Path, encoding: str | None = None, stop: Callable[[], bool] = lambda: False
) -> Study:
    headers = Headers(project)
    data = read_bytes(path, LARGEST_MB)
    remarks = []
    lines: Iterator[Line]
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path.name} is an old or locked Excel file; save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        separator, lines = "", workbook_lines(data, headers.score, MOST_ROWS)
    else:
        text, assumed = decode(data, path.name, encoding)
        if assumed:
            remarks.append(f"{path.name} is not Unicode, so it was read as Windows-1252 (Western European).")
        separator, lines = split_lines(text, headers.score)
    try:
        header, rows = _header_and_rows(lines, headers, stop)
        columns, units = _columns(project, header, headers, remarks)
        if rows and _take_unit_row(columns, units, rows[0][1]):
            del rows[0]
        if not rows:
            raise InputError("it has a header but no rows")
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    numeric = [index for index, column in enumerate(columns) if isinstance(column.parameter, Number)]
    mark = DecimalMark((_digits(cells[n]) for _, cells in rows for n in numeric if n < len(cells)), separator)
    # A column with no header and no cells is only a trailing separator or a margin.
    kept = [n for n, name in enumerate(header) if name != "" or any(c[n : n + 1] not in ([], [""]) for _, c in rows)]
    cases = []
    for number, cells in _watched(iter(rows), stop):
        case = _case(columns, units, mark, number, cells)
        cases.append(case._replace(cells=tuple(case.cells[index] for index in kept)))
    return Study(project, tuple(columns[index] for index in kept), cases, tuple(remarks))


def _watched(lines: Iterator[Line], stop: Callable[[], bool]) -> Iterator[Line]:
    for line in lines:
        if stop():
            raise Stopped
        yield line


def _header_and_rows(lines: Iterator[Line], headers: Headers, stop: Callable[[], bool]) -> tuple[list[Any], list[Line]]:
    early = list(islice(lines, HEADER_WITHIN))
    if not early:
        raise InputError("it is empty")
    start = max(range(len(early)), key=lambda index: headers.score(early[index][1]))
    header = early[start][1]
    if not headers.score(header):
        hints = (
            f": {quoted(cell)}{hint}" for _, cells in early[:8] for cell in cells[:20] if (hint := headers.hint(cell))
        )
        example = "; head a column with an input's key or label, as the file reference lists them"
        raise InputError(f"no header names an input{next(hints, example)}")
    rows: list[Line] = []
    for line in _watched(chain(early[start + 1 :], lines), stop):
        if line[1] != header:
            rows.append(line)
        if len(rows) > MOST_ROWS or len(rows) * len(header) > MOST_CELLS:
            raise InputError(f"it is over the limit of {MOST_ROWS} rows or {MOST_CELLS} cells; split it")
    while header[-1] == "" and not any(len(cells) >= len(header) and cells[len(header) - 1] != "" for _, cells in rows):
        header = header[:-1]
    return header, rows


def _columns(
    project: Project, header: list[Any], headers: Headers, remarks: list[str]
) -> tuple[list[Column], dict[int, Unit]]:
    columns: list[Column] = []
    units = {}
    for index, name in enumerate(header):
        key, symbol = headers.match(name) or ("", "")
        if not key:
            columns.append(Column(str(name), None))
            if hint := headers.hint(name):
                remarks.append(f"Column {quoted(name)} is no input and passes through{hint}")
            continue
        if any(column.title == key for column in columns):
            raise InputError(f"two columns give {key}")
        parameter = inputs_of(project)[key]
        columns.append(Column(key, parameter))
        if symbol and isinstance(parameter, Number):
            try:
                units[index] = read_unit(symbol, parameter.quantity)
            except ValueError as error:
                raise InputError(f"column {quoted(name)}: {error}") from None
    return columns, units


def _take_unit_row(columns: list[Column], units: dict[int, Unit], cells: list[Any]) -> bool:
    """Loggers often write the units on a line of their own under the header."""
    found = {}
    for index, (column, cell) in enumerate(zip(columns, cells, strict=False)):
        if isinstance(column.parameter, Number) and cell not in ("", "-"):
            if _digits(cell) or not isinstance(cell, str):
                return False
            try:
                found[index] = read_unit(cell.strip("[]() "), column.parameter.quantity)
            except ValueError:
                return False
    units.update(found | units)
    return bool(found) or all(cell in ("", "-") for cell in cells)


def _digits(cell: Any) -> str:
    try:
        return split_value(cell)[0] if isinstance(cell, str) else ""
    except ValueError:
        return ""


def _case(columns: list[Column], units: dict[int, Unit], mark: DecimalMark, number: int, cells: list[Any]) -> Case:
    errors = []
    if any(cell != "" for cell in cells[len(columns) :]):
        errors.append("it has more cells than the header; a decimal comma needs quotes or semicolons")
    values = []
    for index, (title, parameter) in enumerate(columns):
        cell = cells[index] if index < len(cells) else ""
        try:
            if parameter is None:
                values.append(cell)
                if index == 0 and str(cell).casefold().rstrip(": ") in _TOTALS:
                    errors.append("it is a total, not an operating point")
            elif cell == "":
                values.append(None)
            elif isinstance(parameter, Number):
                unit = units.get(index, parameter.quantity.metric)
                digits, symbol = split_value(cell) if isinstance(cell, str) else ("", "")
                unit = read_unit(symbol, parameter.quantity) if symbol else unit
                values.append(parameter.checked(unit.to_si(mark.read(digits) if digits else float(cell))))
            else:
                values.append(parameter.read(cell))
        except (ValueError, OverflowError) as error:
            values.append(str(cell))
            errors.append(f"{title}: {error}")
    if all(value is None for value, column in zip(values, columns, strict=True) if column.parameter):
        errors.append("it gives no input")
    return Case(tuple(values), f"line {number}: {errors[0]}" if errors else "")

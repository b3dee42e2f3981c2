"""Rows of results as CSV, xlsx or text for the clipboard."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from steampilot.core.disk import write_atomically
from steampilot.core.messages import InputError
from steampilot.core.parameters import Number
from steampilot.core.quantities import UnitSystem
from steampilot.studies.study import Record, Study

Rows = Iterable[Sequence[Any]]

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_PLAIN_NUMBER = re.compile(r"[+-]?[\d.,]*(?:\d[eE][+-]?\d+)?")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def header_row(study: Study, system: UnitSystem, with_units: bool) -> list[str]:
    outputs = study.project.outputs
    taken = {"status", "message", "warnings", *outputs}
    row = []
    for title, parameter in study.columns:
        if isinstance(parameter, Number) and with_units:
            title = parameter.quantity.heading(title, system)
        while title in taken:
            title += " (input)"
        taken.add(title)
        row.append(title)
    results = [output.quantity.heading(key, system) if with_units else key for key, output in outputs.items()]
    return [*row, "status", "message", *results, "warnings"]


def input_cells(study: Study, cells: Sequence[Any], system: UnitSystem) -> list[Any]:
    row = []
    for (_, parameter), cell in zip(study.columns, cells, strict=True):
        if isinstance(parameter, Number) and isinstance(cell, int | float):
            cell = _tidy(parameter.quantity.unit(system).shortest(cell))
        row.append(cell)
    return row


def record_row(study: Study, record: Record, system: UnitSystem) -> list[Any]:
    results = [
        None if math.isnan(value) else _tidy(output.quantity.unit(system).from_si(value))
        for value, output in zip(record.values, study.project.outputs.values(), strict=True)
    ]
    message = record.note.render(system) if record.note else ""
    warnings = " ".join(note.render(system) for note in record.warnings)
    return [*input_cells(study, record.case.cells, system), record.status, message, *results, warnings]


def _tidy(value: float) -> float:
    rounded = float(f"{value:.12g}")
    return int(rounded) if rounded.is_integer() and abs(rounded) < 1e15 else rounded


def study_rows(study: Study, records: Iterable[Record], system: UnitSystem, with_units: bool) -> Iterator[list[Any]]:
    yield header_row(study, system, with_units)
    for record in records:
        yield record_row(study, record, system)


def as_text(rows: Rows, separator: str = ",") -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator="\n")
    for row in rows:
        writer.writerow([_inert(cell) if isinstance(cell, str) else cell for cell in row])
    return text.getvalue()


def _inert(text: str) -> str:
    """CSV has no cell types: an apostrophe is what keeps a spreadsheet from running text as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text


def check_destination(path: Path) -> None:
    """Before a long run, rather than after it."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"cannot write {path}: its name must end in .csv or .xlsx")
    if not path.parent.is_dir() or path.is_dir():
        raise InputError(f"cannot write {path}: {'it is a folder' if path.is_dir() else 'its folder does not exist'}")


def save_rows(rows: Rows, path: Path) -> None:
    check_destination(path)
    if path.suffix.lower() == ".xlsx":
        write_atomically(path, _workbook(rows))
        return
    text = as_text(rows)
    # Excel needs the mark to read °C, and other readers are better off without it.
    write_atomically(path, text.encode("ascii" if text.isascii() else "utf-8-sig"))


def _workbook(rows: Rows) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Results")
    sheet.freeze_panes = "A2"

    def text_cell(text: str) -> Any:
        cell = WriteOnlyCell(sheet, _CONTROL.sub(" ", text))
        cell.data_type = "s"
        return cell

    for number, row in enumerate(rows):
        for index, title in enumerate(row if number == 0 else (), 1):
            sheet.column_dimensions[get_column_letter(index)].width = min(max(len(str(title)) + 2, 14), 50)
        sheet.append([text_cell(cell) if cell and isinstance(cell, str) else cell for cell in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()

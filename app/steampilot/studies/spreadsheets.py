"""Reads an xlsx workbook as lines of cells."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, repeat
from typing import Any

from steampilot.core.messages import InputError
from steampilot.project.delimited import HEADER_WITHIN

_LARGEST_UNPACKED_MB = 200

Line = tuple[int, list[Any]]


def workbook_lines(data: bytes, score: Callable[[Sequence[Any]], float], most_rows: int) -> Iterator[Line]:
    """From the first sheet with the best header. Numbers stay numbers, and all else is text."""
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(entry.file_size for entry in archive.infolist()) > _LARGEST_UNPACKED_MB * 1e6:
            raise InputError(f"it unpacks to more than the limit of {_LARGEST_UNPACKED_MB} MB")
        has_formulas = False
        for name in archive.namelist():
            if "worksheets/" in name:
                xml = archive.read(name)
                if xml.count(b"</row>") > most_rows + HEADER_WITHIN:
                    raise InputError(f"it has more than the limit of {most_rows} rows")
                has_formulas |= b"<f>" in xml or b"<f " in xml
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if has_formulas else None

        def merit(sheet: Any) -> float:
            return max((score(cells) for _, cells in islice(_lines(sheet, None), HEADER_WITHIN)), default=0)

        sheet = max(book.worksheets, key=merit)
        yield from _lines(sheet, formulas[sheet.title] if formulas else None)
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in zipfile, the XML parser or openpyxl
        raise InputError("it is not a readable xlsx workbook; save it again as xlsx or CSV") from None


def _lines(sheet: Any, formulas: Any) -> Iterator[Line]:
    for each in (sheet, formulas):
        if each is not None:
            each.reset_dimensions()  # some programs write a wrong size
    written = repeat(()) if formulas is None else formulas.iter_rows(values_only=True)
    for number, (row, sources) in enumerate(zip(sheet.iter_rows(), written, strict=False), 1):
        cells = [_value(cell) for cell in row]
        for index, source in enumerate(sources):
            # A formula that was never calculated must not pass for an empty cell.
            if source is not None and row[index].value is None and row[index].data_type == "n":
                cells[index] = str(source)
        if any(cell != "" for cell in cells):
            yield number, cells


def _value(cell: Any) -> Any:
    value = cell.value
    if (
        isinstance(value, datetime.datetime)
        and value.time() == datetime.time()
        and "h" not in cell.number_format.lower()
    ):
        return value.date().isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return f"{value * 100:.12f}".rstrip("0").rstrip(".") + " %"
    return value

"""Delimited text as people save it: the separator, the header's line and the decimal mark."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from steampilot.core.messages import InputError
from steampilot.core.typed_values import quoted, read_number

Line = tuple[int, list[str]]

HEADER_WITHIN = 50  # lines
_SEPARATORS = ",;\t|"
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")


def split_lines(text: str, score: Callable[[Sequence[str]], float]) -> tuple[str, Iterator[Line]]:
    """The separator under which an early line scores best as a header, and the numbered lines."""
    named = re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE)
    if named:
        return named[1], islice(_lines(text, named[1]), 1, None)

    def merit(separator: str) -> tuple[float, int]:
        try:
            early = [cells for _, cells in islice(_lines(text[:200_000], separator, False), HEADER_WITHIN)]
        except InputError:
            return -1, 0
        header = max(early, key=score, default=[])
        # With one column there is no separator, and a comma in a cell is a decimal comma.
        return score(header), len(header) if len(header) > 1 or separator != "," else 0

    separator = max(_SEPARATORS, key=merit)
    return separator, _lines(text, separator)


def _lines(text: str, separator: str, strict: bool = True) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            # A quote that is never closed would swallow every row after it.
            if strict and cells and cells[-1].endswith("\n") and _is_unclosed(text, start, separator):
                raise csv.Error("a quote is never closed")
            stripped = [cell.strip().strip("\ufeff\u200b") for cell in cells]
            if any(stripped):
                yield start, stripped
            start = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {start}: {error}") from None


def _is_unclosed(text: str, line: int, separator: str) -> bool:
    rest = islice(io.StringIO(text), line - 1, None)
    try:
        next(csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return False


class DecimalMark:
    """Reads a file's numbers. Its clear ones, such as 12,5, settle what one such as 18,000 means."""

    def __init__(self, numbers: Iterable[str], separator: str) -> None:
        seen = set()
        for digits in numbers:
            last = max(".,", key=digits.rfind)
            if last in digits and not _AMBIGUOUS.fullmatch(digits):
                seen.add(last if digits.count(last) == 1 else ".,".replace(last, ""))
        self._known = seen.pop() if len(seen) == 1 else None
        self._usual = "," if separator == ";" else "."

    def read(self, digits: str) -> float:
        unclear = _AMBIGUOUS.fullmatch(digits)
        if unclear is None:
            return read_number(digits)
        if self._known is None and unclear[1] != self._usual:
            plain = digits.replace(unclear[1], "")
            raise ValueError(f"{quoted(digits)} may be a decimal or thousands; write {digits}0 or {plain}")
        return read_number(digits, self._known or self._usual)

"""Reads numbers and units as people type them. Every failure is a ValueError that gives the cause."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from steampilot.core import quantities as q
from steampilot.core.quantities import Quantity, Unit

_GROUP_SPACE = r"[ \u00a0\u2009\u202f'’]"
_NUMBER = re.compile(rf"[+-]?(?:[0-9]|[.,](?=[0-9]))(?:[0-9.,]|{_GROUP_SPACE}(?=[0-9]))*(?:[eE][+-]?[0-9]+)?")
_LOOKALIKES = str.maketrans("−–‒﹣－０１２３４５６７８９．，＋", "-----0123456789.,+")
_LONGEST_TEXT = 80
_GAUGE = {"psig": q.PSI, "barg": q.BAR, "kpag": 1e3, "mpag": 1e6, "mbarg": 100.0}
# Spellings that pint lacks, misreads (F is its farad) or knows in one letter case only.
_SPELLINGS = {
    "c": "degC", "°c": "degC", "degc": "degC", "oc": "degC", "celsius": "degC",
    "f": "degF", "°f": "degF", "degf": "degF", "fahrenheit": "degF",
    "r": "degR", "°r": "degR", "degr": "degR", "k": "K", "°k": "K",
    "psi": "psi", "psia": "psi", "bara": "bar", "mbar": "mbar", "mbara": "mbar", "atm": "atm",
    "pa": "Pa", "hpa": "hPa", "kpa": "kPa", "mpa": "MPa", "kpaa": "kPa", "mpaa": "MPa",
    "inhg": "inHg", "inhga": "inHg", "mmhg": "mmHg",
    "t/h": "t/h", "tph": "t/h", "kg/h": "kg/h", "t/s": "t/s", "lb/s": "lb/s", "klb/h": "kilopound/h",
    "lb/hr": "lb/h", "lbm/h": "lb/h", "kw": "kW", "gw": "GW", "mwe": "MW", "kwe": "kW",
    "m2k/kw": "m**2*K/kW", "%": "percent", "deg": "degree", "-": "dimensionless",
}  # fmt: skip
_SYMBOL = re.compile(r"(?:[A-Za-zµ_]+(?:(?:\^|\*\*)?[1-4])?[*/·() ]{0,3}){1,6}")


def quoted(text: object) -> str:
    shown = str(text)
    return f"“{shown[:40]}…”" if len(shown) > 40 else f"“{shown}”"


def split_value(text: str) -> tuple[str, str]:
    """The digits of a value and the unit that follows them."""
    cleaned = text.strip().translate(_LOOKALIKES)
    match = _NUMBER.match(cleaned) if len(cleaned) <= _LONGEST_TEXT else None
    if match is None:
        raise ValueError(f"{quoted(text)} is not a number" if cleaned else "a number is needed")
    return match.group(), cleaned[match.end() :].strip()


def read_number(digits: str, decimal_mark: str | None = None) -> float:
    """A lone point or comma is the decimal mark, unless `decimal_mark` says that the other one is."""
    mantissa, _, exponent = digits.lower().partition("e")
    if decimal_mark is None:
        last = max(".,", key=mantissa.rfind)
        decimal_mark = last if mantissa.count(last) <= 1 else ".,".replace(last, "")
    whole, _, fraction = mantissa.partition(decimal_mark)
    groups = re.split(rf"[.,]|{_GROUP_SPACE}", whole.lstrip("+-"))
    fraction = re.sub(rf"(?<=[0-9]{{3}}){_GROUP_SPACE}", "", fraction)
    grouped_well = len(groups) == 1 or (1 <= len(groups[0]) <= 3 and all(len(group) == 3 for group in groups[1:]))
    if not grouped_well or (fraction and not fraction.isdigit()):
        raise ValueError(f"{quoted(digits)} is not a number")
    sign = "-" if whole.startswith("-") else ""
    value = float(f"{sign}{''.join(groups) or 0}.{fraction}e{exponent or 0}")
    if not math.isfinite(value):
        raise ValueError(f"{quoted(digits)} is too large")
    return value


def read_value(raw: object, quantity: Quantity, bare: Unit) -> float:
    """The SI value of a number in the unit `bare`, or of text that may name its own unit."""
    if isinstance(raw, str):
        digits, symbol = split_value(raw)
        return (read_unit(symbol, quantity) if symbol else bare).to_si(read_number(digits))
    if isinstance(raw, bool) or not hasattr(raw, "__float__"):
        raise ValueError(f"{quoted(raw)} is not a number")
    try:
        value = float(raw)
    except (OverflowError, TypeError):
        value = math.inf
    if not math.isfinite(value):
        raise ValueError("it must be a finite number")
    return bare.to_si(value)


def _folded(symbol: str) -> str:
    return re.sub(r"[\s()·*^]", "", unicodedata.normalize("NFKC", symbol.replace("º", "°"))).casefold()


@lru_cache(maxsize=256)
def read_unit(symbol: str, quantity: Quantity) -> Unit:
    folded = _folded(symbol)
    # Letter case is forgiven, except where it is all that tells milli from mega.
    exact = symbol in ("mW", "mPa", "Mbar", "Mm")
    for unit in (quantity.metric, quantity.us):
        if folded == _folded(unit.symbol) and not exact:
            return unit
    if folded in _GAUGE and quantity is q.PRESSURE:
        return Unit(symbol, _GAUGE[folded], q.ATMOSPHERE)
    spelling = unicodedata.normalize("NFKC", symbol)
    spelling = spelling if exact else _SPELLINGS.get(folded, spelling)
    if quantity is q.TEMPERATURE_DIFFERENCE and spelling in ("degC", "degF"):
        spelling = f"delta_{spelling}"
    if quantity is q.TEMPERATURE and spelling in ("degC", "degF"):
        return quantity.metric if spelling == "degC" else quantity.us
    factor = _factor(spelling, quantity) if _SYMBOL.fullmatch(spelling) else None
    if factor is None:
        symbols = dict.fromkeys(unit.symbol for unit in (quantity.metric, quantity.us) if unit.symbol)
        hint = f"try {' or '.join(symbols)}" if symbols else "give a plain number or a percentage"
        raise ValueError(f"{quoted(symbol)} is not a unit of {quantity.name}; {hint}")
    return Unit(symbol, factor)


def _factor(spelling: str, quantity: Quantity) -> float | None:
    try:
        one = _registry().Quantity(1.0, re.sub(r"(?<=[A-Za-z])([2-4])", r"**\1", spelling))
        target = _registry().Quantity(1.0, quantity.si)
        # To pint an angle has no dimension, which would let 50 Hz pass for 50 rad/s.
        if one.to_root_units().units != target.to_root_units().units:
            return None
        return float(one.to(quantity.si).magnitude)
    except Exception:  # pint's parser raises many kinds, from AssertionError to TokenError
        return None


@cache
def _registry() -> Any:
    import pint  # slow to load, and most values name no unit

    return pint.UnitRegistry()

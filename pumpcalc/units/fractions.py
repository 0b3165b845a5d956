"""A slash between two numbers: a fraction, or two values such as a pressure switch's 40/60 psig."""

import math
import re

from pumpcalc.errors import Unreadable
from pumpcalc.units import kinds
from pumpcalc.units.kinds import Kind
from pumpcalc.units.numbers import FRACTION, plain

_TWO_VALUES = (
    "that looks like two values, and not a fraction; write one, or give each its own case, as in "
    "cases: {low: {stations.tank.pressure: 40 psig}, high: {stations.tank.pressure: 60 psig}}"
)
_HAS_SLASH = re.compile(r"[0-9]\s*[/⁄∕]\s*[0-9]")
_LEADING_FRACTION = re.compile(rf"\D{{0,8}}{FRACTION}(.*)")
_DOTTED = re.compile(r"[0-9]\.[0-9]+ ?/")
_INCHES = ("in", "inch", "inches", '"', "''")
_USUAL_PARTS = (2, 4, 8)
_PARTS_OF_AN_INCH = (2, 4, 8, 16, 32, 64, 128)


def has_slash(text: str) -> bool:
    """Whether one stands between two numbers."""
    return bool(_HAS_SLASH.search(text))


def is_doubtful_fraction(text: str, kind: Kind, column_unit: str = "") -> bool:
    """Whether the text starts with a fraction that may be two values. One that must be two is refused.

    >>> [is_doubtful_fraction(text, kinds.LENGTH) for text in ("3/4 m", "2/3 m", "6/16 in", "0.7 m")]
    [False, True, False, False]
    """
    if not has_slash(text) or not (match := _LEADING_FRACTION.match(text := plain(text[:200]))):
        return False
    numerator, denominator = int(match[2]), int(match[3])
    if kind is not kinds.TEMPERATURE and (match[4].strip() or column_unit).lower().rstrip(".") in _INCHES:
        return denominator not in _PARTS_OF_AN_INCH
    is_in_lowest_terms = 0 < numerator < denominator and math.gcd(numerator, denominator) == 1
    # Drawings write 1.1/2 for one and a half inches, but 2.5/8 barg is two pressures.
    if kind is kinds.TEMPERATURE or not is_in_lowest_terms or _DOTTED.search(text):
        raise Unreadable(_TWO_VALUES)
    return denominator not in _USUAL_PARTS

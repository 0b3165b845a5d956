"""pint, with a small registry: it starts quickly, and `bbl`, `cp` and `PS` have no second meaning."""

import re
from fractions import Fraction
from functools import cache
from threading import Lock
from typing import Any, NamedTuple

from pumpcalc.units.definitions import DIMENSIONS, UNITS
from pumpcalc.units.spelling import Factors

_DEFINING = Lock()  # the registry grows as it is used, and a caller may have several threads


class Conversion(NamedTuple):
    dimension: str
    scale: float
    offset: float = 0.0


def convert(factors: Factors) -> Conversion | None:
    """How a product of registry names becomes SI, or None if it is no dimension of ours."""
    with _DEFINING:
        return _converted(" * ".join(f"{name} ** {power}" if power != 1 else name for name, power in factors))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(None, non_int_type=Fraction)  # so that a foot is 0.3048 m to the last digit


@cache
def _define(name: str) -> None:
    """pint takes longer over each definition than over a conversion, and a file uses few of them."""
    definition = UNITS[name][0]
    _define_all_in(definition)
    _registry().define(f"{name} = {definition}")


def _define_all_in(expression: str) -> None:
    for word in re.findall("[a-z_]+", expression):
        if word in UNITS:
            _define(word)


@cache
def _unit(expression: str) -> Any:
    _define_all_in(expression)
    return _registry().Unit(expression)


@cache
def _converted(expression: str) -> Conversion | None:
    import pint

    try:
        unit = _unit(expression)
        for dimension, (target, _) in DIMENSIONS.items():
            if _unit(target).dimensionality == unit.dimensionality:
                zero, one = (_registry().Quantity(value, unit).m_as(_unit(target)) for value in map(Fraction, (0, 1)))
                return Conversion(dimension, float(one - zero), float(zero))
    except pint.PintError:
        pass  # such as degrees Celsius inside a product
    return None

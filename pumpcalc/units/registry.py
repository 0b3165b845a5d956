"""pint, with a small registry: it starts quickly, and `bbl`, `cp` and `PS` have no second meaning."""

from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from pumpcalc.units.definitions import DIMENSIONS, UNITS
from pumpcalc.units.spelling import Factors


class Conversion(NamedTuple):
    dimension: str
    scale: float
    offset: float = 0.0


def convert(factors: Factors) -> Conversion | None:
    """How a product of registry names becomes SI, or None if it is no dimension of ours."""
    return _converted(" * ".join(f"{name} ** {power}" if power != 1 else name for name, power in factors))


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction)  # so that a foot is 0.3048 m to the last digit
    for name, (definition, _) in UNITS.items():
        registry.define(f"{name} = {definition}")
    return registry


@cache
def _converted(expression: str) -> Conversion | None:
    import pint

    registry = _registry()
    try:
        unit = registry.Unit(expression)
        for dimension, (target, _) in DIMENSIONS.items():
            if registry.Unit(target).dimensionality == unit.dimensionality:
                zero, one = (registry.Quantity(value, unit).m_as(target) for value in map(Fraction, (0, 1)))
                return Conversion(dimension, float(one - zero), float(zero))
    except pint.PintError:
        pass  # such as degrees Celsius inside a product
    return None

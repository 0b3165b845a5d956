"""What a catalogued liquid is, and its properties at any number of temperatures."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from pumpcalc.physics.arrays import NAN, Real
from pumpcalc.physics.constants import ICE_POINT

WATER_CRITICAL_PRESSURE = 22.064e6
_FIT_DEGREE = 64
Properties = tuple[Real, Real, Real]  # density, dynamic viscosity, vapour pressure


class Liquid(NamedTuple):
    """Both functions take the concentration by mass, and temperatures are in K."""

    name: str
    source: str
    properties: Callable[[float, float], Properties]
    temperatures: Callable[[float], tuple[float, float]]
    aliases: tuple[str, ...] = ()
    most_concentration: float | None = None
    usual_concentration: float | None = None
    critical_pressure: float = WATER_CRITICAL_PRESSURE
    pure_density: float | None = None  # at 20 °C, of a solute that may be given by volume
    crystallises: Callable[[float], float] | None = None  # where that is inside its range; NaN if it is not


class Listed(NamedTuple):
    """What the catalogue knows of a liquid in one state. It has no `liquid` for a name that is only a label."""

    liquid: Liquid | None
    temperature: Real
    concentration: Real = NAN
    density: Real = NAN
    viscosity: Real = NAN
    vapor_pressure: Real = NAN


def properties_at(liquid: Liquid, temperature: Real, concentration: float) -> Properties:
    """The properties at one temperature or at an array of them. NaN where the temperature is NaN."""

    def evaluate(temperatures: Any) -> Any:
        unknown = (math.nan,) * 3
        return np.array([unknown if math.isnan(t) else liquid.properties(t, concentration) for t in temperatures])

    if not np.ndim(temperature):
        density, viscosity, pressure = evaluate([temperature])[0]
    else:
        distinct, positions = np.unique(temperature, return_inverse=True)
        table = _fitted(evaluate, distinct) if len(distinct) > 4 * _FIT_DEGREE else None
        density, viscosity, pressure = (evaluate(distinct) if table is None else table)[positions].T
    return density, viscosity, pressure


def _fitted(evaluate: Callable[[Any], Any], temperatures: Any) -> Any:
    """The libraries take one temperature a call. A series through their values, checked to 1e-10, takes all."""
    from numpy.polynomial import chebyshev

    low, high = np.nanmin(temperatures), np.nanmax(temperatures)
    if low < ICE_POINT < high:
        # A glycol's vapour pressure has a corner here.
        parts = np.split(temperatures, [np.searchsorted(temperatures, ICE_POINT)])
        tables = [_fitted(evaluate, part) if len(part) > _FIT_DEGREE else evaluate(part) for part in parts]
        return None if any(table is None for table in tables) else np.concatenate(tables)
    nodes = chebyshev.chebpts1(_FIT_DEGREE + 1)
    exact = np.log(evaluate(low + (nodes + 1) / 2 * (high - low)))
    if not np.isfinite(exact).all():
        return None
    series = chebyshev.chebfit(nodes, exact, _FIT_DEGREE)
    table = np.exp(chebyshev.chebval(2 * (temperatures - low) / (high - low) - 1, series)).T
    stride = len(temperatures) // 16
    agrees = np.allclose(table[::stride], evaluate(temperatures[::stride]), rtol=1e-10, atol=0, equal_nan=True)
    return table if agrees else None

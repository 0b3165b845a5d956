"""A unit's meaning for one kind of quantity."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from pumpcalc.errors import Unreadable, quote
from pumpcalc.units import kinds, scales
from pumpcalc.units.definitions import DIMENSIONS
from pumpcalc.units.kinds import Kind
from pumpcalc.units.numbers import plain, split_number
from pumpcalc.units.registry import convert
from pumpcalc.units.spelling import Factors, factors_of

GAUGE, ABSOLUTE, DIFFERENCE, VACUUM = "gauge", "absolute", "difference", "vacuum"

_BASES = {
    **dict.fromkeys(("gauge", "gage", "g", "ü", "u"), GAUGE),
    **dict.fromkeys(("absolute", "abs", "a"), ABSOLUTE),
    **dict.fromkeys(("diff", "d"), DIFFERENCE),
    **dict.fromkeys(("vacuum", "vac"), VACUUM),
}
_MARKED = re.compile(rf"(.+?)([-_ ,]*[(\[]?)({'|'.join(_BASES)})\.?[)\]]?", re.IGNORECASE)
SHARE_OF_VOLUME = "by volume"  # the basis of a concentration
_OVER_A_TIME = re.compile(r"([^/]+?)(?: ?/ ?| (?:in|per|over|every) )([0-9][0-9.,]*) ?([A-Za-z]+)")
_PRESSURE = r"[( ]*([a-z][a-z /]*?(?:2o|m\^?2)?)[) ]*"
_OVER_A_ROOT = (
    rf"(?i)(.+?) ?(?:/|per) ?(?:(?:√|sqrt){_PRESSURE}|(?!min|s/|h/|hr){_PRESSURE}(?:\^|\*\*)? ?\(?(?:0?[.,]5|1/2)\)*)"
)
# The power on a consistency's seconds: n, n′, its value, or the 2 − n that goes with a mass.
_POWER_OF_TIME = (
    r"(?<=[sS])(?:ec)? ?(?:(?:\^|\*\*)? ?[({]?(?:2 ?- ?n|n ?- ?2|n)'?[)}]?(?![a-z])"
    r"|(?:\^|\*\*)? ?\(?([01]?[.,][0-9]+)\)?)"
)
_CUSTOMARY = {"foot", "inch", "yard", "mile", "psi"}
_API = ("api", "°api", "degapi", "degreesapi")
_SAYBOLT = ("ssu", "sus")


class Unit(NamedTuple):
    """`dimension` is "number" for a unit that is only a label, and "none" for no unit at all."""

    dimension: str
    scale: float = 1.0
    offset: float = 0.0
    basis: str = ""
    customary: bool = False
    curve: Callable[[Any], Any] | None = None

    def to_si(self, number: Any) -> Any:
        if self.curve:
            return self.curve(number)
        return number * self.scale + self.offset if self.offset else number * self.scale

    def from_si(self, value: Any) -> Any:
        return (value - self.offset) / self.scale


@lru_cache(maxsize=1024)
def unit_for(text: str, kind: Kind) -> Unit:
    """The unit that `text` spells for this kind of quantity.

    >>> unit = unit_for("kg/cm²(g)", kinds.PRESSURE)
    >>> round(unit.scale, 1), unit.basis
    (98066.5, 'gauge')
    """
    text = plain(text)
    label = re.sub(r"[ ^]|\.$", "", text.lower().replace("per ", "/"))
    if label in kind.labels:
        dimension = "number" if label.strip("-") else "none"
        return Unit(dimension, kind.labels[label], basis=SHARE_OF_VOLUME * (label in kinds.BY_VOLUME))
    if kind is kinds.K_FACTOR:
        return _k_factor_unit(text)
    if not text:
        return Unit("none")
    if kind is kinds.CONSISTENCY:
        return _consistency_unit(text)
    if label in _API and kind in (kinds.DENSITY, kinds.DENSITY_OR_WEIGHT, kinds.SPECIFIC_GRAVITY):
        return Unit("density", curve=scales.density_of_api)
    if label in _SAYBOLT and kind is kinds.VISCOSITY:
        return Unit("kinematic_viscosity", curve=scales.viscosity_of_saybolt)
    if not kind.dimensions:
        raise Unreadable(f"{quote(text)} is not a unit for {kind.noun}")
    if (
        (timed := _OVER_A_TIME.fullmatch(text))
        and "volume_flow" in kind.dimensions
        and (periods := split_number(timed[2])[0])
    ):
        rate = unit_for(f"{timed[1]}/{timed[3]}", kind)
        return rate._replace(scale=rate.scale / periods)
    marked = _MARKED.fullmatch(text) if "pressure" in kind.dimensions and kind is not kinds.STRESS else None
    # Pa and mmHg end as a mark would, so a mark with nothing before it is the second reading.
    if marked and (marked[2] or not _pressure_unit(text, kind)) and (unit := _pressure_unit(marked[1], kind)):
        return unit._replace(basis=_BASES[marked[3].lower()])
    return _physical_unit(text, kind)


def unmarked(text: str) -> str:
    """A pressure's unit without its gauge or absolute mark.

    >>> unmarked("kg/cm2 (g)"), unmarked("psia"), unmarked("mmHg")
    ('kg/cm2', 'psi', 'mmHg')
    """
    marked = _MARKED.fullmatch(text := plain(text))
    return marked[1] if marked and unit_for(text, kinds.PRESSURE).basis else text


def _k_factor_unit(text: str) -> Unit:
    """The same sprinkler is K 5.6 in one country and K 80 in another, so no unit is ever assumed."""
    match = re.fullmatch(_OVER_A_ROOT, re.sub(r"(?i)/ ?\((min|s|h) ?[.* ] ?(.+)\)$", r"/\1/\2", text))
    if not match:
        raise Unreadable("a K-factor needs its whole unit; write it as in 5.6 gpm/psi^0.5 or 80 L/min/bar^0.5")
    flow, pressure = unit_for(match[1].strip("() "), kinds.VOLUME_FLOW), unit_for(match[2] or match[3], kinds.PRESSURE)
    return Unit("k_factor", flow.scale / pressure.scale**0.5, customary=pressure.customary)


def exponent_in(text: str) -> float | None:
    """The flow index, where a consistency's unit spells it out.

    >>> exponent_in("Pa.s^0.4"), exponent_in("Pa.s^n")
    (0.4, None)
    """
    match = re.search(_POWER_OF_TIME, plain(text))
    return float(match[1].replace(",", ".")) if match and match[1] else None


def _consistency_unit(text: str) -> Unit:
    """While its time is in seconds, it converts as a viscosity does, whatever n is."""
    bare = re.sub(r"(?i)^eq(?:uivalent|\.)? ?(?=c)", "", re.sub(_POWER_OF_TIME, "", text))
    with suppress(Unreadable):
        unit, names = _physical_unit(bare, kinds.VISCOSITY), {name for name, _ in factors_of(bare)}
        if unit.dimension == "dynamic_viscosity" and names.isdisjoint(("millisecond", "minute", "hour", "day")):
            return unit._replace(dimension="consistency")
    raise Unreadable(f"{quote(text)} is not a unit for a consistency; write Pa.s^n, mPa.s^n or lbf.s^n/100ft2")


def _pressure_unit(text: str, kind: Kind) -> Unit | None:
    try:
        unit = _physical_unit(text, kind)
    except Unreadable:
        return None
    return unit if unit.dimension == "pressure" else None


def _physical_unit(text: str, kind: Kind) -> Unit:
    # Anywhere but in a time, ms may be m/s or m·s with its sign lost.
    factors = _settle_pascals(text, factors_of("msec" if kind is kinds.TIME and text == "ms" else text), kind)
    if kind is kinds.WATER_HEAD:
        factors = tuple(factor for factor in factors if factor[0] != "water_column")
    respelled = tuple((new, power) for name, power in factors if (new := kind.respell.get(name, name)))
    as_typed = None
    for reading in (factors, respelled):
        conversion = convert(reading)
        if conversion and conversion.dimension in kind.dimensions:
            names = {name for name, _ in reading}
            basis = ABSOLUTE if names == {"atmosphere"} else ""
            return Unit(*conversion, basis, bool(names & _CUSTOMARY))
        as_typed = as_typed or conversion
    if as_typed is None:
        raise Unreadable(f"{quote(text)} is not a unit for {kind.noun}")
    hint = " (for a water column, write mH2O or ftH2O)" if kind.dimensions == ("pressure",) else ""
    hint = hint if as_typed.dimension == "length" else ""
    raise Unreadable(f"{quote(text)} measures {DIMENSIONS[as_typed.dimension][1]}, not {kind.noun}{hint}")


def _settle_pascals(text: str, factors: Factors, kind: Kind) -> Factors:
    """`mpa` is mega in a pressure and milli in a viscosity, unless it is exactly the other's symbol."""
    if kind is kinds.VISCOSITY and "MPa" in text:
        raise Unreadable("MPa is megapascals; a viscosity is written mPa.s")
    if kind is kinds.VISCOSITY or (kind is kinds.STRESS and "mPa" in text):
        return tuple(("millipascal" if name == "megapascal" else name, power) for name, power in factors)
    if "mPa" in text and len(factors) == 1:
        raise Unreadable("mPa is millipascals; write MPa for megapascals, or use Pa")
    return factors

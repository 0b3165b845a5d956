"""A liquid that the file names, and what the catalogue knows of it."""

import numpy as np

from pumpcalc.catalog.liquids import coolprop
from pumpcalc.catalog.liquids.liquid import Liquid, Listed, Properties, properties_at
from pumpcalc.catalog.liquids.named import UNCLEAR, WATER, every_liquid, find_liquid, find_trade_liquid, is_ambient
from pumpcalc.catalog.liquids.water import boiling_point
from pumpcalc.catalog.names import name_key, nearest, suggestion
from pumpcalc.physics.arrays import NAN, Mask, Real, clip, decided, known, where
from pumpcalc.physics.constants import ICE_POINT
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.system.liquid.flow_curve import gives_viscosity
from pumpcalc.units.quantities import SHARE_OF_VOLUME
from pumpcalc.warning_codes import Code

_WATER_AT_20_C = 998.2  # kg/m³
_SAME_LIQUID = 0.05  # of the density
_QUOTED_AT = ICE_POINT + 15  # a datasheet's density is often for this temperature, not the running one
_ROUNDING = 1e-9  # K; 32 °F must count as 0 °C


def read_saturation(record: Record, name: str, source_pressure: Real | None) -> tuple[Real, Real]:
    """The pressure and the temperature of water that boils at its source."""
    pressure = _saturation(record, name, source_pressure)
    return pressure, boiling_point(pressure)


def read_listed(record: Record, name: str, complete: bool, temperature: Real, density: Real) -> Listed:
    """`complete` says that the file gives all that is needed, and `density` is the one that it gives."""
    if not (liquid := _liquid(record, name, complete, temperature, density)):
        return Listed(None, temperature)
    if "temperature" not in record:
        temperature = _usual_temperature(record, liquid, complete)
    if not known(temperature).any():
        return Listed(liquid, temperature)
    concentration = _concentration(record, liquid)
    density, viscosity, vapor_pressure = _catalogued(record, liquid, temperature, concentration)
    if not gives_viscosity(record):
        mend = "the catalogue has no viscosity for it in this state; add one, as in viscosity: 3 cP"
        record.reject("name", known(density) & ~known(viscosity), mend)
    return Listed(liquid, temperature, concentration, density, viscosity, vapor_pressure)


def _saturation(record: Record, name: str, pressure: Real | None) -> Real:
    liquid = find_liquid(name) or find_trade_liquid(name)
    if not liquid or liquid.name != WATER:
        record.refuse("temperature", "only water's boiling point is known; give a temperature")
    elif pressure is None:
        record.refuse(
            "temperature", "that needs one source vessel with its pressure; give it one, as in pressure: 0.2 barg"
        )
    else:
        record.reject(
            "temperature", np.isnan(boiling_point(pressure)), "water does not boil at the source's pressure; check it"
        )
        return pressure
    return NAN


def _liquid(record: Record, name: str, complete: bool, temperature: Real, density: Real) -> Liquid | None:
    """The catalogue's liquid. None if the name is only a label, or is faulty."""
    if liquid := find_liquid(name):
        return liquid
    needs_catalogue = not complete or "concentration" in record or record.is_word("temperature", "saturated")
    if needs_catalogue and (liquid := find_trade_liquid(name)):
        return liquid
    may_gain_vapor_pressure = "temperature" in record and "vapor_pressure" not in record
    if complete and not may_gain_vapor_pressure:
        return None
    if (liquid := coolprop.find_coolprop_liquid(name)) is None:
        if not complete:
            _refuse_unknown(record, name)
        return None
    if known(density).any() and known(temperature).any():
        is_other, pure = _differs_from_pure(liquid, temperature, density)
        if complete and decided(is_other):
            return None
        template = "Pure {name} has {pure:density}, and this has {density:density}. If it is another liquid, give its "
        template += "viscosity and vapour pressure too."
        values = {"name": liquid.name, "pure": pure, "density": density}
        record.reader.findings.warn(Code.OUTSIDE_RANGE, is_other & known(pure), template, **values)
    return liquid


def _differs_from_pure(liquid: Liquid, temperature: Real, density: Real) -> tuple[Mask, Real]:
    """And the pure density. A trade's name may be a pure substance's too: ammonia of 900 kg/m³ is a solution."""
    low, high = liquid.temperatures(NAN)
    pure = properties_at(liquid, where((temperature < low) | (temperature > high), NAN, temperature), NAN)[0]
    as_quoted = properties_at(liquid, clip(_QUOTED_AT, low, high), NAN)[0]
    is_as_quoted = known(pure) & (abs(density / as_quoted - 1) < _SAME_LIQUID)
    return ~((abs(density / pure - 1) < _SAME_LIQUID) | is_as_quoted), pure


def _refuse_unknown(record: Record, name: str) -> None:
    others = sorted(set(coolprop.coolprop_names().values()))
    spellings = [each for entry in every_liquid().values() for each in (entry.name, *entry.aliases)]
    mend = suggestion(name, spellings if nearest(name, spellings) else others, "see pumpcalc list liquids.")
    mend = next((f"{words}." for each, words in UNCLEAR.items() if name_key(each) == name_key(name)), mend)
    extra = "" if others else ", or install pumpcalc's coolprop extra for more pure liquids"
    lacking = "density" if gives_viscosity(record) and "viscosity" not in record else "density and viscosity"
    record.refuse("name", f"not a liquid in the catalogue; {mend} Or give its {lacking}{extra}")


def _usual_temperature(record: Record, liquid: Liquid, complete: bool) -> Real:
    if name_key(record.text("name")) == WATER or (
        liquid.name == WATER and not complete and is_ambient(record.text("name"))
    ):
        usual = np.float64(ICE_POINT + 20)
        record.reader.assume("fluid.temperature", "", "temperature", usual)
        return usual
    if not complete:
        record.missing("temperature", f"write fluid: {{name: {liquid.name}, temperature: 20 degC}}")
    return NAN


def _catalogued(record: Record, liquid: Liquid, temperature: Real, concentration: Real) -> Properties:
    if np.isnan(concentration) and liquid.most_concentration is not None:
        return NAN, NAN, NAN
    low, high = liquid.temperatures(concentration)
    outside = (temperature < low - _ROUNDING) | (temperature > high + _ROUNDING)
    mend = "{name} is in the catalogue as a liquid from {low:temperature} to {high:temperature} only"
    record.reject("temperature", outside, mend, name=liquid.name, low=low, high=high)
    if liquid.crystallises:
        least = liquid.crystallises(concentration)
        template = "At this strength, {name} crystallises below about {least:temperature}, and may block the line."
        record.reader.findings.warn(Code.OUTSIDE_RANGE, temperature < least, template, name=liquid.name, least=least)
    return properties_at(liquid, where(outside, NAN, clip(temperature, low, high)), concentration)


def _concentration(record: Record, liquid: Liquid) -> Real:
    if liquid.most_concentration is None:
        record.refuse("concentration", f"{liquid.name} takes none; remove it")
        return NAN
    if "concentration" not in record:
        if liquid.usual_concentration is None:
            record.missing("concentration", "add its share by mass, as in concentration: 30 %")
            return NAN
        record.reader.assume("fluid.concentration", "", "percent", liquid.usual_concentration)
        return liquid.usual_concentration
    value, unit = record.measure("concentration")
    if unit.dimension == "none" and value >= 1:
        if liquid.usual_concentration is not None:
            record.refuse("concentration", "it needs a unit, as in 35 g/kg or 3.5 %")
            return NAN
        value = value / 100
    if unit.basis == SHARE_OF_VOLUME:
        if liquid.pure_density is None:
            record.refuse("concentration", "only a glycol's may be by volume; give it by mass")
            return NAN
        value = value * liquid.pure_density / (value * liquid.pure_density + (1 - value) * _WATER_AT_20_C)
    if value > liquid.most_concentration * (1 + _ROUNDING):
        record.refuse(
            "concentration", f"the catalogue's {liquid.name} goes to {100 * liquid.most_concentration:g}% by mass only"
        )
        return NAN
    record.understood("concentration", "percent", value)
    return np.minimum(value, liquid.most_concentration)

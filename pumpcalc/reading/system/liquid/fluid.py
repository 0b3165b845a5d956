"""The `fluid` key: a liquid by name, by its properties, or both."""

import re
from collections.abc import Callable
from dataclasses import replace

from pumpcalc.catalog.liquids.liquid import WATER_CRITICAL_PRESSURE, Listed
from pumpcalc.catalog.names import name_key
from pumpcalc.model.fluid import Fluid
from pumpcalc.physics.arrays import NAN, Real, first_known
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.values import read_absolute
from pumpcalc.reading.syntax.nodes import Scalar
from pumpcalc.reading.system.liquid.density import DENSITY_KEYS, read_density
from pumpcalc.reading.system.liquid.flow_curve import SHEAR_KEYS, gives_viscosity, read_flow_curve
from pumpcalc.reading.system.liquid.viscosity import read_viscosity

_STRENGTH = re.compile(r"[0-9][0-9.,]* ?(?:(?:vol|wt) ?%|%(?: ?(?:v/v|w/w|vol|wt|by (?:volume|mass|weight))\b)?)")


def read_fluid(record: Record, gravity: Real, folder: str, source_pressure: Callable[[], Real | None]) -> Fluid:
    _take_strength_from_name(record)
    name, boils = record.text("name"), record.is_word("temperature", "saturated")
    if boils:
        from pumpcalc.reading.system.liquid.by_name import read_saturation

        saturation, temperature = read_saturation(record, name, source_pressure())
    else:
        saturation, temperature = NAN, record.number("temperature")
    record.understood("temperature", "temperature", temperature)
    complete = _is_complete(record)
    density_at = read_density(record, gravity, temperature)
    given_density, listed = density_at(temperature), Listed(None, temperature)
    if name:
        from pumpcalc.reading.system.liquid.by_name import read_listed

        listed = read_listed(record, name, complete, temperature, given_density)
    elif "name" not in record and record.node.source:
        _ask_for_properties(record)
    liquid, temperature, concentration, density, viscosity, vapor_pressure = listed
    if complete and not liquid:
        record.refuse("concentration", "only a solution from the catalogue takes one; remove it")

    density = given_density if any(key in record for key in DENSITY_KEYS) else density
    flow_curve, rheogram = read_flow_curve(record, density, folder)
    if flow_curve:
        viscosity = NAN
    elif "viscosity" in record:
        viscosity = read_viscosity(record, density, temperature, density_at)
    vapor_pressure = first_known(saturation, vapor_pressure)
    if "vapor_pressure" in record:
        vapor_pressure = read_absolute(record, "vapor_pressure")
    critical = liquid.critical_pressure if liquid else WATER_CRITICAL_PRESSURE
    critical = first_known(read_absolute(record, "critical_pressure"), critical)

    if not (liquid or "vapor_pressure" in record):
        record.reader.assume("fluid.vapor_pressure", "not known, so the liquid boils at 0 absolute")
    given = [key for key in (*DENSITY_KEYS, "viscosity", *SHEAR_KEYS, "vapor_pressure") if key in record]
    source = liquid.source if liquid else "given"
    source += f"; {', '.join(given)} given" if liquid and given else ""
    record.understood("name", None, liquid.name if liquid else "a label")
    own_name = liquid.name if liquid else name
    label = own_name if name_key(name) == name_key(own_name) else name
    modulus = record.number("bulk_modulus")
    properties = density, viscosity, vapor_pressure, temperature, concentration, critical
    return Fluid(own_name, label, *properties, source, modulus, flow_curve, rheogram)


def _is_complete(record: Record) -> bool:
    """Whether it needs nothing from the catalogue, so that its name may be any label."""
    return gives_viscosity(record) and any(key in record for key in DENSITY_KEYS)


def _take_strength_from_name(record: Record) -> None:
    """As in 25% propylene glycol. Beside a density and a viscosity, the whole is a label."""
    node = record.values.get("name")
    if (
        isinstance(node, Scalar)
        and not _is_complete(record)
        and "concentration" not in record
        and (match := _STRENGTH.search(node.text[:200]))
    ):
        record.values["name"] = replace(node, text=node.text.replace(match[0], " "))
        record.values["concentration"] = replace(node, text=match[0])


def _ask_for_properties(record: Record) -> None:
    if not any(key in record for key in DENSITY_KEYS):
        record.missing("density", "add density: 998 kg/m3, or name the liquid, as in name: water")
    if not gives_viscosity(record):
        record.missing("viscosity", "add viscosity: 1 cP, or name the liquid, as in name: water")

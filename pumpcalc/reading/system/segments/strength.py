"""What a segment's wall holds, and how it yields."""

import re
from dataclasses import replace

from pumpcalc.catalog.materials import find_material
from pumpcalc.catalog.pipes.deratings import derating_of
from pumpcalc.model.ratings import Derating
from pumpcalc.model.system import PipeSize, Strength
from pumpcalc.physics.arrays import Real
from pumpcalc.reading.keys.entries import typed_text
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.syntax.nodes import Scalar
from pumpcalc.units.quantities import ABSOLUTE, VACUUM

_PN = re.compile(r"pn[- ]?([0-9]{1,3}(?:[.,][0-9])?)", re.IGNORECASE)
_OWN_KEYS = frozenset(("rating", "wall", "elastic_modulus", "wave_speed"))
_NOTHING = Strength()


def read_strength(record: Record, pipe: PipeSize | None, material: str, atmosphere: Real) -> Strength:
    if not (pipe or material) and _OWN_KEYS.isdisjoint(record.values):
        return _NOTHING
    wall, modulus = record.optional("wall"), record.optional("elastic_modulus")
    if wall is None and pipe and pipe.wall:
        wall = pipe.wall
    if modulus is None:
        # The pipe says what the wall is made of, and the material may only be standing for a roughness.
        is_steel = pipe and pipe.series.startswith(("sch", "steel")) and not material
        named = (pipe and pipe.material) or ("steel" if is_steel else material)
        modulus = find_material(named).elastic_modulus if named else None
    derating = _derating(record, pipe, material)
    return Strength(_rating(record, atmosphere), wall, modulus, record.optional("wave_speed"), derating)


def _derating(record: Record, pipe: PipeSize | None, material: str) -> Derating | None:
    """A plastic's PN is for 20 °C. A pressure is what the user knows the pipe to hold, and stays as it is."""
    if "rating" not in record or not _PN.fullmatch(typed_text(record.values["rating"]).strip()):
        return None
    if pipe and pipe.material:
        return pipe.terms.derating if pipe.material != "copper" else None
    return derating_of(record.text("material"), material)


def _rating(record: Record, atmosphere: Real) -> Real | None:
    if (node := record.values.get("rating")) is None:
        return None
    if isinstance(node, Scalar) and (pn := _PN.fullmatch(node.text.strip())):
        record.values["rating"] = replace(node, text=f"{pn[1]} barg")
    elif re.search(r"(?i)class|#|ansi|asme", typed_text(node)):
        record.refuse("rating", "what a class holds depends on its steel and its temperature; give it, as in 19.6 barg")
        return None
    value, unit = record.measure("rating")
    rating = value - atmosphere * (unit.basis == ABSOLUTE)
    record.reject("rating", (rating <= 0) | (unit.basis == VACUUM), "it must be above atmospheric pressure")
    record.understood("rating", "gauge", rating)
    return rating

"""What vendors call the columns of a pump curve."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from pumpcalc.errors import Unreadable
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.keys.sections import CURVE_POINT
from pumpcalc.reading.tables.headings import split_heading, split_joined
from pumpcalc.reading.tables.table import NOTE_HEADINGS
from pumpcalc.units import kinds
from pumpcalc.units.quantities import Unit, unit_for

UNUSED, POWER, INPUT_POWER = "", "power", "input power"
_HEADINGS = {
    spelled(heading): key
    for key, headings in {
        "flow": "flow, q, flow rate, capacity, volume flow, discharge, volume flow rate, volumetric flow, "
        "volumetric flow rate, qv, delivery, débit, caudal, förderstrom, portata",
        "head": "head, h, total head, tdh, pump head, differential head, total dynamic head, dynamic head, "
        "delivery head, pressure, pressure rise, differential pressure, dp, δp, hmt, altura, förderhöhe, prevalenza",
        "efficiency": "efficiency, eff, eff., eta, η, pump efficiency, pump eff, pump eff., eta pump, "
        "overall efficiency, hydraulic efficiency, rendement, wirkungsgrad",
        "npsh_required": "npsh required, npshr, npsh, npsh3, npsh3%, npsh req, npsh req., required npsh",
        POWER: "power, shaft power, bhp, p, p2, brake power, absorbed power, power absorbed, pump power, power p2",
        INPUT_POWER: "p1, input power, power input, electrical power, motor power, power p1",
        UNUSED: "point, no, no., #, " + ", ".join(NOTE_HEADINGS),
    }.items()
    for heading in headings.split(", ")
}
MEASURED = ("flow", "head", "efficiency", "npsh_required")


@lru_cache(maxsize=4096)
def key_and_unit(heading: str) -> tuple[str | None, str]:
    """The key and the unit of `flow [m3/h]`, `Flow, m3/h` or `flow m3/h`. The key is None if unknown."""
    name, unit = split_joined(heading, lambda name: spelled(name) in _HEADINGS)
    unit = unit or "hp" * (spelled(name) == "bhp")
    key = _HEADINGS.get(spelled(name))
    return "head" if key == POWER and unit_of(unit, "head") else key, unit


def unit_of(text: str, key: str) -> Unit | None:
    with suppress(Unreadable):
        unit = unit_for(text, CURVE_POINT.keys[key].kind or kinds.NUMBER)
        return None if unit.dimension == "none" else unit
    return None


def is_heading(cell: str) -> bool:
    if cell.endswith(("]", ")")) and (key := quantity_and_tag(cell)[0]) in MEASURED:
        return bool(unit_of(split_heading(cell)[1], key))
    return not cell[:1].isdigit() and key_and_unit(cell)[0] in MEASURED


def with_own_columns(headings: Sequence[str], named: dict[str, int]) -> dict[str, int]:
    """To pick `H 250` is to pick `NPSHr 250` and `P2 250` too."""
    if "head" not in named:
        return named
    words = [_words(heading) for heading in headings]
    own = words[named["head"]]
    cuts = [(own[:cut], own[cut:]) for cut in range(len(own))]
    parts = [*reversed(cuts), *((name, tag) for tag, name in cuts)]  # the name may come first or last
    tag = next((tag for name, tag in parts if tag and _key_of(name) == "head"), own)
    found = dict(named)
    for index, other in enumerate(words):
        for its_tag, name in ((other[: len(tag)], other[len(tag) :]), (other[-len(tag) :], other[: -len(tag)])):
            if its_tag == tag and (key := _key_of(name)) in (*MEASURED, POWER):
                found.setdefault(key, index)
    return found


@lru_cache(maxsize=4096)
def quantity_and_tag(heading: str) -> tuple[str, str]:
    """The quantity in a column that is one curve's of several, and what that curve is called; or else nothing.

    >>> [quantity_and_tag(each) for each in ("H 250 mm [m]", "B-2 NPSHr", "head [m]", "head_ft")]
    [('head', '250 mm'), ('npsh_required', 'B-2'), ('', ''), ('', '')]
    """
    key, unit = key_and_unit(heading)
    if key and (not unit or key not in CURVE_POINT.keys or unit_of(unit, key)):
        return UNUSED, ""
    name = split_heading(heading)[0]
    cuts = [found.start() for found in re.finditer(r"[ _,:-]+|(?<=[^\W\d_])(?=\d)", name)]
    parts = [*((name[:cut], name[cut:]) for cut in reversed(cuts)), *((name[cut:], name[:cut]) for cut in cuts)]
    known = ((_HEADINGS.get(spelled(quantity), UNUSED), tag.strip(" _,:-")) for quantity, tag in parts)
    return next(((key, tag) for key, tag in known if key and tag), (UNUSED, ""))


@lru_cache(maxsize=4096)
def _words(heading: str) -> list[str]:
    """Without the units, which one heading of a curve may have and another lack."""
    words = re.findall(r"[^\W\d_]+|[0-9]+", split_heading(heading)[0].lower())
    return [word for word in words if word not in ("mm", "in", "rpm", "hz")]


def _key_of(words: Sequence[str]) -> str:
    return _HEADINGS.get(spelled(" ".join(words)), UNUSED)

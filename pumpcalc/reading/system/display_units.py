"""The units that people see: those that `units` names, or else those that the file typed."""

import re
from collections import Counter
from typing import cast

from pumpcalc.errors import Unreadable
from pumpcalc.reading.keys.entries import unit_text_of
from pumpcalc.reading.keys.record import Record
from pumpcalc.terms import Style, UnitSystem
from pumpcalc.units import kinds
from pumpcalc.units.display import style_of
from pumpcalc.units.quantities import unit_for

_STYLES: dict[str, Style] = {"head": "length", "pressure": "difference", "diameter": "bore"}
_FOLLOWED = ("flow", "mass_flow", "difference", "bore", "temperature", "density", "viscosity", "power", "stress")
# A duty's own figures say more of an engineer's habit than a data sheet's do.
_LEADING = ("flow", "pressure", "min_pressure", "design_pressure", "set", "diameter")
_SILENT = ("critical_pressure", "atmosphere", "impeller", "rated_impeller", "rating", "wall", "tank_diameter")
_ONE_UNIT = re.compile(r"(?!-)[^0-9/]+(?:(?<! )[23])?(?:O|/[^0-9/]+[23]?)?[^0-9/]*")


def read_units(top: Record, usual: UnitSystem) -> tuple[UnitSystem, dict[Style, str]]:
    """Call it last, when every other value has been read."""
    record = top.child("units")
    system = record.choice("system")
    own = {} if system else _typed(top)
    for name in record.values.keys() - {"system"}:
        kind, style = record.section.keys[name].kind, _STYLES.get(name, cast(Style, name))
        assert kind is not None
        try:
            unit = unit_for(text := record.text(name), kind)
            if unit.curve or unit.dimension == "none":
                raise Unreadable(f"name a unit, as in {kind.example.split()[-1]}")
        except Unreadable as error:
            record.refuse(name, str(error))
            continue
        style = style_of(unit.dimension, kind) if kind in (kinds.FLOW, kinds.VISCOSITY) else style
        if name == "head" and "length" in record and record.text("length") != text:
            record.refuse(name, "heads and lengths are shown in one unit; keep one of the two")
        own[style] = text
    return system or usual, own


def _typed(top: Record) -> dict[Style, str]:
    votes: dict[Style, Counter[str]] = {}
    for (key, typed_style, text), count in top.reader.typed_units.items():
        style: Style = "difference" if typed_style == "absolute" else typed_style
        if style in _FOLLOWED and key not in _SILENT and _ONE_UNIT.fullmatch(text) and text.lower() != "atm":
            weight = 1e-6 if typed_style == "absolute" else 1e6 if key in _LEADING else 1.0
            votes.setdefault(style, Counter())[text] += count * weight  # type: ignore[assignment]
    own = {style: max(counted, key=counted.__getitem__) for style, counted in votes.items()}
    if "flow" in top and (typed := unit_text_of(top.values["flow"])) in votes.get("flow", ()):
        own["flow"] = typed
    return own

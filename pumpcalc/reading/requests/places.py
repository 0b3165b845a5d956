"""The points that `--at` asks for: by name, by distance, or by a profile's own chainage."""

import re
from collections.abc import Iterable
from typing import Any

from pumpcalc.catalog.names import suggestion
from pumpcalc.errors import Fault, InputError, Unreadable, quote
from pumpcalc.model.ground import Ground
from pumpcalc.model.pipework import Place
from pumpcalc.model.system import System
from pumpcalc.reading.keys.declarations import QUANTITY, Key, Section
from pumpcalc.reading.requests.questions import read_options
from pumpcalc.reading.system.profiles.points import CHAINAGE_PREFIX, PLUS_FORM
from pumpcalc.units import kinds
from pumpcalc.units.quantities import unit_for

_DISTANCE = Section("at", [Key("at", QUANTITY, "", kinds.LENGTH)])
_CHAINAGE = Section("at", [Key("at", QUANTITY, "", kinds.LENGTH, -1e8, 1e8)])
_AS_PRINTED = re.compile(r"(.+) (chainage -?[0-9].*)")
_ROUNDING = 1e-9


def point_names(system: System) -> list[str]:
    """Every name that `--at` takes."""
    names = [station.name for station in system.stations]
    for pump in system.pumps:
        names += [f"{names[pump.at]}.{side}" for side in ("suction", "discharge") if pump.at is not None]
    for fitting in (fitting for segment in system.segments for fitting in segment.fittings):
        if fitting.is_named and fitting.is_placed:
            names += [fitting.name + side for side in ("", ".inlet", ".outlet")]
    return list(dict.fromkeys(names))


def read_places(system: System, asked: Iterable[Any]) -> list[Place]:
    """A name comes before a distance."""
    places, faults = [], []
    names = set(point_names(system))
    for at in asked:
        name = " ".join(str(at).split())
        try:
            places.append(Place(name) if name in names else _by_distance(system, at, name))
        except Unreadable as error:
            faults.append(Fault(system.origin.source, None, "--at", str(error)))
    if faults:
        raise InputError(faults)
    return places


def _by_distance(system: System, at: Any, name: str) -> Place:
    if "@" in name:
        segment, _, along = name.rpartition("@")
        return _in_segment(system, name, segment.strip(), along.strip())
    if printed := _AS_PRINTED.fullmatch(name):
        return _in_segment(system, name, printed[1], printed[2])
    profiled = [segment.name for segment in system.segments if segment.ground]
    if profiled and _is_chainage(name):
        if len(profiled) > 1:
            raise Unreadable(f"several segments have a profile; name one, as in {profiled[0]}@{name}")
        return _in_segment(system, name, profiled[0], name)
    distance = _distance(system, at, name)
    if not system.form.has_distances:
        raise Unreadable(f"a network has no one distance; name the segment, as in {system.segments[0].name}@{name}")
    return Place(name, distance)


def _in_segment(system: System, name: str, segment: str, along: str) -> Place:
    """`along` is a distance from the segment's start, or a chainage."""
    names = [each.name for each in system.segments]
    if segment not in names:
        raise Unreadable(f"there is no segment {quote(segment)}; {suggestion(segment, names)}")
    index = names.index(segment)
    if not _is_chainage(along):
        return Place(name, _distance(system, along, along), index)
    if not (ground := system.segments[index].ground):
        raise Unreadable(
            f"segment {segment} has no profile, and so no chainage; give the distance from its start, "
            f"as in {segment}@35 m"
        )
    return Place(name, _share_of(ground, along) * system.segments[index].length, index)


def _is_chainage(text: str) -> bool:
    return bool(CHAINAGE_PREFIX.match(text) or PLUS_FORM.fullmatch(text))


def _share_of(ground: Ground, typed: str) -> float:
    """How far along its profile a chainage lies, from 0 to 1."""
    record = read_options({"at": _plain_chainage(typed, ground)}, _CHAINAGE, "")
    metres = record.number("at")
    if record.reader.faults:
        raise Unreadable(record.reader.faults[0].message)
    first, last = ground.typed[0], ground.typed[-1]
    share = float((unit_for(ground.unit, kinds.LENGTH).from_si(metres) - first) / (last - first))
    if not -_ROUNDING <= share <= 1 + _ROUNDING:
        raise Unreadable(f"{quote(typed)} is off the profile, which runs from {first:.9g} to {last:.9g} {ground.unit}")
    return min(max(share, 0.0), 1.0)


def _plain_chainage(typed: str, ground: Ground) -> str:
    """1+250 is 1250 m, and 12+50 is 1250 ft. With no unit, it has the profile's own."""
    text = typed[called.end() :] if (called := CHAINAGE_PREFIX.match(typed)) else typed
    if not (plus := PLUS_FORM.fullmatch(text)):
        return text
    first, second, decimals, unit = plus.groups("")
    unit = unit.strip() or ground.unit
    unit = "m" if unit.lower() == "km" else unit
    is_in_feet = unit.lower() in ("ft", "feet", "foot", "'")
    if not (is_in_feet or unit.lower().startswith("met") or unit == "m") or (len(second) == 2 and not is_in_feet):
        raise Unreadable(f"{quote(typed)} can be read two ways; write it as in ch 1+050 m, or as in ch 1050 m")
    return f"{first}{second}{decimals} {unit}"


def _distance(system: System, at: Any, name: str) -> float:
    spread = {fitting.name for segment in system.segments for fitting in segment.fittings if not fitting.is_placed}
    if name.removesuffix(".inlet").removesuffix(".outlet") in spread:
        mend = "give it a name and a place, as in {k: 1.8, name: strainer, at: 2 m}"
        raise Unreadable(f"{quote(name)} has its loss spread along its segment; {mend}")
    record = read_options({"at": at}, _DISTANCE, "")
    distance = record.number("at")
    if not record.reader.faults:
        return float(distance)
    mend = suggestion(name, point_names(system))
    if name.lstrip("-+−.")[:1].isdigit():
        raise Unreadable(f"{record.reader.faults[0].message}. If it is a name: {mend}")
    raise Unreadable(f"there is no point {quote(name)}; {mend}")

"""The `stations` key."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Literal, TypeAlias

import numpy as np

from pumpcalc.model.system import AirVessel, Station, StationKind, TankShape
from pumpcalc.physics.arrays import NAN, ZERO, Real, where
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.rows import Rows, named_rows
from pumpcalc.reading.keys.sections import STATION
from pumpcalc.reading.keys.values import Site, read_flow, read_station_pressure
from pumpcalc.reading.syntax.nodes import MapNode
from pumpcalc.warning_codes import Code

Position: TypeAlias = Literal["first", "last", "inside", "unplaced"]
_LEVELS = ("level", "min_level", "max_level", "high_level")
_SHAPE = ("area", "tank_diameter", "tank_length")
_DEEP_TANK = 30.0  # m
_NO_DIAMETER = "only a jet or a tank has a diameter; add kind: jet or kind: tank, or give the bore on the segment"
_NEGATIVE_LEVEL = (
    "it cannot be below 0, since it is the depth of liquid above the station's elevation. Lower the elevation instead. "
    "In a well, that is the pump's, and the level is the water above it, as in {{elevation: -180 ft, level: 60 ft}}"
)
_TANK_DIAMETER = STATION.keys["tank_diameter"]._replace(name="diameter")


def station_rows(top: Record) -> Rows:
    rows = named_rows(top, "stations", "station")
    node = top.values.get("stations")
    if len(node.members if isinstance(node, MapNode) else getattr(node, "items", ())) < 2:
        top.refuse("stations", "a line needs two stations or more, each as in sump: {elevation: 0 m}")
    return rows


def kind_in_line(record: Record, place: Position) -> StationKind:
    """`place` is unplaced where the route is faulty, so that only the values are checked."""
    kind: StationKind = record.choice("kind") or "tank"
    if place == "first" and kind == "jet":
        record.refuse("kind", "a jet can only end the line; start it with a tank or a pipe")
    return "junction" if place == "inside" else "main" if "flow_test" in record else kind


def kind_in_network(record: Record, links: tuple[int, int]) -> StationKind:
    """From what it says of itself, or else from how many links leave it and reach it. Past that it is not guessed."""
    leaving, arriving = links
    kind: StationKind = record.choice("kind")
    if "flow_test" in record:
        return "main"
    if kind == "pipe" and "pressure" not in record:
        if leaving + arriving > 1:
            return "junction"
        record.missing("pressure", "in a network, kind: pipe needs its pressure; add one, or give a demand and no kind")
    if kind:
        return kind
    if _has_tank_keys(record):
        return "tank"
    if "demand" in record or "emitter" in record:
        return "junction"
    if leaving + arriving == 1:
        return "tank"
    if not (leaving and arriving):
        way = "leave" if leaving else "reach"
        problem = f"all {leaving + arriving} of its segments {way} it, so it may be a tank or a joint"
        mend = f"{problem}; add kind: tank or kind: junction" if leaving + arriving else ""
        record.reader.fault(record.node, record.path, mend or "no segment reaches this station; add one, or remove it")
        return "tank"
    return "junction"


def _has_tank_keys(record: Record) -> bool:
    return any(key in record for key in ("level", *_SHAPE))


def read_stations(rows: Rows, kinds: Sequence[StationKind], site: Site, order: Iterable[int] | None) -> list[Station]:
    """In the file's order. Their warnings are told in the given one."""
    return rows.read(partial(_read_station, site=site), rows.labels, shared=kinds, order=order)


def _read_station(record: Record, name: str, kind: StationKind, site: Site) -> Station:
    elevation = record.number("elevation")
    least, most = (
        read_station_pressure(record, key, site.atmosphere) if key in record else None
        for key in ("min_pressure", "max_pressure")
    )
    if least is not None and most is not None:
        record.reject("max_pressure", most < least, "it is below the station's min_pressure; check both")
    position = (record.number("x"), record.number("y")) if "x" in record and "y" in record else None
    if ("x" in record) != ("y" in record):
        record.missing("y" if "x" in record else "x", "a place on the schematic needs both x and y")
    for key in _SHAPE if kind not in ("tank", "main") else ():
        record.refuse(key, "only a tank has this; remove it, or add kind: tank")
    station = Station(
        name, elevation, kind, min_pressure=least, max_pressure=most, position=position, air_vessel=_air_vessel(record)
    )
    if kind == "junction":
        mend = "for the least that it needs, write min_pressure; to fix it here, add kind: pipe or kind: tank"
        record.refuse("pressure", f"a joint has the pressure that the flow gives it; {mend}")
        record.refuse("design_pressure", "only a source takes this; a pipe's own is its segment's rating")
        for key in _LEVELS:
            record.refuse(key, "only a tank has a level; remove it, or add kind: tank")
        record.refuse("diameter", _NO_DIAMETER)
        station = station._replace(demand=read_flow(record, "demand", site.fluid.density))
        if "emitter" not in record:
            return station
        from pumpcalc.reading.system.emitters import read_emitter

        return station._replace(emitter=read_emitter(record, site))
    design = read_station_pressure(record, "design_pressure", site.atmosphere) if "design_pressure" in record else None
    if kind == "main":
        from pumpcalc.reading.system.mains import read_main

        return read_main(record, station._replace(design_pressure=design), site)
    mend = "give it a station of its own, joined by a segment" if _has_tank_keys(record) else "make it kind: junction"
    for key in ("demand", "emitter"):
        record.refuse(key, f"a {kind} has a fixed head, so its flow is found and not given; remove this, or {mend}")
    for key in _LEVELS if kind != "tank" else ():
        record.refuse(key, "only a tank has a level; remove it")
    if kind == "pipe":
        record.refuse("diameter", _NO_DIAMETER)
    if "kind" not in record:
        record.reader.assume(record.key_path("kind"), "tank: a still surface")
    level = read_level(record, "level", station) if "level" in record else ZERO
    pressure, nozzle = _end_pressure(record, kind, site), record.optional("diameter") if kind == "jet" else None
    has_limits = "min_level" in record or "max_level" in record
    levels = (record.number("min_level"), record.number("max_level")) if has_limits else None
    station = station._replace(pressure=pressure, level=level, nozzle=nozzle, level_limits=levels)
    return station._replace(
        design_pressure=design,
        high_level=record.optional("high_level"),
        shape=_shape(record, level) if kind == "tank" else None,
    )


def read_level(record: Record, key: str, tank: Station) -> Real:
    """A depth in a tank."""
    level, elevation = record.measure(key, record.section.keys[key]._replace(low=-2e4)).value, tank.elevation
    record.reject(key, level < 0, _NEGATIVE_LEVEL)
    level = where(level < 0, NAN, level)
    record.reader.findings.warn(
        Code.OUTSIDE_RANGE,
        "max_level" not in record
        and (level > _DEEP_TANK) & (level > elevation) & (elevation > level - _DEEP_TANK) & (elevation > 0),
        "{name} has a {key} of {level:length}, which looks like an elevation. A level is the depth above the nozzle.",
        name=tank.name,
        key=key,
        level=level,
    )
    return level


def _shape(record: Record, level: Real) -> TankShape | None:
    if "diameter" in record:
        diameter = record.measure("diameter", _TANK_DIAMETER).value
    elif "tank_diameter" in record:
        diameter = record.number("tank_diameter")
    else:
        record.refuse("tank_length", "a tank on its side needs its tank_diameter too")
        return TankShape(record.number("area")) if "area" in record else None
    length = record.optional("tank_length")
    if length is not None:
        record.reject("level", level > diameter * (1 + 1e-9), "that is above the top of a tank on its side; check both")
    return TankShape(np.pi * diameter**2 / 4, diameter, length)


def _air_vessel(station: Record) -> AirVessel | None:
    if "air_vessel" not in station:
        return None
    record = station.child("air_vessel")
    vessel = AirVessel(*map(record.number, AirVessel._fields))
    record.reject("volume", vessel.volume <= vessel.air_volume, "it must be more than air_volume, to hold any liquid")
    if "exponent" not in record:
        record.reader.assume(record.key_path("exponent"), record.section.keys["exponent"].default)
    return vessel


def is_open(record: Record) -> bool:
    return record.is_word("pressure", "atmospheric") or record.is_word("pressure", "atm")


def _end_pressure(record: Record, kind: StationKind, site: Site) -> Real | None:
    if record.is_word("pressure", "saturated"):
        if np.isnan(site.fluid.vapor_pressure).all() and not np.isnan(site.fluid.density).all():
            record.refuse("pressure", "that needs the liquid's vapour pressure; add fluid.vapor_pressure")
        record.understood("pressure", "absolute", site.fluid.vapor_pressure)
        return site.fluid.vapor_pressure
    if is_open(record):
        record.understood("pressure", "absolute", site.atmosphere)
        return site.atmosphere
    if "pressure" in record:
        return read_station_pressure(record, "pressure", site.atmosphere)
    if kind == "pipe":
        return None
    record.reader.assume(record.key_path("pressure"), "atmospheric")
    return site.atmosphere

"""The `pump` and `motor` keys."""

from collections.abc import Mapping, Sequence
from operator import attrgetter

from pumpcalc.catalog.motors import RATINGS
from pumpcalc.catalog.names import suggestion
from pumpcalc.catalog.pump_types import PumpKind, find_pump_type
from pumpcalc.errors import quote
from pumpcalc.model.system import Motor, MotorStandard, Pump, PumpCurve, PumpType, Segment, Station
from pumpcalc.physics.arrays import NAN, ONE, Real, first_known
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.rows import named_rows
from pumpcalc.reading.keys.values import (
    Site,
    read_efficiency,
    read_head,
    read_margin,
    read_station_pressure,
    read_water_head,
)
from pumpcalc.reading.syntax.nodes import Node
from pumpcalc.reading.system.pipework import Pipework
from pumpcalc.reading.system.pumps.wet_wells import with_wet_wells
from pumpcalc.reading.system.route import find_station
from pumpcalc.terms import UnitSystem

_ENDS = attrgetter("start"), attrgetter("finish")


def pump_records(top: Record) -> dict[str, Record]:
    """Those of `pumps` by name, or else `pump` under no name."""
    if "pumps" not in top:
        return {"": top.child("pump")}
    if not (rows := named_rows(top, "pumps", "pump")):
        top.refuse("pumps", "write a mapping by name, as in P-1: {head: 30 m}")
    return {name: rows.named(name) for name in rows.labels}


def read_pumps(
    records: Mapping[str, Record], pipework: Pipework, site: Site, efficiency: Real
) -> tuple[tuple[Pump, ...], tuple[Station, ...]]:
    """The pumps, and the stations as their wet wells leave them."""
    stations = {station.name: index for index, station in enumerate(pipework.stations)}
    if pipework.is_network:
        records = {name: record for name, record in records.items() if name or record.node.source}
    pumps = tuple(_read_pump(record, name, stations, site, efficiency) for name, record in records.items())
    if pipework.is_network and stations:
        for record, pump in zip(records.values(), pumps, strict=True):
            _check_place(record, pump, pipework)
    return with_wet_wells(list(records.values()), pumps, pipework.stations, pipework.segments)


def _check_place(record: Record, pump: Pump, pipework: Pipework) -> None:
    if not any(key in record for key in ("at", "from", "to")) and pump.at is None:
        record.missing("at", "in a network, a pump needs its station, or its from and to")
    if pump.at is None or record.reader.faults:
        return
    station = pipework.stations[pump.at]
    leaves, arrives = (any(end(segment) == pump.at for segment in pipework.segments) for end in _ENDS)
    if leaves and arrives and (station.demand is not None or station.emitter or station.kind == "jet"):
        message = f"the outflow at {quote(station.name)} may be before the pump or after it; give it its own station"
        record.reader.fault(record.node, record.path, message)
    if not (leaves or arrives):
        message = f"no segment meets {quote(station.name)}; add one, or give the pump its from and to"
        record.reader.fault(record.node, record.path, message)


def sized_pump(top: Record, pumps: Sequence[Pump], asked: str | None) -> int | None:
    """The one that was asked for, or `pump`, or the one of `pumps` that runs and has no head of its own."""
    names = [pump.name for pump in pumps]
    if asked is not None and asked not in names:
        message = f"there is no pump {quote(asked)}; {suggestion(asked, names) if names else 'the file has none'}"
        top.reader.fault(Node(top.node.source, None), "--pump", message)
    if asked in names:
        return names.index(asked)
    unknown = [i for i, pump in enumerate(pumps) if not pump.is_off and ("pumps" not in top or not pump.gives_head)]
    return unknown[0] if len(unknown) == 1 else None


def _place(record: Record, name: str, stations: Mapping[str, int]) -> tuple[int | None, tuple[int, int] | None]:
    if "from" not in record and "to" not in record:
        at = find_station(record, "at", stations) if stations and "at" in record else name
        record.understood("at", None, at)
        return stations.get(at or ""), None
    record.refuse("at", "the pump's place is given twice; keep at, or keep from and to")
    for key in ("from", "to"):
        if key not in record:
            record.missing(key, "a pump that joins two stations needs both from and to")
    start, finish = (find_station(record, key, stations) for key in ("from", "to"))
    if start and start == finish:
        record.refuse("to", "the pump starts at that station too; name the station of its discharge")
    return None, (stations[start], stations[finish]) if start and finish else None


def _read_pump(record: Record, name: str, stations: Mapping[str, int], site: Site, efficiency: Real) -> Pump:
    at, ends = _place(record, name, stations)
    if "curve" not in record:
        for key in ("curve_fit", "select"):
            record.refuse(key, "only a pump with a curve takes this; remove it")
    count, arrangement = record.whole("count"), record.choice("arrangement")
    if count > 1 and "arrangement" not in record:
        record.missing("arrangement", f"say whether the {count} pumps run in parallel or in series")
    speed, speed_ratio = _against_rated(record, "speed")
    impeller, trim_ratio = _against_rated(record, "impeller")
    kind = (record.named("type", find_pump_type) or PumpKind("centrifugal")).type
    record.understood("type", None, kind)
    _check_type(record, kind, speed_ratio * trim_ratio)
    if "inertia" in record and "speed" not in record and "rated_speed" not in record:
        key = "rated_speed" if "curve" in record else "speed"
        record.missing(key, f"the pump's inertia needs it, to say how fast it runs down; add {key}: 1450 rpm")
    relief = read_station_pressure(record, "relief_pressure", site.atmosphere) if "relief_pressure" in record else NAN
    return Pump(
        type=kind,
        cylinders=record.whole("cylinders"),
        relief=relief - site.atmosphere,
        inertia=record.number("inertia"),
        name=name or record.text("name") or record.typed_name("at") or "pump",
        at=at,
        ends=ends,
        is_off=record.choice("status") == "off",
        power=record.optional("power"),
        head=read_head(record, "head", site.fluid.density * site.gravity) if "head" in record else None,
        curve=_curve(record, site),
        efficiency=read_efficiency(record) if "efficiency" in record else efficiency,
        npsh_required=read_water_head(record, "npsh_required", site.fluid.density * site.gravity),
        shutoff_ratio=record.number("shutoff_ratio"),
        speed=speed,
        speed_ratio=speed_ratio,
        impeller=impeller,
        trim_ratio=trim_ratio,
        in_parallel=count if arrangement == "parallel" else 1,
        in_series=count if arrangement == "series" else 1,
        stages=record.whole("stages"),
        eyes=2 if record.choice("suction") == "double" else 1,
    )


def _curve(record: Record, site: Site) -> PumpCurve | None:
    if "curve" not in record:
        return None
    from pumpcalc.reading.system.curves.points import read_curve

    return read_curve(record, site.folder)


def _check_type(record: Record, kind: PumpType, affinity: Real) -> None:
    if kind == "centrifugal":
        record.refuse(
            "relief_pressure", "only a positive-displacement pump takes this; add type: rotary or reciprocating"
        )
    else:
        record.refuse("shutoff_ratio", "a positive-displacement pump has no shut-off; give its relief_pressure")
        mend = "the affinity laws are for centrifugal pumps; give the curve at the running speed"
        record.reject("curve", abs(affinity - 1) > 1e-9, mend)
    if kind != "reciprocating":
        record.refuse("cylinders", "only a reciprocating pump has them; add type: reciprocating")
        return
    for key, example in (("speed", "120 rpm"), ("cylinders", "3")):
        if key not in record and not (key == "speed" and "rated_speed" in record):
            record.missing(key, f"a reciprocating pump's acceleration head needs it; add {key}: {example}")


def with_copies(pipework: Pipework, pumps: Sequence[Pump]) -> tuple[Segment, ...]:
    """A `per_pump` segment belongs to the pump that it meets, or else to the only set of pumps."""
    segments = list(pipework.segments)
    for index, segment in enumerate(segments if pipework.per_pump else ()):
        if not (record := pipework.per_pump.get(segment.number)):
            continue
        met = [pump for pump in pumps if {segment.start, segment.finish} & {*(pump.ends or [pump.at])}]
        counts = {(pump.in_parallel, pump.in_series) for pump in met or pumps}
        has_given_flow = segment.fixed_flow is not None or segment.max_flow is not None
        if len(counts) != 1 or max(counts)[1] > 1:
            record.refuse("per_pump", "it must belong to one set of pumps in parallel; join it to their station")
        elif has_given_flow or any(each.regulates for each in segment.fittings):
            record.refuse("per_pump", "such a pipe cannot have a flow of its own, or a regulating valve; move that")
        else:
            owners = tuple(map(pumps.index, met or pumps))
            segments[index] = segment._replace(copies=segment.copies * counts.pop()[0], of_pumps=owners)
    return tuple(segments)


def _against_rated(record: Record, name: str) -> tuple[Real, Real]:
    """The running speed or impeller, and its ratio to the curve's."""
    rated = record.number(f"rated_{name}")
    running = first_known(record.number(name), rated)
    if "curve" in record and name in record and f"rated_{name}" not in record:
        record.missing(f"rated_{name}", f"the curve is moved from its own {name} to this one, so give both")
    ratio = first_known(running / rated, ONE)
    if "head" in record or "power" in record:
        mend = "a fixed head or power cannot follow a change of {name}; give a curve, or the head at this {name} alone"
        record.reject(name, abs(ratio - 1) > 1e-9, mend, name=name)
    if (relative := f"relative_{name}") not in record:
        return running, ratio
    if "curve" not in record:
        record.refuse(relative, f"only a curve can follow a change of {name}; remove it")
    return running * record.number(relative), record.number(relative)


def read_motor(record: Record, units: UnitSystem) -> Motor:
    standard: MotorStandard = record.choice("standard") or ("nema" if units == "us" else "iec")
    if "standard" not in record:
        record.reader.assume("motor.standard", standard.upper())
    if "margin" not in record:
        record.reader.assume("motor.margin", record.section.keys["margin"].default)
    by_rating = record.is_word("margin", "api610")
    if by_rating:
        record.understood("margin", None, "by rating, after API 610")
    return Motor(
        read_efficiency(record), None if by_rating else read_margin(record, "margin"), standard, RATINGS[standard]
    )

"""Stations and segments together, as a line or as a network."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pumpcalc.model.system import FittingMethod, Segment, Station, StationKind
from pumpcalc.physics.arrays import Real, known
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.values import Site, read_station_pressure
from pumpcalc.reading.system.profiles.points import check_ends
from pumpcalc.reading.system.pumps import submersibles
from pumpcalc.reading.system.route import Link, branches_or_loops, pump_link, pump_station, read_links, trace_line
from pumpcalc.reading.system.segments import read_segment, segment_records
from pumpcalc.reading.system.stations import Position, kind_in_line, kind_in_network, read_station, station_records
from pumpcalc.terms import UnitSystem
from pumpcalc.warning_codes import Code

_STATION_KEYS = ("demand", "emitter", "min_level", "max_level")
_SEGMENT_KEYS = ("flow", "max_flow", "status")
_PUMP_KEYS = ("from", "to", "status", "power", "curve_fit")


class Pipework(NamedTuple):
    """A line's are in flow order, and a network's in the file's. `units` are those that most lengths use."""

    stations: list[Station]
    segments: list[Segment]
    is_network: bool
    units: UnitSystem
    per_pump: Mapping[int, Record]  # by the segment's number


def read_pipework(top: Record, pumps: Mapping[str, Record], site: Site, method: FittingMethod) -> Pipework:
    named, listed = station_records(top), segment_records(top)
    links = read_links(named, listed) if len(named) > 1 and listed else []
    is_whole = bool(links) and len(links) == len(listed)
    if is_whole:
        submersibles.refuse_unjoined_well(named, listed, links, pumps)
    is_network = _uses_network_keys(top, named, listed, pumps.values()) or (is_whole and _is_no_line(named, links))
    is_alone = len(listed) == 1
    read = [read_segment(record, number, site, method, is_alone, is_network) for number, record in enumerate(listed, 1)]
    segments = [segment for segment, _ in read]
    is_network = is_network or any(each.regulates for segment in segments for each in segment.fittings)

    route = (list(named), list(range(len(listed)))) if is_whole else None
    if is_whole and not is_network:
        route = trace_line(named, listed, links)
    names = route[0] if route else list(named)
    kinds = (
        _network_kinds(top, named, links, pumps.values())
        if route and is_network
        else _line_kinds(named, names, bool(route))
    )
    stations = [read_station(named[name], name, kind, site) for name, kind in zip(names, kinds, strict=True)]
    if route:
        _check_vessels(named, stations, pumps, {links[index][0] for index in route[1]})
        places = {name: index for index, name in enumerate(names)}
        segments = [segments[i]._replace(start=places[links[i][0]], finish=places[links[i][1]]) for i in route[1]]
        # A reservoir's elevation is often its surface, and a valve may join stations of any height.
        unsure = {i for i, name in enumerate(names) if is_network and kinds[i] == "tank" and "level" not in named[name]}
        pipes = [s for s in segments if not is_network or (np.any(s.length) and unsure.isdisjoint((s.start, s.finish)))]
        pipes = [each for each in pipes if not submersibles.is_open_water(each, stations, pumps)]
        _warn_of_short_segments(top.reader, stations, pipes)
        _check_tank_diameters(named, stations, segments)
        submersibles.warn_of_suction_pipes(pumps, stations, segments)
        for each in (segment for segment in segments if segment.ground):
            check_ends(top.reader.findings, each, stations[each.start], stations[each.finish])
        for end in (names[0], names[-1]):
            top.reader.lines[f"stations.{end}.pressure"] = named[end].node.line
    for record, (segment, _) in zip(listed, read, strict=True):
        top.reader.lines[f"segments.{segment.name}"] = record.node.line
        if "flow" in record:
            top.reader.lines[f"segments.{segment.name}.flow"] = record.values["flow"].line
    per_pump = {n: each for n, each in enumerate(listed, 1) if "per_pump" in each and each.choice("per_pump") == "on"}
    customary = [is_customary for _, is_customary in read if is_customary is not None]
    if not customary and not top.reader.faults:
        customary = [any(record.measure("elevation").unit.customary for record in named.values())]
    return Pipework(stations, segments, is_network, "us" if 2 * sum(customary) > len(customary) else "si", per_pump)


def source_pressure(top: Record, atmosphere: Real) -> Real | None:
    """That of the one vessel which no segment reaches. It is needed before the liquid, so its faults wait."""
    quiet = Record(Reader(), top.node, top.section, "")
    named, listed = station_records(quiet), segment_records(quiet)
    reached = {finish for _, finish in read_links(named, listed)} if len(named) > 1 and listed else set()
    sources = [record for name, record in named.items() if name not in reached and "pressure" in record]
    if len(sources) != 1:
        return None
    is_open = sources[0].is_word("pressure", "atmospheric") or sources[0].is_word("pressure", "atm")
    pressure = atmosphere if is_open else read_station_pressure(sources[0], "pressure", atmosphere)
    return pressure if known(pressure).any() else None


def _uses_network_keys(
    top: Record, named: Mapping[str, Record], listed: Sequence[Record], pumps: Collection[Record]
) -> bool:
    groups = (
        ([top], ("pumps", "velocity_head")),
        (named.values(), _STATION_KEYS),
        (listed, _SEGMENT_KEYS),
        (pumps, _PUMP_KEYS),
    )
    uses_key = any(key in record for records, keys in groups for record in records for key in keys)
    return uses_key or any(record.is_word("kind", "junction") for record in named.values())


def _is_no_line(named: Mapping[str, Record], links: Sequence[Link]) -> bool:
    """Whether it branches or loops, or holds a head between its ends."""
    inner = (named[name] for name in {start for start, _ in links} & {finish for _, finish in links})
    return branches_or_loops(links) or any(
        "level" in record
        or "flow_test" in record
        or ("kind" in record and ("pressure" in record or not record.is_word("kind", "pipe")))
        for record in inner
    )


def _line_kinds(named: Mapping[str, Record], names: Sequence[str], is_traced: bool) -> list[StationKind]:
    if not is_traced:
        return [kind_in_line(named[name], "inside" if _delivers(named[name]) else "unplaced") for name in names]
    ends: dict[str, Position] = {names[0]: "first", names[-1]: "last"}
    return [kind_in_line(named[name], ends.get(name, "inside")) for name in names]


def _delivers(record: Record) -> bool:
    return ("demand" in record or "emitter" in record) and "flow_test" not in record


def _network_kinds(
    top: Record, named: Mapping[str, Record], links: Sequence[Link], pumps: Collection[Record]
) -> list[StationKind]:
    joined = [*links, *map(pump_link, pumps)]
    leaving, arriving = (Counter(link[end] for link in joined) for end in (0, 1))
    kinds = [kind_in_network(record, leaving[name], arriving[name]) for name, record in named.items()]
    if set(kinds) == {"junction"} and not any("emitter" in record or "pressure" in record for record in named.values()):
        mend = "Make one station a tank; in a closed loop, give the vessel's kind: pipe and its pressure"
        message = f"no station in this network has a fixed head, so no pressure can be found. {mend}"
        top.reader.fault(top.values["stations"], "stations", message)
    return kinds


def _check_vessels(
    named: Mapping[str, Record], stations: Sequence[Station], pumps: Mapping[str, Record], starts: set[str]
) -> None:
    """A vessel does nothing at a fixed head, unless it is on the discharge of a pump that stands there."""
    pumped = {pump_station(name, pump) for name, pump in pumps.items()}
    for station in (each for each in stations if each.air_vessel):
        is_fixed = station.kind in ("tank", "jet", "main") or (station.kind == "pipe" and station.name in starts)
        if is_fixed and station.name not in pumped & starts:
            mend = (
                "add a station for the vessel in the line, next to this one; the segment between may have length: 0 m"
            )
            named[station.name].refuse("air_vessel", f"the pressure at this {station.kind} never changes; {mend}")


def _check_tank_diameters(
    named: Mapping[str, Record], stations: Sequence[Station], segments: Sequence[Segment]
) -> None:
    """A `diameter` that is about its pipe's was more likely meant for a nozzle."""
    mend = "that is narrow for a tank on this pipe; for a nozzle add kind: jet, and for a tank write tank_diameter"
    for segment in segments:
        for station in (stations[end] for end in (segment.start, segment.finish)):
            if station.shape and "diameter" in named[station.name]:
                named[station.name].reject("diameter", station.shape.diameter < 2 * segment.diameter, mend)


def _warn_of_short_segments(reader: Reader, stations: Sequence[Station], segments: Sequence[Segment]) -> None:
    for segment in segments:
        rise = abs(stations[segment.finish].elevation - stations[segment.start].elevation)
        reader.findings.warn(
            Code.SHORT_SEGMENT,
            segment.length < rise * (1 - 1e-9),
            "Segment {name} is {length:length} long, but its ends differ by {rise:length} in elevation. "
            "Check both; a tank's depth is its level.",
            name=segment.name,
            length=segment.length,
            rise=rise,
        )

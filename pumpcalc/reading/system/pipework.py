"""Stations and segments together, as a line or as a network."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from pumpcalc.model.system import FittingMethod, Segment, Station, StationKind
from pumpcalc.physics.arrays import Real, known
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.rows import Rows
from pumpcalc.reading.keys.values import Site, read_station_pressure
from pumpcalc.reading.system.joints import check_joints
from pumpcalc.reading.system.pumps import submersibles
from pumpcalc.reading.system.route import Link, Order, branches_or_loops, pump_link, read_links, trace_line
from pumpcalc.reading.system.segments import read_segments, segment_rows
from pumpcalc.reading.system.stations import (
    Position,
    is_open,
    kind_in_line,
    kind_in_network,
    read_stations,
    station_rows,
)
from pumpcalc.terms import UnitSystem

# Any of these makes a network.
_TOP_KEYS = ("pumps", "velocity_head")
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
    station_list, segment_list = station_rows(top), segment_rows(top)
    links = read_links(station_list, segment_list)
    is_whole = bool(links) and len(links) == len(segment_list)
    if is_whole:
        submersibles.refuse_unjoined_well(station_list, segment_list, links, pumps)
    is_network = _uses_network_keys(top, station_list, segment_list, pumps.values())
    is_network = is_network or (is_whole and _is_no_line(station_list, links))
    segments, customary = read_segments(segment_list, site, method, is_network)
    is_network = is_network or any(each.regulates for segment in segments for each in segment.fittings)
    lines = top.reader.lines
    lines |= {f"segments.{each.name}": node.line for each, node in zip(segments, segment_list.nodes, strict=True)}
    for index in segment_list.having("flow"):
        lines[f"segments.{segments[index].name}.flow"] = segment_list[index].values["flow"].line

    if is_whole and is_network:
        order: Order | None = Order(range(len(station_list)), range(len(segment_list)))
        kinds = _network_kinds(top, station_list, links, pumps.values())
    else:
        order = trace_line(station_list, segment_list, links) if is_whole else None
        kinds = _line_kinds(station_list, order)
    stations = read_stations(station_list, kinds, site, order and order.stations)
    if order:
        stations = [stations[index] for index in order.stations]
        places = {station.name: index for index, station in enumerate(stations)}
        segments = [segments[i]._replace(start=places[links[i][0]], finish=places[links[i][1]]) for i in order.segments]
        check_joints(station_list, stations, segments, pumps, is_network)
        for end in (stations[0].name, stations[-1].name):
            lines[f"stations.{end}.pressure"] = station_list.named(end).node.line
    marked = {index + 1: segment_list[index] for index in segment_list.having("per_pump")}
    per_pump = {number: record for number, record in marked.items() if record.choice("per_pump") == "on"}
    return Pipework(stations, segments, is_network, _usual_units(customary, station_list), per_pump)


def source_pressure(top: Record, pumps: Collection[Record], atmosphere: Real) -> Real | None:
    """That of the one vessel which no segment or pump reaches."""
    stations = station_rows(top)
    reached = {finish for _, finish in (*read_links(stations, segment_rows(top)), *map(pump_link, pumps))}
    sources = [stations[index] for index in stations.having("pressure") if stations.labels[index] not in reached]
    if len(sources) != 1:
        return None
    pressure = atmosphere if is_open(sources[0]) else read_station_pressure(sources[0], "pressure", atmosphere)
    return pressure if known(pressure).any() else None


def _usual_units(customary: Sequence[bool], stations: Rows) -> UnitSystem:
    """Those of most lengths; or, where no length has a unit, those of the elevations."""
    if not customary and not stations.reader.faults:
        customary = [any(stations[index].measure("elevation").unit.customary for index in range(len(stations)))]
    return "us" if 2 * sum(customary) > len(customary) else "si"


def _uses_network_keys(top: Record, stations: Rows, segments: Rows, pumps: Collection[Record]) -> bool:
    return bool(
        any(key in top for key in _TOP_KEYS)
        or any(key in pump for pump in pumps for key in _PUMP_KEYS)
        or stations.having(*_STATION_KEYS)
        or segments.having(*_SEGMENT_KEYS)
        or stations.where(lambda record: record.is_word("kind", "junction"))
    )


def _is_no_line(stations: Rows, links: Sequence[Link]) -> bool:
    """Whether it branches or loops, or holds a head between its ends."""
    inner = {start for start, _ in links} & {finish for _, finish in links}
    return branches_or_loops(links) or any(stations.labels[index] in inner for index in stations.where(_holds_a_head))


def _holds_a_head(station: Record) -> bool:
    is_fixed_kind = "kind" in station and ("pressure" in station or not station.is_word("kind", "pipe"))
    return is_fixed_kind or "level" in station or "flow_test" in station


def _line_kinds(stations: Rows, order: Order | None) -> list[StationKind]:
    if order:
        positions: list[Position] = ["inside"] * len(stations)
        positions[order.stations[0]], positions[order.stations[-1]] = "first", "last"
    else:
        delivering = set(stations.having("demand", "emitter")) - set(stations.having("flow_test"))
        positions = ["inside" if index in delivering else "unplaced" for index in range(len(stations))]
    return stations.read(kind_in_line, shared=positions, order=order and order.stations)


def _network_kinds(top: Record, stations: Rows, links: Sequence[Link], pumps: Collection[Record]) -> list[StationKind]:
    joined = [*links, *map(pump_link, pumps)]
    leaving, arriving = (Counter(link[end] for link in joined) for end in (0, 1))
    kinds = stations.read(kind_in_network, shared=[(leaving[name], arriving[name]) for name in stations.labels])
    if set(kinds) == {"junction"} and not stations.having("emitter", "pressure"):
        mend = "Make one station a tank; in a closed loop, give the vessel's kind: pipe and its pressure"
        message = f"no station in this network has a fixed head, so no pressure can be found. {mend}"
        top.reader.fault(top.values["stations"], "stations", message)
    return kinds

"""The points that a result lists: stations, flanges, named equipment, a profile's extremes, or those asked for."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.listing import Listing
from pumpcalc.model.pipework import Place
from pumpcalc.model.points import ALONG_PIPE, FLANGES, ON_PROFILE, PointKind, Points
from pumpcalc.model.results import Point
from pumpcalc.model.state import Extreme, Extremes, SolvedState
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import (
    NAN,
    ZERO,
    Mask,
    Real,
    Table,
    by_case,
    chosen_words,
    joined,
    known,
    narrowed,
    picked,
    where,
)
from pumpcalc.solve.pipes.law import TOLERANCE

_ROUNDING = 1e-9
_TIE = 1e-3  # Pa; points that differ by less are equally low, or equally high


def is_hidden(state: SolvedState) -> Mask:
    """Whether head is added at a place that the file does not give, so that inner pressures are unknown."""
    return np.False_ if all(pump.is_placed for pump in state.system.pumps) else state.total > TOLERANCE


def named_rows(points: Points) -> list[int]:
    """The rows of the points that have names: along a line in order, and else the stations and then the segments."""
    graph = points.graph
    is_own = points.are(PointKind.JUNCTION, PointKind.FIXED_HEAD) & ~graph.is_at_pump[points.node]
    is_own[len(graph.system.stations) :] = False
    at_stations = (is_own | points.are(*FLANGES)).nonzero()[0]
    station = graph.station_of[points.node[at_stations]]
    inner = [index for segment in graph.detailed for index in _named_in(points, segment)]
    places = [_station_before(points, index) if graph.system.form.has_distances else np.inf for index in inner]
    rows = [*at_stations.tolist(), *inner]
    return [rows[place] for place in np.append(station, places).argsort(kind="stable")]


def _named_in(points: Points, segment: int) -> Iterator[int]:
    for is_on_profile, group in groupby(points.rows_in(segment), lambda index: points.kind[index] in ON_PROFILE):
        if is_on_profile:
            yield from sorted(group, key=lambda index: points.distance[index, 0])
        else:
            yield from (i for i in group if (each := points.details[i].sized_fitting) and each.fitting.is_named)


def _station_before(points: Points, index: int) -> int:
    """A reducer between two pipes stands just past their station, even if the first pipe lists it."""
    each, segment = points.details[index].sized_fitting, points.link[index]
    is_past = each and any((reducer.end, reducer.meets) == ("finish", "pipe") for reducer in each.reducers)
    return int(segment + bool(is_past and points.distance[index, 0] > 0))


def listed_once(points: Points, rows: Sequence[int]) -> list[int]:
    """A profile's point may be a crest and a summit, and is listed once. One that moves from case to case is not."""
    seen: set[tuple[int, str]] = set()
    listed = []
    for index, is_on_profile in zip(rows, points.are(*ON_PROFILE)[rows].tolist(), strict=True):
        if is_on_profile:
            if not isinstance(name := points.name(index), str) or (points.link[index], name) in seen:
                continue
            seen.add((points.link[index], name))
        listed.append(index)
    return listed


def gauge_pressures(state: SolvedState, rows: Sequence[int]) -> Table:
    """In Pa. That of a fixed head is exactly the one that was given, or that its flow test gives."""
    points, system = state.points, state.system
    is_fixed = points.kind[rows] == PointKind.FIXED_HEAD
    residuals = {supply.station: supply.residual for supply in state.supplies}
    given = [
        residuals.get(node, system.stations[node].pressure - system.atmosphere) for node in points.node[rows][is_fixed]
    ]
    if is_fixed.all():
        return joined(given, [1] * len(given))
    pressures = np.where(is_hidden(state), np.nan, points.head[rows] * system.specific_weight)
    for place, pressure in zip(is_fixed.nonzero()[0], given, strict=True):
        pressures[place] = pressure
    return pressures


def point_results(state: SolvedState, rows: Sequence[int]) -> Listing[Point]:
    graph, points, found = state.graph, state.points, state.hydraulics
    node, link = points.node[rows], points.link[rows]
    is_inner = (node < 0)[:, None]
    feeder = narrowed(found.feeder[node])
    segment = np.where(is_inner, link[:, None], np.where(feeder < 0, -1, feeder % len(graph.segments)))
    origin = graph.distance[graph.from_node[link]]
    distance = np.where(is_inner, np.where(known(origin), origin, 0.0) + points.distance[rows], graph.distance[node])
    columns = _columns(
        state.system, segment, distance, points.elevation[rows], gauge_pressures(state, rows), points.kinetic_head[rows]
    )
    outflow = np.where(is_inner, 0.0, found.outflow[node])
    return Listing(Point, [points.names(rows), *columns, outflow])


def _columns(system: System, segment: Real, distance: Real, elevation: Real, gauge: Real, kinetic: Real) -> list[Any]:
    """A point's fields, from its segment to its energy grade."""
    names = chosen_words([*(each.name for each in system.segments), None], segment)
    head = gauge / system.specific_weight
    grade = elevation + head
    return [names, distance, elevation, gauge, gauge + system.atmosphere, head, grade, grade + kinetic]


def extremes(state: SolvedState, rows: Sequence[int]) -> Extremes:
    """There are none if some pressure is hidden.

    Of those that tie, a line gives the first. A network gives the first by name, so that its order changes nothing.
    """
    points, names = state.points, state.points.names(rows)
    if not state.system.form.has_distances:
        order = sorted(range(len(rows)), key=lambda place: names[place] if isinstance(names[place], str) else "")
        rows, names = [rows[place] for place in order], [names[place] for place in order]
    pressures = gauge_pressures(state, rows)
    is_unknown = is_hidden(state) if (points.kind[rows] != PointKind.FIXED_HEAD).any() else np.False_

    def least(signed: Table, is_lacking: Mask) -> Extreme:
        place = narrowed((signed <= np.fmin.reduce(signed, axis=0) + _TIE).argmax(axis=0)[None])
        chosen = where(is_lacking, -1, by_case(place[0]))
        pressure = where(is_lacking, NAN, picked(pressures, place))
        return Extreme(np.array([*rows, -1])[chosen], chosen_words([*names, None], chosen), pressure)

    delivery = Extreme()
    if state.graph.delivers.any():
        delivers = state.graph.delivers[points.node[rows]] & (points.node[rows] >= 0)[:, None]
        delivered = np.where(delivers, pressures, np.nan)
        delivery = least(delivered, by_case(np.isnan(delivered).all(axis=0)))
    return Extremes(least(pressures, is_unknown), least(-pressures, is_unknown), delivery)


def asked_points(
    state: SolvedState, rows: Sequence[int], places: Sequence[Place], findings: Findings
) -> Iterator[tuple[int, Point]]:
    """Each with its row, or -1. A station's name comes before a point's, and that before a fitting's."""
    points = state.points
    rows = [index for index in rows if points.kind[index] not in ON_PROFILE]
    for place in places:
        if place.distance is not None:
            yield -1, _at_distance(state, place, findings)
            continue
        owned = [index for index in rows if points.owner(index) == place.name]
        named = [index for index in rows if points.name(index) == place.name]
        chosen = [index for index in owned if points.node[index] >= 0] or named or owned
        yield from zip(chosen, point_results(state, chosen), strict=True)


def _at_distance(state: SolvedState, place: Place, findings: Findings) -> Point:
    """In the pipe that arrives there; at 0, in the pipe that leaves."""
    points, graph, system = state.points, state.graph, state.system
    is_chosen = points.are(*ALONG_PIPE) if place.segment is None else points.link == place.segment
    rows = (is_chosen & points.are(*ALONG_PIPE)).nonzero()[0]
    origins = np.nan_to_num(graph.distance[graph.from_node])
    along = origins[points.link[rows]] + points.distance[rows]
    distance, length = by_case(along[0]) + place.distance, by_case(along[-1] - along[0])
    template = "{name} is past the end of the {part}, which is {length:length} long"
    if place.segment is not None and system.segments[place.segment].ground:
        template += "; for a chainage of its profile, write ch before it, as in @ch 1+250 m"
    part, is_past = "line" if place.segment is None else "segment", place.distance > length * (1 + _ROUNDING)
    findings.bad_input("--at", is_past, template, name=place.name, part=part, length=length)

    spans = np.diff(along, axis=0)
    step = by_case(((spans > 0) & (distance <= along[1:] * (1 + _ROUNDING))).argmax(axis=0))
    span, start, end = picked(spans, step), rows[step], rows[step + 1]
    share = where(span > 0, np.minimum((distance - picked(along, step)) / span, 1.0), ZERO)

    def between(table: Table) -> Real:
        return picked(table, start) + share * (picked(table, end) - picked(table, start))

    segment, elevation = points.link[end], between(points.elevation)
    hydraulic_grade = between(points.head) + elevation
    for index in np.unique(segment).tolist():
        if ground := system.segments[index].ground:
            into = (distance - picked(origins, index)) / system.segments[index].length
            elevation = where((segment == index) & (into > 0) & (into < 1), ground.elevation_at(into), elevation)
    gauge = (hydraulic_grade - elevation) * system.specific_weight
    kinetic = picked(points.kinetic_head, where(span > 0, end, start))
    fields = [*_columns(system, segment, distance, elevation, gauge, kinetic), ZERO]
    return Point(place.name, *fields)

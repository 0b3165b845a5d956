"""The pipe and its grade lines, along a route."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from pumpcalc.errors import NoAnswerError, input_error, quote
from pumpcalc.model.charts import Crest, Jump, Profile
from pumpcalc.model.graph import Graph
from pumpcalc.model.points import ALONG_PIPE, PointKind
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import Station
from pumpcalc.physics.arrays import Table
from pumpcalc.solve.grade.shut_in import AT_REST, ShutIn
from pumpcalc.solve.pipes.law import HEAD_SLACK

_BESIDE = 1e-7  # of a segment's length
_IN_ANY_STATE = "with no flow, at its highest"  # where a stopped pump's column is higher than the shut-off
Passage: TypeAlias = tuple[int, int, int]  # a link, and the nodes at which it is entered and left


@np.errstate(all="ignore")
def profile(state: SolvedState, through: Sequence[str] = ()) -> Profile:
    """Along the route that sets the head, or through the named stations. All its figures are in m."""
    graph, points = state.graph, state.points
    first, links = _through(state, through) if through else (int(state.route.first[0]), state.route.steps())
    if not links:
        raise NoAnswerError("Nothing flows along any route. Name one to draw, as in --route A,B.")
    energy = points.energy[:, 0]
    # Each row has a distance, an elevation, the two grades, the highest with no flow, and the rating as a head.
    table = np.column_stack([points.distance[:, 0], points.elevation[:, 0], energy, energy - points.kinetic_head[:, 0]])
    table = np.column_stack([table, np.full((len(table), 2), np.nan)])
    is_crest, is_along = points.are(PointKind.CREST), points.are(*ALONG_PIPE)
    parts, stations, jumps, crests = [], list[tuple[float, Station]](), [], []
    drops, summits, shut_in, distance = list[Jump](), list[tuple[float, float]](), ShutIn(state), 0.0
    high_stations = set(points.summit_stations())
    is_summit, highest = points.are(PointKind.SUMMIT), [(-np.inf, AT_REST)]

    def reach(index: int) -> None:
        station = graph.station(points.node[index])
        parts.append([[distance, station.elevation, *table[index, 2:]]])
        if not stations or stations[-1][1] is not station:
            stations.append((distance, station))
            summits.extend([(distance, station.elevation)] if index in high_stations else [])

    for link, start, end in _passages(graph, first, links):
        reach(start)
        if (pump := link - len(graph.segments)) >= 0:
            suction, discharge = points.flanges(pump)
            if (rise := energy[discharge] - energy[suction]) > HEAD_SLACK:
                jumps.append(Jump(distance, energy[suction] + rise / 2, rise, _pump_label(graph, pump)))
            reach(discharge)
        else:
            rows, length = points.rows_in(link), graph.system.segments[link].length
            origin, way = (distance, 1) if start == graph.from_node[link] else (distance + length, -1)
            pipe = _drawn_on_ground(graph, link, table[rows][is_along[rows]])
            pipe[:, -2], top = _shut_in_grade(shut_in, link, pipe[:, 0])
            highest.append(top)
            pipe[:, 0] = origin + way * pipe[:, 0]
            parts.append(pipe[::way].tolist())
            crests += [(points.head[i, 0], i, origin + way * table[i, 0]) for i in rows if is_crest[i]]
            summits += [(origin + way * table[i, 0], table[i, 1]) for i in rows if is_summit[i]]
            drops += [each._replace(distance=origin + way * each.distance) for each in _drops_in(state, link)]
            distance += length
        reach(end)
    along, elevation, energy_grade, hydraulic_grade, shut_in_grade, rating = np.concatenate(parts).T
    crest = None
    if crests:
        _, index, place = min(crests)
        crest = Crest(points.name(index), place, table[index, 1], index == state.governor.point)
    return Profile(
        distance=along,
        elevation=elevation,
        energy_grade=energy_grade,
        hydraulic_grade=hydraulic_grade,
        stations=[station for _, station in stations],
        station_distances=np.array([place for place, _ in stations]),
        jumps=jumps,
        boiling_grade=elevation + graph.system.boiling_head,
        rating_grade=elevation + rating,
        crest=crest,
        drops=drops,
        summits=summits,
        shut_in_grade=shut_in_grade,
        shut_in_state=max(highest, key=lambda each: (each[1] == _IN_ANY_STATE, each[0]))[1],
    )


def _shut_in_grade(shut_in: ShutIn, link: int, distances: Table) -> tuple[Table, tuple[float, str]]:
    """At some distances along a segment; and the highest, with the words for its state."""
    shares = distances / (shut_in.system.segments[link].length or np.inf)
    # A valve's two sides have one distance, and may lie in different stretches.
    shares = np.clip(shares + np.where(np.diff(shares, prepend=-1) > 0, -_BESIDE, _BESIDE), 0, 1)
    grade, highest = np.full(len(shares), np.nan), (-np.inf, AT_REST)
    for energies, first, last in shut_in.stretches_in(link):
        for cause, energy in energies.items():
            grade = np.fmax(grade, np.where((shares >= first) & (shares <= last), energy, np.nan))
            if energy > highest[0]:
                highest = float(energy), _IN_ANY_STATE if cause.is_column else cause.name
    return grade, highest


def _drops_in(state: SolvedState, link: int) -> Iterator[Jump]:
    """Distances are from the segment's start."""
    points, graph, energy = state.points, state.graph, state.points.energy[:, 0]
    for outlet, sized in points.fittings_in(link):
        before, after = energy[outlet - 1 : outlet + 1]
        if (sized.fitting.is_equipment or sized.fitting.is_named) and abs(before - after) > HEAD_SLACK:
            yield Jump(points.distance[outlet, 0], (before + after) / 2, abs(before - after), sized.fitting.name)
    if (surplus := state.grade.hydraulics.surplus[link, 0]) > HEAD_SLACK:
        is_backward = state.flows.flow[link, 0] < 0
        end = (graph.from_node if is_backward else graph.to_node)[link]
        place = 0.0 if is_backward else graph.system.segments[link].length
        yield Jump(place, state.hydraulics.energy[end, 0] + surplus / 2, surplus, "throttled")


def _pump_label(graph: Graph, index: int) -> str:
    pump = graph.system.pumps[index]
    if not pump.is_placed:
        return "Pump, put at the start"
    return f"Pump {pump.name}" if len(graph.system.pumps) > 1 else "Pump"


def _drawn_on_ground(graph: Graph, link: int, rows: Table) -> Table:
    """A segment's rows with its rating, and with every point of its profile put in."""
    segment = graph.system.segments[link]
    rows[:, -1] = (
        rating.pressure / graph.system.specific_weight if (rating := graph.system.rating_of(segment)) else np.nan
    )
    if not (ground := segment.ground):
        return rows
    distances = segment.length * np.clip(ground.shares, 1e-9, 1 - 1e-9)
    grades = (np.interp(distances, rows[:, 0], column) for column in rows[:, 2:].T)
    added = np.column_stack([distances, ground.elevations, *grades])
    return np.insert(rows, np.searchsorted(rows[:, 0], distances, side="right"), added, axis=0)


def _passages(graph: Graph, first: int, links: Iterable[int]) -> Iterator[Passage]:
    for link in links:
        other = graph.other_end(link, first)
        yield link, first, other
        first = other


def _through(state: SolvedState, names: Sequence[str]) -> tuple[int, list[int]]:
    """The first node and the links of the shortest way through these stations, with the flow if it can."""
    import networkx

    graph, ways = state.graph, networkx.DiGraph()
    flows = [*state.flows.flow[:, 0], *(pump.duty.flow for pump in state.pumps)]
    for link in sorted(range(len(flows)), key=lambda link: abs(flows[link])):
        ends = int(graph.from_node[link]), int(graph.to_node[link])
        length = 1 + float(graph.system.segments[link].length) if link < len(graph.segments) else 1.0
        for start, end, sign in ((*ends, 1), (*ends[::-1], -1)):
            ways.add_edge(start, end, link=link, weight=length * (1 if sign * flows[link] > 0 else 1e3))
    places = {station.name: index for index, station in enumerate(graph.system.stations)}
    ways.add_nodes_from(places.values())
    links = []
    for one, other in pairwise(names):
        if not networkx.has_path(ways, places[one], places[other]):
            raise input_error("--route", f"no segments join {quote(one)} to {quote(other)}; name others")
        path = networkx.shortest_path(ways, places[one], places[other], weight="weight")
        links += [ways.edges[pair]["link"] for pair in pairwise(path)]
    return places[names[0]], links

"""A system to its graph."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from pumpcalc.model.fittings import FlowCoefficient
from pumpcalc.model.graph import EndReducers, Graph, LabelParts, Zones
from pumpcalc.model.pipework import SizedSegment
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import ZERO, Indices, Real, Table, filled, stacked
from pumpcalc.solve.pipes.joints import branches_of, flowing_segments_at
from pumpcalc.solve.pipes.law import segment_arrays
from pumpcalc.solve.pipes.sized import size_segments


def graph_of(system: System, label_parts: LabelParts) -> Graph:
    """`label_parts` is the kernel's own way to find which nodes are joined. A pump with no place comes first."""
    stations, segments = system.stations, size_segments(system)
    station_of, from_node, to_node = _nodes_and_links(system)
    count, pumps = len(station_of), slice(len(segments), None)

    def marked(nodes: Sequence[int]) -> Table:
        mask = np.zeros(count, dtype=bool)
        mask[nodes] = True
        return mask

    fixed = {node: station for node, station in enumerate(stations) if station.kind != "junction"}
    tanks = {node: station.level for node, station in fixed.items() if station.is_still}
    has_fixed_head = marked(list(fixed))
    is_at_pump = marked([pump.at for pump in system.pumps if pump.at is not None] + [*range(len(stations), count)])
    is_closed = np.array([each.is_closed for each in system.segments] + [pump.is_off for pump in system.pumps])
    zones = zones_of(label_parts, from_node, to_node, has_fixed_head, ~is_closed[: len(segments)])
    is_suction, is_discharge = (marked(zones.of_node[end[pumps]].tolist()) for end in (from_node, to_node))
    is_pumped = ~has_fixed_head & (is_discharge | ~is_suction)[zones.of_node]
    elevation = stacked([station.elevation for station in stations])[station_of]
    heads = {node: system.gauge_head(each.pressure) for node, each in fixed.items() if each.pressure is not None}
    outflows = {
        node: 1.0 if station.emitter else station.demand
        for node, station in enumerate(stations)
        if station.emitter or (station.demand is not None and station.kind != "main")
    }
    meeting = flowing_segments_at(system)
    return Graph(
        system=system,
        segments=segments,
        arrays=segment_arrays(system, segments),
        detailed=[index for index, sized in enumerate(segments) if _is_detailed(sized)],
        end_reducers=_end_reducers(segments),
        label_parts=label_parts,
        zones=zones,
        meeting=meeting,
        branches=branches_of(system, meeting),
        dead_legs=np.array(sorted(set(range(len(segments))).difference(*meeting)), dtype=int),
        from_node=from_node,
        to_node=to_node,
        is_closed=is_closed,
        station_of=station_of,
        elevation=elevation,
        surface=elevation + filled(count, tanks, 0.0),
        distance=_distances(system)[station_of],
        has_fixed_head=has_fixed_head,
        fixed_head=filled(count, heads, np.nan),
        is_main=marked([node for node, station in fixed.items() if station.kind == "main"]),
        is_moving=~marked(list(tanks)) & system.counts_velocity_head,
        is_at_pump=is_at_pump,
        is_pumped=is_pumped,
        delivers=filled(count, outflows, 0.0) > 0,
        min_pressure=_min_pressures(system, station_of, is_pumped & ~is_at_pump),
    )


def _nodes_and_links(system: System) -> tuple[Indices, Indices, Indices]:
    """Each node's station, and each link's two nodes."""
    station_of = list(range(len(system.stations)))
    from_node, to_node = [each.start for each in system.segments], [each.finish for each in system.segments]
    sides: dict[int, tuple[int, int]] = {}
    for at in dict.fromkeys(pump.at or 0 for pump in system.pumps if not pump.ends):
        # What the station says of itself holds at the suction, unless the pump discharges straight into it.
        second, moved = len(station_of), from_node if at in from_node else to_node
        sides[at] = (at, second) if moved is from_node else (second, at)
        moved[:] = [second if node == at else node for node in moved]
        station_of.append(at)
    for pump in system.pumps:
        suction, discharge = pump.ends or sides[pump.at or 0]
        from_node.append(suction)
        to_node.append(discharge)
    return np.array(station_of), np.array(from_node), np.array(to_node)


def zones_of(label_parts: LabelParts, from_node: Indices, to_node: Indices, is_fixed: Table, joins: Table) -> Zones:
    """The zones that are made by the links which `joins` marks. It may stop short of the pumps, or take them in."""
    start, finish = from_node[: len(joins)], to_node[: len(joins)]
    is_inner = ~is_fixed[start] & ~is_fixed[finish]
    of_node = label_parts(len(is_fixed), start[joins & is_inner], finish[joins & is_inner])
    of_link = of_node[np.where(is_fixed[start], finish, start)]
    boundaries = defaultdict(list, {int(of_node[node]): [node] for node in is_fixed.nonzero()[0].tolist()})
    for link in (joins & ~is_inner).nonzero()[0].tolist():
        ends = [int(node) for node in (start[link], finish[link]) if is_fixed[node]]
        if len(ends) == 2:
            of_link[link] = len(is_fixed) + link
        boundaries[int(of_link[link])] += ends
    return Zones(of_node, of_link, {zone: sorted(set(nodes)) for zone, nodes in boundaries.items()})


def vessel_tee(graph: Graph) -> dict[int, int]:
    """The node at which a closed loop's one vessel joins it, with that vessel's. No pump can raise the pressure there.

    It is empty for any other system, and where a valve keeps liquid from reaching the vessel.
    """
    if not graph.is_closed_loop or graph.has_fixed_head.sum() > 1:
        return {}
    node = vessel = int(graph.has_fixed_head.argmax())
    came_by = -1
    for _ in graph.segments:
        meets = ((graph.from_node == node) | (graph.to_node == node)) & ~graph.is_closed
        onward = [link for link in meets.nonzero()[0].tolist() if link != came_by]
        if len(onward) != 1:
            return {node: vessel} if onward and came_by >= 0 else {}
        if (came_by := onward[0]) >= len(graph.segments):
            break
        if any(each.is_called_one_way or each.regulates for each in graph.segments[came_by].segment.fittings):
            break
        node = graph.other_end(came_by, node)
    return {}


def _distances(system: System) -> Table:
    if not system.form.has_distances:
        return np.full((len(system.stations), 1), np.nan)
    return stacked([ZERO, *(segment.length for segment in system.segments)]).cumsum(axis=0)


def _min_pressures(system: System, station_of: Indices, takes_common: Table) -> Table:
    """A station's own, or else the file's common one; or more, where an emitter's `min_flow` takes more."""
    given = {
        index: system.gauge_head(station.min_pressure)
        for index, station in enumerate(system.stations)
        if station.min_pressure is not None
    }
    own = filled(len(system.stations), given, np.nan)[station_of]
    if system.min_pressure is not None:
        own = np.where(np.isnan(own) & takes_common[:, None], system.gauge_head(system.min_pressure), own)
    emitters = ((node, each.emitter) for node, each in enumerate(system.stations) if each.emitter)
    for_flows = {node: emitter.min_head for node, emitter in emitters if emitter.min_flow is not None}
    return np.fmax(own, filled(len(station_of), for_flows, np.nan)) if for_flows else own


def _is_detailed(sized: SizedSegment) -> bool:
    return sized.segment.ground is not None or any(
        each.fitting.is_placed or each.reducers or isinstance(each.fitting.rule, FlowCoefficient)
        for each in sized.fittings
    )


def _end_reducers(segments: Sequence[SizedSegment]) -> EndReducers | None:
    narrowing: dict[int, Real] = {}
    k: dict[int, Real] = defaultdict(float)
    for index, sized in enumerate(segments):
        for reducer in (reducer for each in sized.fittings for reducer in each.reducers if reducer.end):
            is_finish = reducer.end == "finish"
            end = index + len(segments) if is_finish else index
            if reducer.meets == "pump" and not reducer.fault:
                nozzle = reducer.downstream if is_finish else reducer.upstream
                narrowing.setdefault(end, sized.segment.diameter / nozzle)
            elif reducer.meets == "pipe":
                k[end] = k[end] + (reducer.k if is_finish else reducer.backward_k)
    if not narrowing and not k:
        return None
    return EndReducers(filled(2 * len(segments), narrowing, 1.0), filled(2 * len(segments), k, 0.0))

"""Given a pump's flow, the segment whose own flow follows from it, and where a surplus can so be throttled."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from pumpcalc.physics.arrays import Real, Table, by_case, decided, decided_rows, known, rows_where
from pumpcalc.solve.grade.points import pumped_segments
from pumpcalc.solve.kernels.network.engine.build import zones
from pumpcalc.solve.kernels.network.engine.tables import Network, NetworkState, is_open
from pumpcalc.solve.kernels.network.failures import sealed_zones
from pumpcalc.solve.kernels.network.shared_run import SharedRun
from pumpcalc.solve.pipes.law import falls_short


class RouteEnd(NamedTuple):
    """`flow` is in m³/s, once every branch has its own."""

    segment: int
    flow: Real


def route_end_of(network: Network, link: int, state: NetworkState) -> RouteEnd | None:
    """From the `state` in which the pump of this link passes its flow. None if throttling would move the flows."""
    for find in (_beside_short_branch, _end_of_only_path, _shared_valve):
        if (end := find(network, link, state)) and not _moves_flows(network, link, end.segment, state):
            return end
    return None


def shared_run_past(network: Network, link: int, state: NetworkState, segment: int) -> SharedRun | None:
    """That which follows, if the route's end is a `segment` beside a branch."""
    only_path = _end_of_only_path(network, link, state)
    end = only_path.segment if only_path else _last_way_out(network, link, _with_control_valves(network))[0]
    if end is None or end == segment:
        return None
    given = _given_flows(network, link)
    given[[segment, end]] = True
    zone, is_sealed = sealed_zones(network, given)
    past = (network.to_node if decided(by_case(state.flow[segment] > 0)) else network.from_node)[segment]
    inside = is_sealed & (zone == zone[past])
    starts, finishes = inside[network.from_node], inside[network.to_node]
    entering = (given & (starts != finishes) & ~np.isin(np.arange(len(given)), end)).nonzero()[0]
    has_regulator = network.regulators and starts[network.regulators.links].any()
    if starts[end] == finishes[end] or has_regulator or starts[entering[entering != segment]].any():
        return None
    valves = np.array(_with_control_valves(network), dtype=int)
    is_own = (starts[valves] & finishes[valves]) | (valves == end)
    is_on_way = (abs(state.flow[valves]) > abs(state.flow[segment]) * (1 - 1e-6)) & ~is_own[:, None]
    has_first_valve = bool(is_own.any()) and not decided(by_case(is_on_way.any(axis=0)))
    return SharedRun(entering, inside[: len(network.graph.station_of)], end, has_first_valve)


def is_short(network: Network, state: NetworkState) -> Table:
    """Marks the links that lack some of their fixed flow."""
    short: Table = falls_short(state.flow, network.fixed_flow)
    return short


def _beside_short_branch(network: Network, link: int, state: NetworkState) -> RouteEnd | None:
    """A branch that rejoins the free path can get more only if that path is throttled between its two ends."""
    zone, _ = sealed_zones(network, _given_flows(network, link))
    rejoins = zone[network.from_node] == zone[network.to_node]
    if not (branches := decided_rows(is_short(network, state) & rejoins[:, None]).nonzero()[0]).size:
        return None
    segment, inside = _last_way_out(network, link, rows_where(state.flow[: len(network.graph.segments)] != 0), branches)
    return None if segment is None else _less_what_branches_lack(network, state, segment, inside)


def _end_of_only_path(network: Network, link: int, state: NetworkState) -> RouteEnd | None:
    is_free = ~_given_flows(network, link) & (network.min_flow < network.max_flow).any(axis=1)
    stops = network.is_fixed | np.isin(np.arange(len(network.is_fixed)), network.graph.has_fixed_head.nonzero())
    zone = zones(network, is_free, stops)
    inside = (zone == zone[network.to_node[link]]) & ~stops
    outward = is_free & inside[network.from_node] & stops[network.to_node]
    inward = is_free & inside[network.to_node] & stops[network.from_node]
    # A check valve that lets nothing in is no path.
    may_reverse = (network.min_flow < 0).any(axis=1)
    paths = (outward | (inward & may_reverse)).nonzero()[0].tolist()
    if len(paths) != 1 or paths[0] >= len(network.graph.segments) or inside[network.from_node[link]]:
        return None
    is_topped_up = by_case((state.flow[inward & ~may_reverse] > 0).any(axis=0))
    return None if decided(is_topped_up) else _less_what_branches_lack(network, state, paths[0], inside)


def _shared_valve(network: Network, link: int, state: NetworkState) -> RouteEnd | None:
    """The last segment that has a control valve, and that all of several paths must pass."""
    segment, _ = _last_way_out(network, link, _with_control_valves(network))
    if segment is None or decided(by_case(is_short(network, state).any(axis=0))):
        return None
    return RouteEnd(segment, by_case(state.flow[segment]))


def _with_control_valves(network: Network) -> list[int]:
    segments = network.system.segments
    return [i for i in network.graph.detailed if any(f.takes_surplus for f in segments[i].fittings)]


def _last_way_out(
    network: Network, link: int, segments: Iterable[int], beside: Iterable[int] = ()
) -> tuple[int | None, Table]:
    """The last of the `segments` that all of the pump's free flow must pass, and the nodes that lie ahead of it.

    It stands short of where the branches `beside` it rejoin.
    """
    given, rejoining = _given_flows(network, link), network.to_node[list(beside)]
    last, ahead = None, np.zeros(len(network.is_fixed), dtype=bool)
    for index in (index for index in segments if not given[index]):
        zone, is_sealed = sealed_zones(network, given | (np.arange(len(given)) == index))
        inside = is_sealed & (zone == zone[network.to_node[link]])
        is_way_out = inside[network.from_node[index]] != inside[network.to_node[index]]
        if is_way_out and not inside[[network.from_node[link], *rejoining]].any() and inside.sum() > ahead.sum():
            last, ahead = index, inside
    return last, ahead


def _less_what_branches_lack(network: Network, state: NetworkState, segment: int, inside: Table) -> RouteEnd | None:
    """Each branch out of the nodes `inside` that is short of its flow will draw the rest from this segment."""
    branches = known(network.fixed_flow).any(axis=1) & inside[network.from_node] & ~inside[network.to_node]
    lacking = (network.fixed_flow - state.flow)[branches].sum(axis=0)
    sign = 1 if inside[network.from_node[segment]] else -1
    flow = sign * state.flow[segment] - lacking
    return (
        RouteEnd(segment, by_case(sign * np.maximum(flow, 0.0))) if decided(by_case(flow > -1e-6 * lacking)) else None
    )


def _moves_flows(network: Network, link: int, segment: int, state: NetworkState) -> bool:
    """Throttling raises all that lies ahead of it. That upsets a regulating valve there which has a way round it."""
    if not (valves := network.regulators):
        return False
    joins = np.array((network.min_flow < network.max_flow).any(axis=1))
    joins[[link, segment]] = False
    zone = zones(network, joins & ~_given_flows(network, link), network.is_fixed)
    stops = network.is_fixed | (zone != zone[network.to_node[link]])
    is_at_work = decided_rows(valves.reduces | ~is_open(state.law[valves.links])) & joins[valves.links]
    for index in valves.links[is_at_work].tolist():
        zone = zones(network, joins & (np.arange(len(joins)) != index), stops)
        if zone[network.from_node[index]] == zone[network.to_node[index]]:
            return True
    return False


def leads_only_to(network: Network, segment: int, link: int) -> bool:
    """Whether a segment after the pump feeds the `link`, and nothing that has a choice of flow."""
    zone, is_sealed = sealed_zones(network, _given_flows(network, segment))
    start, finish = network.from_node[segment], network.to_node[segment]
    feeds_link = zone[finish] in zone[[network.from_node[link], network.to_node[link]]]
    is_free = np.isnan(network.fixed_flow[segment]).all() and pumped_segments(network.graph)[segment]
    return bool(is_free and feeds_link and is_sealed[finish] and zone[start] != zone[finish])


def _given_flows(network: Network, link: int) -> Table:
    given: Table = known(network.fixed_flow).any(axis=1)
    given[link] = True
    return given


def is_flow_determined(network: Network, link: int) -> bool:
    """Whether demands and fixed flows leave the pump of this link no choice of flow."""
    zone, is_sealed = sealed_zones(network, _given_flows(network, link))
    suction, discharge = network.from_node[link], network.to_node[link]
    return bool(zone[suction] != zone[discharge] and (is_sealed[suction] or is_sealed[discharge]))

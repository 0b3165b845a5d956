"""The path along which a head is spent, and the seven terms that add up along it."""

from __future__ import annotations

from typing import Any, NamedTuple, cast

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from pumpcalc.model.network import AtNodes, Ends, Hydraulics, Network, OperatingPoint, Route, State
from pumpcalc.physics.arrays import Indices, Mask, Real, Table, by_case
from pumpcalc.solve.network.engine.linear import flat
from pumpcalc.solve.network.nodes import flows_in, gauge_heads, has_fixed_head, outflows, pipes_at_nodes, surfaces
from pumpcalc.solve.pipes.law import TOLERANCE

_TRACE = 1e-200  # a score that only counts where there is no real flow to follow
_STILL, _PUMPED = 1e7, 1e9  # what it costs to pass a link at rest, and another pump


class Terms(NamedTuple):
    static: Real
    pressure: Real
    velocity: Real
    friction: Real
    fittings: Real
    equipment: Real
    throttle: Real


class _Tracer:
    """Follows the flow through the larger streams. Links are vertices too, since two may join the same nodes."""

    def __init__(self, network: Network, state: Hydraulics, pump_link: int | None) -> None:
        self.network, self.cases = network, np.arange(state.flow.shape[1])
        flow = state.flow[: network.first_outlet]
        cost = np.minimum((abs(flow).max(axis=0) / abs(flow)) ** 2, _STILL / 10)
        cost = np.where(flow == 0, _STILL, cost)
        cost[len(network.sized_segments) :] = _PUMPED
        is_still = (flow == 0) & (state.state[: len(flow)] == State.OPEN)
        is_still[len(network.sized_segments) :] = False
        forward, backward = (flow > 0) | is_still, (flow < 0) | is_still
        if pump_link is not None:
            forward[pump_link] = False
        self.nodes = len(network.station_of) * len(self.cases)
        from_node, to_node = (flat(end[: len(flow)], len(self.cases)) for end in (network.from_node, network.to_node))
        onward, back = np.flatnonzero(forward), np.flatnonzero(backward)
        self.links = np.concatenate([onward, back])
        self.upstream, self.downstream = (
            np.concatenate([from_node[onward], to_node[back]]),
            np.concatenate([to_node[onward], from_node[back]]),
        )
        self.cost = cost.ravel()[self.links]

    def trace(self, origin: Indices, score: Table, *, against: bool = False) -> tuple[Indices, Table]:
        """For each case, the node of highest score that the flow reaches, and the links on the way in flow order."""
        count, origins = len(self.cases), origin * len(self.cases) + self.cases
        start, end = (self.downstream, self.upstream) if against else (self.upstream, self.downstream)
        passes = np.repeat(~self.network.is_fixed, count)
        passes[origins] = True
        middle, size = self.nodes + np.arange(len(start)), self.nodes + len(start)
        kept = passes[start]
        ends = (
            np.concatenate([start[kept], middle]).astype(np.int32),
            np.concatenate([middle[kept], end]).astype(np.int32),
        )
        graph = sparse.csr_array((np.concatenate([self.cost[kept], self.cost]), ends), shape=(size, size))
        distance, before, _ = dijkstra(graph, indices=origins, min_only=True, return_predecessors=True)
        score = np.where(np.isfinite(distance[: self.nodes]).reshape(-1, count), score, 0.0)
        last = np.where(score.max(axis=0) > 0, score.argmax(axis=0), origin)
        steps, here = [], last * count + self.cases
        while (moving := here != origins).any():
            through = np.where(moving, before[here], self.nodes)
            steps.append(np.where(moving, self.links[through - self.nodes] // count, -1))
            here = np.where(moving, before[through], here)
        return last, np.array(steps if against else steps[::-1], dtype=int).reshape(-1, count)

    def only(self, nodes: Indices) -> Table:
        return cast(Table, np.arange(len(self.network.station_of))[:, None] == nodes)


def find_route(settled: OperatingPoint, pipes: AtNodes) -> Route:
    """From the greatest source, through the pump and what governs it, to the greatest outflow or back to the start."""
    network, state = settled.network, settled.at_total or settled.state
    leaving, count = outflows(network, state), state.flow.shape[1]
    pump = None if settled.pump is None else network.pump_link(settled.pump)
    tracer = _Tracer(network, state, pump)
    if pump is None:
        first = leaving.argmin(axis=0)
        last, links = tracer.trace(first, leaving)
        return Route(links, first, last)

    suction, onward = (np.full(count, end[pump]) for end in (network.from_node, network.to_node))
    first, supply = tracer.trace(suction, np.maximum(-leaving, has_fixed_head(network)[:, None] * _TRACE), against=True)
    parts, goes_on = [np.full((1, count), pump)], np.ones(count, dtype=bool)
    if settled.governor is not None:
        is_link = (settled.governor >= 0) & (settled.governor < len(network.from_node))
        link = np.where(is_link, settled.governor, 0)
        is_forward = state.flow[link, tracer.cases] >= 0
        before, after = (
            np.where(is_forward == way, network.from_node[link], network.to_node[link]) for way in (True, False)
        )
        target = np.where(
            is_link, before, np.where(settled.governor < 0, onward, settled.governor - len(network.from_node))
        )
        reached, links = tracer.trace(onward, tracer.only(target))
        is_link &= reached == target
        parts += [links, np.where(is_link, link, -1)[None]]
        onward = np.where(is_link, after, reached)
        goes_on = is_link | (settled.governor < 0) | (settled.route_end is not None)
    round_trip = _TRACE * (tracer.only(suction) + 2.0 * (tracer.only(first) & (pipes.flow > 0)))
    last, links = tracer.trace(onward, np.maximum(leaving, round_trip) * (goes_on & ~network.is_fixed[onward]))
    is_loop = last == suction
    return Route(
        np.concatenate([np.where(is_loop, -1, supply), *parts, links]), np.where(is_loop, suction, first), last
    )


def throttles(network: Network, state: Hydraulics) -> Table:
    """The head that a valve takes in each segment, beyond the segment's own losses."""
    flows, rows = flows_in(network, state), slice(len(network.sized_segments))
    taken = (
        np.sign(flows.flow) * (state.energy[network.from_node[rows]] - state.energy[network.to_node[rows]]) - flows.loss
    )
    return np.where((state.state[rows] >= State.FIXED_FLOW) & (flows.flow != 0) & (taken > TOLERANCE), taken, 0.0)


def terms_along(route: Route, settled: OperatingPoint, ends: Ends) -> Terms:
    """NaN with no one pump, or where they do not add up to its head, as when another pump is on the way."""
    network, state = settled.network, settled.at_total or settled.state
    flows, cases = flows_in(network, state), np.arange(state.flow.shape[1])
    pipes = pipes_at_nodes(network, state, flows, ends)
    is_segment = (route.links >= 0) & (route.links < len(network.sized_segments))

    def gained(values: Table) -> Table:
        values = np.broadcast_to(values, state.energy.shape)
        return values[route.last, cases] - values[route.first, cases]

    def lost(values: Real) -> Table:
        values = np.broadcast_to(values, flows.flow.shape)
        return cast(Table, (values[route.links * is_segment, cases] * is_segment).sum(axis=0))

    level, gauge = surfaces(network), gauge_heads(network, state, pipes)
    kinetic = gained(state.energy + pipes.ahead - level - gauge)
    losses = lost(flows.friction_loss), lost(flows.fitting_loss) - gained(pipes.ahead), lost(flows.equipment_loss)
    terms = [gained(level), gained(gauge), np.where(abs(kinetic) > TOLERANCE / 100, kinetic, 0.0), *losses]
    terms.append(lost(throttles(network, state)))
    adds_up = (abs(sum(terms) - settled.total) < 1e-5) & (settled.pump is not None)
    return Terms(*(by_case(np.where(adds_up, term, np.nan)) for term in terms))


def route_names(network: Network, route: Route, is_sound: Mask) -> Any:
    """The names of its segments for each case, or None."""
    names = np.full(route.links.shape[1], None, dtype=object)
    known_routes: dict[bytes, tuple[str, ...]] = {}
    for case in np.flatnonzero(np.broadcast_to(is_sound, len(names))):
        links = route.links[:, case]
        if (key := links.tobytes()) not in known_routes:
            known_routes[key] = tuple(
                network.link_name(link) for link in links.tolist() if 0 <= link < len(network.sized_segments)
            )
        names[case] = known_routes[key]
    return by_case(names)

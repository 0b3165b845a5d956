"""Which pipe a node's static pressure is taken in: the one that brings it most flow, or else takes most away."""

import numpy as np

from pumpcalc.model.graph import Graph
from pumpcalc.model.pipework import SegmentFlow
from pumpcalc.physics.arrays import Indices, Table
from pumpcalc.solve.kernels.network.engine.tables import Ends

_ROUNDING = 1e-9


def ends_at(graph: Graph, nodes: Indices) -> Ends:
    count, system = len(graph.segments), graph.system
    place = np.full(len(graph.station_of), -1)
    place[nodes] = np.arange(len(nodes))
    at_node, every = np.concatenate([graph.from_node[:count], graph.to_node[:count]]), np.arange(2 * count)
    for index, pump in enumerate(system.pumps):
        # A jet or a pipe end at which a pump stands takes its velocity from the pipe on the pump's other side.
        if pump.at is not None and system.stations[pump.at].kind in ("pipe", "jet") and pump.at not in at_node:
            shared = np.flatnonzero(at_node == sum(graph.pump_nodes(index)) - pump.at)
            at_node, every = np.append(at_node, [pump.at] * len(shared)), np.append(every, every[shared])
    order = np.flatnonzero(place[at_node] >= 0)
    order = order[np.argsort(place[at_node[order]], kind="stable")]
    owner, kept = place[at_node[order]], every[order]
    firsts = np.flatnonzero(np.diff(owner, prepend=-1))
    return Ends(nodes, firsts, owner, kept % count, np.where(kept >= count, 1.0, -1.0)[:, None])


def _greatest(ends: Ends, values: Table, otherwise: float) -> Table:
    """For each node, among its ends."""
    table = np.full((len(ends.nodes), values.shape[1]), otherwise)
    if len(values):
        table[ends.owner[ends.firsts]] = np.maximum.reduceat(values, ends.firsts)
    return table


def feeders(ends: Ends, flows: SegmentFlow) -> Table:
    """Each node's end, or -1. Of two with equal flows it is the faster, whose pressure is the lower."""
    arriving = ends.sign * flows.flow[ends.segment]
    is_fed = (_greatest(ends, arriving, 0.0) > 0)[ends.owner]
    rank = np.where(is_fed, arriving, -arriving)
    is_greatest = rank >= _greatest(ends, rank, 0.0)[ends.owner] * (1 - _ROUNDING)
    speed = np.where(is_greatest, flows.velocity[ends.segment], -1.0)
    is_chosen = speed >= _greatest(ends, speed, 0.0)[ends.owner]
    # Among ends that are alike, the last segment's is taken.
    place = _greatest(ends, np.where(is_chosen, 2 * ends.segment[:, None] + (ends.sign > 0), -1), -1).astype(int)
    return np.where(place < 0, -1, place // 2 + place % 2 * len(flows.velocity))

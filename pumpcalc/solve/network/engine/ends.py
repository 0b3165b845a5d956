"""Which pipe a node's static pressure is taken in: the one that brings it most flow, or else takes most away."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

import numpy as np

from pumpcalc.model.network import AtNodes, Ends
from pumpcalc.model.pipework import SegmentFlow, SizedSegment
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Indices, Real, Table, filled
from pumpcalc.solve.pipes.grade_points import nozzle_bore

_ROUNDING = 1e-9


def ends_at(
    system: System, sized_segments: Sequence[SizedSegment], from_node: Indices, to_node: Indices, nodes: Indices
) -> Ends:
    count = len(sized_segments)
    place = np.full(max(from_node.max(), to_node.max(), len(system.stations), *nodes[-1:]) + 1, -1)
    place[nodes] = np.arange(len(nodes))
    at_node, every = np.concatenate([from_node[:count], to_node[:count]]), np.arange(2 * count)
    for link, pump in enumerate(system.pumps, count):
        # A pump that stands at a jet or a held point takes the velocity there from its one pipe, as in a line.
        if pump.at is not None and system.stations[pump.at].kind in ("pipe", "jet") and pump.at not in at_node:
            shared = np.flatnonzero(at_node == from_node[link] + to_node[link] - pump.at)
            at_node, every = np.append(at_node, [pump.at] * len(shared)), np.append(every, shared)
    order = np.flatnonzero(place[at_node] >= 0)
    order = order[np.argsort(place[at_node[order]], kind="stable")]
    owner, kept = place[at_node[order]], every[order]
    narrowing: dict[int, Real] = {}
    reducer_k: dict[int, Real] = {}
    for index, sized in enumerate(sized_segments if len(nodes) else ()):
        for sized_fitting in sized.fittings:
            for reducer in sized_fitting.reducers:
                at = index + count * (reducer.end == "finish")
                if reducer.end and (bore := nozzle_bore(sized, reducer.end)) is not None:
                    narrowing[at] = (sized.segment.diameter / bore) ** 4
                elif reducer.meets == "pipe":
                    reducer_k[at] = reducer_k.get(at, 0.0) + (
                        reducer.k if reducer.end == "finish" else reducer.backward_k
                    )
    firsts = np.flatnonzero(np.diff(owner, prepend=-1))
    sign = np.where(kept >= count, 1.0, -1.0)[:, None]
    tables = filled(2 * count, narrowing, 1.0)[kept], filled(2 * count, reducer_k, 0.0)[kept]
    return Ends(nodes, firsts, owner, kept % count, sign, *tables)


def _greatest(ends: Ends, values: Table, otherwise: float) -> Table:
    """For each node, among its ends."""
    table = np.full((len(ends.nodes), values.shape[1]), otherwise)
    if len(values):
        table[ends.owner[ends.firsts]] = np.maximum.reduceat(values, ends.firsts)
    return table


def feeders(ends: Ends, flows: SegmentFlow) -> Table:
    """Marks each node's end. Of two with equal flows it is the faster, whose pressure is the lower."""
    arriving = ends.sign * flows.flow[ends.segment]
    is_fed = (_greatest(ends, arriving, 0.0) > 0)[ends.owner]
    rank = np.where(is_fed, arriving, -arriving)
    is_greatest = rank >= _greatest(ends, rank, 0.0)[ends.owner] * (1 - _ROUNDING)
    speed = np.where(is_greatest, flows.velocity[ends.segment], -1.0)
    return cast(Table, speed >= _greatest(ends, speed, 0.0)[ends.owner])


def at_nodes(ends: Ends, flows: SegmentFlow, chosen: Table) -> AtNodes:
    def of_feeder(values: Table, otherwise: float = 0.0) -> Table:
        return _greatest(ends, np.where(chosen, values, otherwise), otherwise)

    velocity_head, arriving = flows.velocity_head[ends.segment], ends.sign * flows.flow[ends.segment]
    return AtNodes(
        kinetic_head=of_feeder(flows.kinetic_head[ends.segment] * ends.narrowing),
        velocity_head=of_feeder(velocity_head * ends.narrowing),
        ahead=of_feeder(np.where(arriving > 0, velocity_head * ends.reducer_k, 0.0)),
        flow=of_feeder(abs(arriving)),
        segment=of_feeder(ends.segment[:, None], -1).astype(int),
    )

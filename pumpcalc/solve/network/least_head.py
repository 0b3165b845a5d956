"""The least head at which a pump gives every held branch its flow, and every node that it can raise its floor."""

from __future__ import annotations

from functools import partial
from typing import cast

import numpy as np

from pumpcalc.model.network import Network
from pumpcalc.physics.arrays import Indices, Real, Table, by_case
from pumpcalc.solve.network.engine.graph import with_head
from pumpcalc.solve.network.engine.laws import HIGHEST_HEAD
from pumpcalc.solve.network.engine.newton import Solver
from pumpcalc.solve.network.inside import crests_of, look_inside
from pumpcalc.solve.network.nodes import (
    every_end,
    flows_in,
    gauge_heads,
    has_fixed_head,
    least_pressures,
    min_heads,
    pipes_at_nodes,
)

_NUDGE = 1e-3  # m, for the slopes
_MET = 1e-9  # m
_CLEAR = 1e-7  # m
_LEAST_SLOPE = 1e-6
_TRIALS = 80


class _Margins:
    """A row for each link and then each node: how far above its need it is, with the pump at some head."""

    def __init__(self, network: Network, pump: int, solver: Solver, route_end: int | None) -> None:
        self.network, self.pump, self.solver, self.route_end = network, pump, solver, route_end
        self.ends, self.min_heads, self.has_fixed_head = every_end(network), min_heads(network), has_fixed_head(network)

    def __call__(self, head: Real) -> tuple[Table, Table]:
        """The margins, and the cases that have an answer at this head."""
        network = self.network
        state = self.solver.solve(with_head(network, self.pump, head))
        flows = flows_in(network, state)
        at_nodes = gauge_heads(network, state, pipes_at_nodes(network, state, flows, self.ends)) - self.min_heads
        at_nodes[self.has_fixed_head] = np.nan
        if (link := self.route_end) is not None:
            # As in a line, the end's least pressure holds at its inlet, ahead of the throttling.
            end = next(node for node in (network.to_node[link], network.from_node[link]) if self.has_fixed_head[node])
            inlet = state.energy[end] + state.drive[link] - network.elevation[end]
            moving = network.system.counts_velocity_head and not network.is_fixed[end]
            at_nodes[end] = inlet - moving * flows.kinetic_head[link] - least_pressures(network)[end]
        # Short of its flow, a branch has no head to spare, so the share that it lacks stands in.
        at_links = state.drive - np.where(network.fixed_flow == 0, np.nan, 1 - state.flow / network.fixed_flow)
        for link in (index for index, sized in enumerate(network.sized_segments) if sized.segment.ground):
            for grade_point, above in crests_of(look_inside(network, state, flows, link)):
                at_links[link] = np.fmin(at_links[link], above - grade_point.min_head)
        margins = np.concatenate([at_links, at_nodes])
        return np.where(np.isnan(margins), np.inf, margins), state.converged & ~state.unmet.any(axis=0)


def least_head(network: Network, pump: int, solver: Solver, route_end: int | None) -> tuple[Table, Indices]:
    """The head for each case, or infinity, and the row of the margin that sets it, or -1.

    Each margin is followed to 0 along its slope, and the highest of those heads is tried next. That is exact at once
    where the flows are fixed; elsewhere a bracket keeps it safe.
    """
    margins = _Margins(network, pump, solver, route_end)
    (lower, _), (highest, _) = margins(0.9 * HIGHEST_HEAD), margins(HIGHEST_HEAD)
    # What the pump cannot raise is left to the warnings. What levels off, as behind a reducing valve, goes that far.
    is_level = abs(highest - lower) < 1e-5
    allowance = np.where(highest >= _CLEAR, 0.0, np.where(is_level, _CLEAR - highest, np.inf))
    cases = highest.shape[1]
    low, high = np.full(cases, -HIGHEST_HEAD), np.full(cases, HIGHEST_HEAD)
    roots = _roots(HIGHEST_HEAD, highest + allowance, (highest - lower) / (0.1 * HIGHEST_HEAD))
    head, done, governor = high, np.zeros(cases, dtype=bool), np.full(cases, -1)
    for _ in range(_TRIALS):
        trial = roots.max(axis=0)
        halfway = np.where((low < 0) & (high > 0), 0.0, (low + high) / 2)
        head = np.where(done, head, np.where((low < trial) & (trial < high), trial, halfway))
        (below, _), (here, is_sound) = margins(by_case(head - _NUDGE)), margins(by_case(head))
        roots = _roots(head, here + allowance, (here - below) / _NUDGE)
        scale, trial = 1 + abs(head) / 100, roots.max(axis=0)
        suffices = is_sound & ((here + allowance).min(axis=0) >= -_MET * scale)
        low, high = np.where(suffices, low, head), np.where(suffices, head, high)
        is_idle = np.isinf(trial) & (head <= 0)
        ends = ~done & ((suffices & ((trial > head - 10 * _MET * scale) | is_idle)) | (high - low < _MET * scale))
        governor = np.where(ends & np.isfinite(trial), _first_by_name(network, roots >= trial - _CLEAR), governor)
        done |= ends
        if done.all():
            break
    is_beyond = (highest < 0) & ~is_level & (highest > lower)
    if (beyond := is_beyond.any(axis=0)).any():
        furthest = np.where(is_beyond, highest, 0.0).argmin(axis=0)
        high, governor = np.where(beyond, np.inf, high), np.where(beyond, furthest, governor)
    return high, governor


def _roots(head: Real, margins: Table, slopes: Table) -> Table:
    return np.where((slopes > _LEAST_SLOPE) & np.isfinite(margins + slopes), head - margins / slopes, -np.inf)


def governor_name(network: Network, index: int) -> str:
    links = len(network.from_node)
    return network.link_name(index) if index < links else network.node_name(index - links)


def _first_by_name(network: Network, tied: Table) -> Indices:
    """So that the order of the file changes nothing."""
    rows = np.array(sorted(np.flatnonzero(tied.any(axis=1)).tolist(), key=partial(governor_name, network)))
    return cast(Indices, rows[tied[rows].argmax(axis=0)])

"""The one rule by which check valves, pumps, fixed drops, fixed flows and regulating valves change state.

A link has a drive under each law that may bind it: the head that would be left over at its flow. The least of them
counts. It is 0 in a link that flows freely, above 0 only at the most flow, and below 0 only where the link is shut.
"""

from typing import Any, NamedTuple

import numpy as np

from pumpcalc.physics.arrays import Table
from pumpcalc.solve.kernels.network.engine.isolated import IsolatedParts
from pumpcalc.solve.kernels.network.engine.laws import Laws, Linear
from pumpcalc.solve.kernels.network.engine.linear import Conductance
from pumpcalc.solve.kernels.network.engine.tables import Law, is_regulating

_SLACK = 1e-9  # m; a link switches only once it is this far on the wrong side
_FLOWING = np.array([Law.OPEN, Law.REDUCING, Law.SUSTAINING], dtype=np.int8)


class Drives(NamedTuple):
    open: Table
    reducing: Table
    sustaining: Table
    backward: Table

    @property
    def least(self) -> Table:
        return np.minimum(self.open, np.minimum(self.reducing, self.sustaining))

    def of(self, state: Table) -> Table:
        """Under the law that each link follows; 0 where its flow is set."""
        return np.choose(state, [self.open, self.backward, 0.0, 0.0, self.reducing, self.sustaining])


class Switches:
    """The links that can switch. Every table here has a row for each of them alone."""

    def __init__(self, laws: Laws) -> None:
        network, self.rows = laws.network, laws.switching
        self.from_node, self.to_node = network.from_node[self.rows], network.to_node[self.rows]
        self.least, self.most = network.min_flow[self.rows], network.max_flow[self.rows]
        self.forward_drop, self.backward_drop = laws.forward_drop[self.rows], laws.backward_drop[self.rows]
        self.is_set = self.least == self.most
        self.stops_at_rest = (self.least >= 0) | (self.forward_drop + self.backward_drop > 0)

    def within_bounds(self, state: Table) -> Table:
        """A state to start from, which may have been that of other bounds."""
        state = np.where((state == Law.FIXED_FLOW) & np.isinf(self.most), Law.OPEN, state)
        state = np.where((self.most <= 0) & (state != Law.SHUT), Law.BACKWARD, state)
        return np.where(self.is_set, np.where(self.most != 0, Law.FIXED_FLOW, Law.SHUT), state).astype(np.int8)

    def drives(self, near: Linear, energy: Table, flow: Table | None = None) -> Drives:
        """At the flows of `near`; or at others, by its slopes."""
        more = 0.0 if flow is None else flow[self.rows] - near.flow[self.rows]
        before, after = energy[self.from_node], energy[self.to_node]
        across = before - after - near.loss[self.rows] - near.slope[self.rows] * more
        reducing = near.max_energy - after - near.max_energy_slope * more
        sustaining = before - near.min_energy - near.min_energy_slope * more
        return Drives(across - self.forward_drop, reducing, sustaining, across + self.backward_drop)

    def following(
        self, state: Table, flow: Table, drives: Drives, isolated: IsolatedParts, head_trend: Table, noise: Table
    ) -> Table:
        """The state that each link should take, given what its present one has led to."""
        # An isolated part is taken to go further than any head in the network.
        far = 1e7 + 10 * abs(drives.open).max(axis=0, initial=0.0)
        flow, before, after = flow[self.rows], far * head_trend[self.from_node], far * head_trend[self.to_node]
        # Between two isolated parts whose heads move alike, the difference of heads means nothing.
        is_idle = (before == after) & (before != 0) & ((state == Law.SHUT) | (state == Law.FIXED_FLOW))
        is_idle &= isolated.part[self.from_node] != isolated.part[self.to_node]
        forward = np.array([drives.open + (before - after), drives.reducing - after, drives.sustaining + before])
        least, binding = forward.min(axis=0), _FLOWING[forward.argmin(axis=0)]
        is_shut, is_back = state == Law.SHUT, state == Law.BACKWARD
        flows_on = ~is_shut & ~is_back & (state != Law.FIXED_FLOW)
        changes: list[tuple[Table, Any]] = [
            (self.is_set | is_idle, state),
            (flows_on & (flow < -noise) & (self.stops_at_rest | (state != Law.OPEN)), Law.SHUT),
            (flows_on & (flow > self.most + noise), Law.FIXED_FLOW),
            (is_back & (flow > noise), Law.SHUT),
            (is_shut & (self.most > 0) & (least > _SLACK), binding),
            (is_shut & (self.least < 0) & (drives.backward + (before - after) < -_SLACK), Law.BACKWARD),
            (~is_shut & ~is_back & (flow >= -noise) & (least < -_SLACK), binding),
        ]
        return np.select([when for when, _ in changes], [np.int8(then) for _, then in changes], state)

    def conductance(self, near: Linear, energy: Table, state: Table, across: Table) -> Conductance:
        """Of every link. `across` is the head that each has to spare if it is open and has no fixed drop."""
        rows, ease = self.rows, 1 / near.slope
        base = near.flow + across * ease
        own = np.choose(state, [ease[rows], ease[rows], 0.0, 0.0, 1 / near.max_energy_slope, 1 / near.min_energy_slope])
        flowing = near.flow[rows] + self.drives(near, energy).of(state) * own
        base[rows] = np.where(state == Law.FIXED_FLOW, self.most, np.where(state == Law.SHUT, 0.0, flowing))
        ease[rows] = own
        if not is_regulating(state).any():
            return Conductance(base, ease, ease)
        at_from, at_to = ease, ease.copy()
        at_from[rows] *= state != Law.REDUCING
        at_to[rows] *= state != Law.SUSTAINING
        return Conductance(base, at_from, at_to)

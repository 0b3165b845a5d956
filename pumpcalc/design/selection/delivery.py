"""The flow that a system takes at each pump head. One sweep of it tells where any candidate would run unthrottled."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pumpcalc.answers.asking import solve
from pumpcalc.model.duty import Duty, FreeRun
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, Real, Table, by_parts, where
from pumpcalc.physics.roots import false_position
from pumpcalc.solve.pump.running import Running

_VALUES = 30_000  # heads times segments
_ALONG_CURVE = np.linspace(0, 1, 200)
_BOUNDLESS = 1e9  # m³/s


class Delivery(NamedTuple):
    heads: Table
    flows: Table

    def free_run(self, pump: Running) -> FreeRun:
        """At the highest flow that the system takes from this pump."""
        low, high = pump.flows
        flows = low + (high - low) * _ALONG_CURVE
        excess = np.interp(pump.head(flows), self.heads, self.flows) - flows
        if not len(taken := np.flatnonzero(excess > 0)):
            return FreeRun(NAN, np.False_, np.False_)
        if (last := taken[-1]) == len(flows) - 1:
            return FreeRun(high, np.False_, np.True_)
        share = excess[last] / (excess[last] - excess[last + 1])
        return FreeRun(flows[last] + share * (flows[last + 1] - flows[last]), np.True_, np.False_)


def delivery_of(system: System, index: int, duty: Duty, highest: Real) -> Delivery:
    """With this pump giving heads up to the `highest`, in m. They lie closest around the duty's."""
    count, total = int(np.clip(_VALUES // len(system.segments), 8, 150)), max(duty.total, 0.0)
    away = np.linspace(0, 1, count) ** 2
    heads = np.union1d(total * (1 - away), total + (highest - total) * away)

    def flow_at(head: Real) -> Real:
        pumps = list(system.pumps)
        pumps[index] = replace(pumps[index], head=head, in_series=1)
        solution = solve(replace(system, pumps=tuple(pumps)), "flow", find=false_position)
        flow = solution.state.pumps[index].duty.flow
        for failure in solution.findings.failures:  # nothing flows, or nothing limits the flow
            flow = where(failure.where, np.where(head > total, _BOUNDLESS, 0.0), flow)
        return flow

    return Delivery(heads, by_parts(flow_at, heads))

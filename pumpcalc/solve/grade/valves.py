"""Each valve at work: its drop, its choke limit and the Kv that it needs."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from pumpcalc.model.fittings import Drop, Fitting, FlowCoefficient
from pumpcalc.model.points import Points
from pumpcalc.model.state import Hydraulics, Valve
from pumpcalc.physics import losses
from pumpcalc.physics.arrays import NAN, ZERO, Real, Table, by_case, row, where
from pumpcalc.solve.pipes.law import TOLERANCE, loss_in

_BALANCING = Fitting("", Drop(0.0), is_control_valve=True, recovery=losses.USUAL_RECOVERY)


def valves_at_work(found: Hydraulics, points: Points, shares: Mapping[int, Table]) -> list[Valve]:
    """Every control valve, regulating valve and Cv, and each balancing valve that is implied, by segment.

    `shares` has the surplus head (m) that each has taken, by the row of its outlet.
    """
    segments = sorted({*points.graph.detailed, *found.balanced})
    return [valve for index in segments for valve in _valves_in(found, points, index, shares)]


def _valves_in(found: Hydraulics, points: Points, index: int, shares: Mapping[int, Table]) -> Iterator[Valve]:
    system, sized = points.graph.system, points.graph.segments[index]
    valves = [
        each
        for each in sized.fittings
        if each.fitting.recovery is not None or isinstance(each.fitting.rule, FlowCoefficient)
    ]
    if not valves and index not in found.balanced:
        return
    flow, rows = found.flows.of(index), points.rows_in(index)

    def in_flow_order(first: int, second: int) -> tuple[Real, Real]:
        one, other = row(points.head, first), row(points.head, second)
        return where(flow.flow < 0, other, one), where(flow.flow < 0, one, other)

    def at_work(fitting: Fitting, inlet_head: Real, loss: Real, throttle: Real, is_implied: bool = False) -> Valve:
        size, inlet = abs(flow.flow), system.absolute_pressure(inlet_head)
        drop = (loss + throttle) * system.specific_weight
        recovery = losses.USUAL_RECOVERY if fitting.recovery is None else fitting.recovery
        choked = losses.choked_drop(inlet, system.boiling_pressure, system.fluid.critical_pressure, recovery)
        acts = (loss + throttle > TOLERANCE) & (size > 0)
        sizing_drop = where(acts & (drop > choked), choked, drop)
        kv = losses.kv_needed(size, system.fluid.density, sizing_drop)
        kv = where(acts & np.isfinite(kv), kv, NAN)
        return Valve(fitting, index, is_implied, size, loss, throttle, inlet, drop, choked, acts, sizing_drop, kv)

    for outlet, each in points.fittings_in(index):
        if any(each is valve for valve in valves):
            share = by_case(shares[outlet]) if outlet in shares else ZERO
            yield at_work(each.fitting, in_flow_order(outlet - 1, outlet)[0], loss_in(each, flow), share)
    entering, leaving = in_flow_order(rows[0], rows[-1])
    for each in (valve for valve in valves if not valve.fitting.is_placed):
        # A Cv with no place is tried where its segment's pressure is lowest.
        loss = loss_in(each, flow)
        yield at_work(each.fitting, np.minimum(entering, leaving + loss), loss, ZERO)
    has_own = any(each.fitting.is_control_valve and not each.fitting.regulates for each in valves)
    if index in found.balanced and not has_own:
        yield at_work(replace(_BALANCING, name=sized.segment.name), leaving, ZERO, row(found.surplus, index), True)

"""Each valve at work: its drop, its choke limit and the Kv that it needs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from pumpcalc.model.fittings import Drop, Fitting, FlowCoefficient
from pumpcalc.model.pipework import SegmentFlow, SizedFitting
from pumpcalc.model.points import Points
from pumpcalc.model.state import Hydraulics, Valve
from pumpcalc.model.system import System
from pumpcalc.physics import losses
from pumpcalc.physics.arrays import NAN, ZERO, Real, Table, by_case, decided, row, where
from pumpcalc.solve.pipes.law import TOLERANCE, loss_in

_BALANCING = Fitting("", Drop(0.0), is_control_valve=True, recovery=losses.USUAL_RECOVERY)


def valves_at_work(found: Hydraulics, points: Points, shares: Mapping[int, Table]) -> list[Valve]:
    """Every control valve, regulating valve and Cv, and each balancing valve that is implied, by segment.

    `shares` has the surplus head (m) that each has taken, by the row of its outlet.
    """
    valves: list[Valve] = []
    for index in sorted({*points.graph.detailed, *found.balanced}):
        valves += _valves_in(found, points, index, shares)
        valves += _balancing_valve(found, points, index) if index in found.balanced else ()
    return valves


def _valves_in(found: Hydraulics, points: Points, index: int, shares: Mapping[int, Table]) -> Iterator[Valve]:
    fittings = points.graph.segments[index].fittings
    valves = [
        each for each in fittings if each.fitting.recovery is not None or isinstance(each.fitting.rule, FlowCoefficient)
    ]
    flow = found.flows.of(index)
    for each, outlet, inlet in inlet_heads(points, index, flow, valves):
        share = by_case(shares[outlet]) if outlet in shares else ZERO
        yield _at_work(points.graph.system, index, flow.flow, each.fitting, inlet, loss_in(each, flow), share)


def inlet_heads(
    points: Points, index: int, flow: SegmentFlow, fittings: Sequence[SizedFitting]
) -> Iterator[tuple[SizedFitting, int, Real]]:
    """Some fittings of a segment, each with its outlet's row or -1, and the gauge head (m) at which the flow enters."""
    for outlet, each in points.fittings_in(index):
        if any(each is fitting for fitting in fittings):
            yield each, outlet, _in_flow_order(points, flow.flow, outlet - 1, outlet)[0]
    rows = points.rows_in(index)
    for each in (fitting for fitting in fittings if not fitting.fitting.is_placed):
        # One with no place is tried where its segment's pressure is lowest.
        entering, leaving = _in_flow_order(points, flow.flow, rows[0], rows[-1])
        yield each, -1, np.minimum(entering, leaving + loss_in(each, flow))


def _balancing_valve(found: Hydraulics, points: Points, index: int) -> Iterator[Valve]:
    """It is implied where a branch has no control valve, and stands where the surplus was left."""
    system, branch = points.graph.system, points.graph.branches.get(index)
    segments = branch.segments if branch else [index]
    if any(each.takes_surplus for i in segments for each in system.segments[i].fittings):
        return
    fitting = replace(_BALANCING, name=system.segments[index].name)
    if segments[-1] != index and decided(row(found.surplus, segments[-1]) > TOLERANCE):
        index = segments[-1]
    flow, rows = row(found.flows.flow, index), points.rows_in(index)
    leaving = _in_flow_order(points, flow, rows[0], rows[-1])[1]
    yield _at_work(system, index, flow, fitting, leaving, ZERO, row(found.surplus, index))._replace(is_implied=True)


def _in_flow_order(points: Points, flow: Real, first: int, second: int) -> tuple[Real, Real]:
    one, other = row(points.head, first), row(points.head, second)
    return where(flow < 0, other, one), where(flow < 0, one, other)


def recovery_of(valve: Fitting) -> Real:
    """Its F_L."""
    return losses.USUAL_RECOVERY if valve.recovery is None else valve.recovery


def _at_work(system: System, index: int, flow: Real, fitting: Fitting, head: Real, loss: Real, throttle: Real) -> Valve:
    """From its segment's flow in m³/s, and the gauge `head` at its inlet, its `loss` and its `throttle` in m."""
    size, inlet = abs(flow), system.absolute_pressure(head)
    drop = (loss + throttle) * system.specific_weight
    choked = losses.choked_drop(inlet, system.boiling_pressure, system.fluid.critical_pressure, recovery_of(fitting))
    acts = (loss + throttle > TOLERANCE) & (size > 0)
    sizing_drop = where(acts & (drop > choked), choked, drop)
    kv = losses.kv_needed(size, system.fluid.density, sizing_drop)
    kv = where(acts & np.isfinite(kv), kv, NAN)
    return Valve(fitting, index, False, size, loss, throttle, inlet, drop, choked, acts, sizing_drop, kv)

"""What each valve must pass, and whether it chokes or flashes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.fittings import FlowCoefficient
from pumpcalc.model.line import Balance, Grade, Line
from pumpcalc.model.results import ValveResult
from pumpcalc.model.system import System
from pumpcalc.physics import losses
from pumpcalc.physics.arrays import NAN, Real, where
from pumpcalc.solve.checks.valves import check_valve
from pumpcalc.solve.line.grade import allocate_throttling, greatest_need
from pumpcalc.solve.line.points import gauge_pressure
from pumpcalc.solve.pipes.law import TOLERANCE, loss_in
from pumpcalc.solve.pipes.valves import Valve, valve_at


def _placed_valves(system: System, flow: Real, grade: Grade) -> Iterator[tuple[Valve, int, Real]]:
    """Each with its segment and its inlet's pressure. With no `pump.at`, it is sized as if the pump came first."""
    for inlet, outlet in pairwise(grade.grade_points):
        if outlet.is_valve_outlet and outlet.sized_fitting:
            own = flow / system.segments[inlet.segment].copies
            valve = valve_at(
                system,
                outlet.sized_fitting.fitting,
                own,
                grade.gauge_head(inlet),
                outlet.loss_so_far - inlet.loss_so_far,
            )
            yield valve, inlet.segment, gauge_pressure(system, grade, inlet)


def valve_results(
    line: Line, state: Balance, grade: Grade, findings: Findings
) -> tuple[tuple[ValveResult, ...], list[Real]]:
    """Each control valve's figures, and the drop that its Kv is sized on."""
    system, results, sizing_drops = line.system, [], []
    placed = _placed_valves(system, state.flow, grade)
    for (valve, index, gauge), throttle in zip(placed, grade.valve_throttles, strict=True):
        segment, fitting = system.segments[index], valve.fitting
        loss = valve.drop / system.specific_weight - throttle
        check_valve(system, valve, loss, state.segments[index], segment.diameter, findings)
        if fitting.is_control_valve:
            kv = valve.kv
            results.append(
                ValveResult(fitting.name, segment.name, gauge, valve.drop, throttle, kv, kv * losses.CV_PER_KV)
            )
            sizing_drops.append(valve.sizing_drop)
    _check_bare_coefficients(line, state, grade, findings)
    return tuple(results), sizing_drops


def valves_at_head(system: System, state: Balance, unthrottled: Grade, head: Real) -> list[tuple[Real, Real]]:
    """Each control valve's drop and Kv if the pump gave this head. NaN where that falls short."""
    need = greatest_need(system, state, unthrottled)[0]
    reaches = head >= need * (1 - 1e-4) - TOLERANCE
    grade = allocate_throttling(unthrottled._replace(pump_head=head), head - state.head)
    valves = (valve for valve, _, _ in _placed_valves(system, state.flow, grade) if valve.fitting.is_control_valve)
    return [(where(reaches, valve.drop, NAN), where(reaches, valve.kv, NAN)) for valve in valves]


def _check_bare_coefficients(line: Line, state: Balance, grade: Grade, findings: Findings) -> None:
    """A Cv with no place is tried where its segment's pressure is lowest."""
    system = line.system
    bare = {
        index: sized_fittings
        for index, sized in enumerate(line.sized_segments)
        if (
            sized_fittings := [
                i for i in sized.fittings if isinstance(i.fitting.rule, FlowCoefficient) and i.fitting.recovery is None
            ]
        )
    }
    heads: dict[int, list[Real]] = {index: [] for index in bare}
    inlets = {}
    for grade_point in grade.grade_points if bare else ():
        if grade_point.segment in bare and grade_point.station is None:
            heads[grade_point.segment].append(grade.gauge_head(grade_point))
            if grade_point.sized_fitting and grade_point.role == "inlet":
                inlets[grade_point.sized_fitting.fitting] = heads[grade_point.segment][-1]
    for index, sized_fittings in bare.items():
        flow = state.segments[index]
        for sized_fitting in sized_fittings:
            loss = loss_in(sized_fitting, flow)
            inlet = inlets.get(sized_fitting.fitting, np.minimum(heads[index][0], heads[index][-1] + loss))
            valve = valve_at(system, sized_fitting.fitting, flow.flow, inlet, loss)
            check_valve(system, valve, loss, flow, system.segments[index].diameter, findings)

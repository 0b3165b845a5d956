"""From a settled flow and pump head to the whole result. `head`, `flow` and `pressure` all end here."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from typing import cast

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.duty import Duty, Flanges
from pumpcalc.model.line import Balance, Grade, Line, Operation, Solution
from pumpcalc.model.pipework import Place
from pumpcalc.model.results import Result
from pumpcalc.physics.arrays import ZERO, Real, where
from pumpcalc.solve.checks.pipes import check_exit, check_joint, check_segments
from pumpcalc.solve.checks.pumps import check_pump
from pumpcalc.solve.line import points
from pumpcalc.solve.line.balance import end_pressure
from pumpcalc.solve.line.free_flow import operating_point
from pumpcalc.solve.line.grade import allocate_throttling, greatest_need
from pumpcalc.solve.line.pressure_checks import (
    check_boiling,
    check_minimums,
    check_ratings,
    check_siphon,
    head_without_vacuum,
)
from pumpcalc.solve.line.valves import valve_results, valves_at_head
from pumpcalc.solve.pipes.grade_points import nozzle_bore
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pipes.results import fluid_result, listed_points, segment_result
from pumpcalc.solve.pipes.valves import in_both_states
from pumpcalc.solve.pump.performance import assess_pump
from pumpcalc.terms import Question


def build_result(question: Question, operation: Operation, findings: Findings, at: Sequence[Place] = ()) -> Solution:
    line, state, grade, total, governed_by, margin, _ = operation
    system, fluid = line.system, line.system.fluid
    grade = allocate_throttling(grade, _settled(grade.pump_head - state.head))
    required = np.maximum(total * margin, 0.0)
    free_run = operating_point(line) if system.pump.curve and question != "flow" else None
    duty = Duty(question, state.flow, total, required, flanges_of(line, state, grade), free_run)
    pump = assess_pump(system, system.pump, duty, findings)
    valves, sizing_drops = valve_results(line, state, grade, findings)
    if valves and system.pump.gives_head and question != "flow" and governed_by is not None:
        heads = pump.performance.pump_head_m, np.maximum(greatest_need(system, state, operation.grade)[0], 0.0)
        valves = in_both_states(valves, *(valves_at_head(system, state, operation.grade, head) for head in heads))
    check_segments(system, line.sized_segments, line.arrays, state.flows, findings)
    for before, after in pairwise(line.sized_segments):
        if after.segment.start != system.pump.at:
            check_joint(system, after.segment.start, before, after, findings)
    check_exit(system, len(system.segments), system.segments[-1], state.segments[-1], findings)
    check_boiling(system, grade, findings)
    check_minimums(system, grade, findings)
    priming = check_siphon(system, grade, findings)
    check_pump(system, pump, findings)
    check_ratings(system, grade, pump, findings)
    findings.no_answer(~np.isfinite(state.head + total), "The figures overflow. Check the numbers and their units.")

    everywhere = tuple(
        points.point_at(system, grade, grade_point) for grade_point in points.named_grade_points(system, grade)
    )
    (lowest_name, lowest_pressure), (highest_name, highest_pressure) = (
        points.extreme(everywhere, sign) for sign in (1, -1)
    )
    result = Result(
        name=system.name,
        flow_m3_s=state.flow,
        total_head_m=total,
        required_head_m=required,
        mass_flow_kg_s=state.flow * fluid.density,
        highest_velocity_m_s=reduce(np.maximum, (flow.velocity for flow in state.segments)),
        static_head_m=state.static_head,
        pressure_head_m=state.pressure_head,
        velocity_head_m=state.velocity_head,
        friction_loss_m=state.friction_loss,
        fitting_loss_m=state.fitting_loss,
        equipment_loss_m=state.equipment_loss,
        throttle_head_m=_settled(total - state.head),
        end_throttle_head_m=grade.end_throttle,
        priming_head_m=priming,
        governed_by=cast("str | None", governed_by),
        highest_point=highest_name,
        highest_pressure_gauge_pa=highest_pressure,
        head_without_vacuum_m=head_without_vacuum(system, state, operation.grade, grade),
        lowest_point=lowest_name,
        lowest_pressure_gauge_pa=lowest_pressure,
        control_valve_cv=valves[0].cv if valves else None,
        control_valve_kv=valves[0].kv if valves else None,
        fluid=fluid_result(fluid),
        segments=tuple(segment_result(system, *each) for each in zip(line.sized_segments, state.segments, strict=True)),
        points=points.asked_points(system, grade, at, findings) if at else listed_points(everywhere),
        control_valves=valves,
        **vars(pump.performance),
    )
    return Solution(question, line, state, grade, operation.grade, margin, result, findings, pump, tuple(sizing_drops))


def flanges_of(line: Line, state: Balance, grade: Grade) -> Flanges | None:
    system, at = line.system, line.system.pump.at
    if at is None:
        return None
    source, (inlet, outlet) = system.stations[0], (s for s in grade.grade_points if s.role in ("suction", "discharge"))
    velocity_head = ZERO if at == 0 and source.kind == "tank" else state.segments[inlet.segment].velocity_head
    if at and (bore := nozzle_bore(line.sized_segments[inlet.segment], "finish")) is not None:
        velocity_head = velocity_head * (system.segments[inlet.segment].diameter / bore) ** 4
    lift = system.stations[at].elevation - source.surface
    at_rest = end_pressure(source) - system.atmosphere - system.specific_weight * lift
    suction, discharge = (points.gauge_pressure(system, grade, grade_point) for grade_point in (inlet, outlet))
    pipes = zip(system.segments[:at], state.segments, strict=False) if system.pump.type == "reciprocating" else ()
    inertia = sum((segment.length * flow.velocity for segment, flow in pipes), ZERO)
    return Flanges(suction, discharge, velocity_head, lift, at_rest, (0,), inertia)


def _settled(head: Real) -> Real:
    """A root finder's last digits are no surplus."""
    return where(abs(head) > TOLERANCE / 100, head, 0.0)

"""Where a line settles with nothing throttled, unless boiling or a choked valve holds it back."""

from __future__ import annotations

from functools import reduce

import numpy as np

from pumpcalc.findings import Code, Findings, holds_anywhere
from pumpcalc.model.duty import FreeRun
from pumpcalc.model.line import Balance, Grade, Line, Operation
from pumpcalc.physics.arrays import NAN, ZERO, Mask, Real, clip, first_known, where
from pumpcalc.physics.roots import RootFinder, false_position
from pumpcalc.solve.checks.pumps import TWO_CROSSINGS, refuse_too_viscous
from pumpcalc.solve.line.balance import balance, end_pressure
from pumpcalc.solve.line.grade import lay_out, least_margin, point_names, with_physical_minimums
from pumpcalc.solve.pipes.grade_points import boiling_pressure
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pump.running import Running, added_head, crossing, running_curve

_FASTEST = 1e4  # m/s; the search for a bracket ends here


def free_running(line: Line, findings: Findings, find: RootFinder) -> Operation:
    system = line.system
    pump = running_curve(system.pump, system.fluid)
    flow, past_runout = (
        _on_curve(line, pump, findings, find) if pump else (_under_fixed_head(line, findings, find), False)
    )
    findings.warn(
        Code.PUMP_IDLE,
        system.pump.at is not None and not system.pump.gives_head,
        "The pump has neither a head nor a curve, so this is the flow with no pump.",
    )

    def running_at(flow: Real) -> tuple[Balance, Grade]:
        state = balance(line, flow)
        return state, lay_out(line, state, added_head(system.pump, pump, flow))

    def margin_at(flow: Real) -> tuple[Real, Real]:
        # The source's own pressure does not move with the flow.
        return least_margin(with_physical_minimums(system, running_at(flow)[1]), start=1)

    source, vapour = system.stations[0], boiling_pressure(system)
    at_rest = "The liquid boils at {name} even {when}: it would be at {pressure:absolute}, and needs {vapour:absolute}."
    boils = end_pressure(source) < vapour - TOLERANCE * system.specific_weight
    findings.no_answer(boils, at_rest, name=source.name, when="at rest", pressure=source.pressure, vapour=vapour)

    state, grade = running_at(flow)
    governor = len(grade.grade_points) - 1
    limited = least_margin(with_physical_minimums(system, grade), start=1)[0] < -TOLERANCE
    if holds_anywhere(limited):
        least = pump.flows[0] if pump else ZERO
        margin, grade_point = margin_at(least)
        when = "at the least flow of the pump's curve" if pump and pump.curve.head.x[0] > 0 else "at rest"
        pressure, name = vapour + margin * system.specific_weight, point_names(system, grade, grade_point)
        findings.no_answer(
            limited & (margin < -TOLERANCE), at_rest, name=name, when=when, pressure=pressure, vapour=vapour
        )
        limit = first_known(find(lambda flow: margin_at(flow)[0], least, flow), least)
        unlimited, flow = flow, where(limited, limit, flow)
        state, grade = running_at(flow)
        governor = where(limited, margin_at(flow)[1], governor)
        chokes = np.array([grade_point.sized_fitting is not None for grade_point in grade.grade_points])[governor]
        grade = with_physical_minimums(system, grade, chokes)
        findings.warn(
            Code.BOILING,
            limited & ~chokes,
            "Boiling at {name} limits the flow to {flow:flow}; a full pipe would carry {unlimited:flow}{more}. "
            "Expect it to be unsteady.",
            name=point_names(system, grade, governor),
            flow=flow,
            unlimited=unlimited,
            more=where(past_runout, " or more", ""),
        )
    findings.no_answer(
        past_runout & ~limited,
        "The pump runs out past the end of its curve: at {flow:flow} it gives {pump:length}, and the line needs "
        "{line:length}. Throttle it, slow it, or extend the curve.",
        flow=flow,
        pump=grade.pump_head,
        line=state.head,
    )
    governed_by = point_names(system, grade, governor)
    return Operation(line, state, grade, grade.pump_head, governed_by, runs_out=past_runout & ~limited)


def _under_fixed_head(line: Line, findings: Findings, find: RootFinder) -> Real:
    system = line.system
    head, rest = added_head(system.pump, None, ZERO), balance(line, ZERO)
    drive = head - rest.head
    given = "the pump gives {head:length}" if system.pump.gives_head else "no pump head or curve is given"
    findings.no_answer(
        drive < -TOLERANCE,
        "Nothing flows forward: at rest the line needs {need:length} (lift {lift:length}, pressure "
        "{pressure:length}, fixed drops {drops:length}), and " + given + ".",
        need=rest.head,
        lift=rest.static_head,
        pressure=rest.pressure_head,
        drops=rest.equipment_loss,
        head=head,
    )
    balanced = abs(drive) <= TOLERANCE / 100
    findings.warn(Code.NO_FLOW, balanced, "The two ends are in balance, so nothing flows.")

    def spare(flow: Real) -> Real:
        return head - balance(line, flow).head

    # Losses go nearly as Q², so one trial at 1 m/s gives a bracket, and the search is made in Q².
    area = reduce(np.minimum, (sized.area for sized in line.sized_segments))
    high = 1.5 * area * clip(first_known(np.sqrt(drive / (drive - spare(area))), 1.0), 1e-9, _FASTEST)
    while holds_anywhere(short := (spare(high) > 0) & (high < _FASTEST * area)):
        high = where(short, 4 * high, high)
    flow = np.sqrt(find(lambda square: spare(np.sqrt(square)), ZERO, where(drive > 0, high * high, NAN)))
    findings.no_answer(
        (drive > TOLERANCE) & np.isnan(flow),
        "Nothing limits the flow: the line's losses never use up its {drive:length} of head. "
        "Add its lengths, fittings and exit.",
        drive=drive,
    )
    return where(balanced | (abs(drive) <= TOLERANCE) & np.isnan(flow), ZERO, flow)


def _on_curve(line: Line, pump: Running, findings: Findings, find: RootFinder) -> tuple[Real, Mask]:
    """The flow, and whether the pump would run past its curve. The flow is then the curve's last."""
    refuse_too_viscous(pump, findings)
    flow, past_runout, twice = crossing(pump, lambda flow: balance(line, flow).head, find)
    low, high = pump.flows
    flow = where(past_runout, high, flow)
    if holds_anywhere(np.isnan(flow)):
        start = "at shut-off" if pump.curve.head.x[0] == 0 else "at its curve's least flow, {flow:flow},"
        template = f"The pump cannot reach: {start} " + "it gives {pump:length}, and the line needs {line:length}."
        findings.no_answer(np.isnan(flow), template, flow=low, pump=pump.head(low), line=balance(line, low).head)
    findings.warn(Code.TWO_CROSSINGS, twice, TWO_CROSSINGS)
    return flow, past_runout


def operating_point(line: Line) -> FreeRun:
    """Where `flow` would run the pump's curve."""
    findings = Findings()
    operation = free_running(line, findings, false_position)
    settles = ~reduce(np.logical_or, (failure.where for failure in findings.failures), np.False_)
    return FreeRun(operation.state.flow, settles, operation.runs_out)

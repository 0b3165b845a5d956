"""The pressure along the line, and that of an unknown end."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pumpcalc.errors import NO_ANSWER, input_error
from pumpcalc.findings import Code, Findings
from pumpcalc.model.line import Line, Operation, Solution
from pumpcalc.model.pipework import Place
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, Real, decided, known, where
from pumpcalc.physics.roots import RootFinder, brent
from pumpcalc.solve.checks.pumps import OFF_CURVE, refuse_too_viscous
from pumpcalc.solve.line.balance import balance, line_of, require_end_pressures, unknown_ends
from pumpcalc.solve.line.duty import duty
from pumpcalc.solve.line.free_flow import free_running
from pumpcalc.solve.line.grade import greatest_need, lay_out, least_margin, point_names
from pumpcalc.solve.line.points import is_hidden
from pumpcalc.solve.line.solution import build_result
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pump.running import added_head, running_curve

_ROUNDED_HEAD = 1e-4  # a pump head that is this close to the need was copied from it


@np.errstate(all="ignore")
def solve_pressure(system: System, at: Sequence[Place] = (), find: RootFinder = brent) -> Solution:
    findings, line, unknown = Findings(system.origin.findings), line_of(system), unknown_ends(system)
    if len(unknown) == 2:
        require_end_pressures(system, "at one end at least")
    if system.flow is None:
        if unknown:
            mend = f"is missing; the pressure at {unknown[0].name} cannot be found without it; add one of the two"
            raise input_error(system.origin.source, mend, key="flow")
        operation = free_running(line, findings, find)
    elif unknown:
        operation = _with_unknown_end(line, system.flow, findings)
    elif system.pump.gives_head:
        operation = _throttled(line, system.flow, findings)
    else:
        operation = duty(line, system.flow)
    findings.bad_input(
        "pump.at",
        is_hidden(system, operation.grade),
        "is missing; the pump adds {head:length}, so the pressures depend on where it stands; "
        "add pump: {{at: {first}}}, or another station",
        head=operation.grade.pump_head,
        first=system.stations[0].name,
    )
    solution = build_result("flow" if system.flow is None else "pressure", operation, findings, at)
    solution = solution._replace(unknown_end=unknown[0].name if unknown else None)
    return _with_start_needed(solution) if system.stations[0].pressure is None else solution


def _with_start_needed(solution: Solution) -> Solution:
    """Where the start's pressure was found and a floor is missed, the one that would meet every floor."""
    system, findings = solution.system, solution.findings
    margin, _ = least_margin(solution.grade)
    start = system.stations[0]
    needed = where(margin < -10 * TOLERANCE, start.pressure - system.atmosphere - margin * system.specific_weight, NAN)
    remedy = " With {needed:gauge} at {start}, and the surplus throttled, every least pressure is met."
    for found in (findings.warnings, findings.failures):
        for index, each in enumerate(found):
            if each.code in (Code.MIN_PRESSURE, Code.BOILING, Code.VALVE_CHOKED, NO_ANSWER) and decided(known(needed)):
                values = {**each.values, "needed": needed, "start": start.name}
                found[index] = each._replace(template=each.template + remedy, values=values)
    return solution._replace(result=replace(solution.result, start_pressure_needed_gauge_pa=needed))


def _pump_head(system: System, flow: Real, findings: Findings) -> Real:
    pump = running_curve(system.pump, system.fluid)
    head = added_head(system.pump, pump, flow)
    if pump:
        refuse_too_viscous(pump, findings)
        findings.no_answer(np.isnan(head), OFF_CURVE, flow=flow, low=pump.flows[0], high=pump.flows[1])
    return head


def _throttled(line: Line, flow: Real, findings: Findings) -> Operation:
    system = line.system
    head, state = _pump_head(system, flow, findings), balance(line, flow)
    grade = lay_out(line, state, head)
    need, station = greatest_need(system, state, grade)
    findings.no_answer(
        need - head > TOLERANCE + _ROUNDED_HEAD * head,
        "The pump falls {short:length} short: at {flow:flow} it gives {head:length}, and the line needs "
        "{need:length} for {name}. See pumpcalc head and pumpcalc flow.",
        short=need - head,
        flow=flow,
        head=head,
        need=need,
        name=point_names(system, grade, station),
    )
    return Operation(line, state, grade, head, system.stations[-1].name)


def _with_unknown_end(line: Line, flow: Real, findings: Findings) -> Operation:
    system = line.system
    index = 0 if system.stations[0].pressure is None else -1

    def with_pressure(pressure: Real) -> Line:
        stations = list(system.stations)
        stations[index] = stations[index]._replace(pressure=pressure)
        return line._replace(system=replace(system, stations=tuple(stations)))

    head = _pump_head(system, flow, findings)
    lacking = (balance(with_pressure(system.atmosphere), flow).head - head) * system.specific_weight
    pressure = system.atmosphere + (lacking if index == 0 else -lacking)
    findings.no_answer(
        pressure < 0,
        "No pressure at {name} gives a flow of {flow:flow}: it would be {pressure:absolute}, below a perfect vacuum.",
        name=system.stations[index].name,
        flow=flow,
        pressure=pressure,
    )
    line = with_pressure(pressure)
    state = balance(line, flow)
    return Operation(line, state, lay_out(line, state, head), head, None)

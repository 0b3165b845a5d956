"""A line's flow and pump head for each question."""

from dataclasses import replace

import numpy as np

from pumpcalc.errors import Fault, InputError, input_error
from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.duty import Duty
from pumpcalc.model.graph import Graph
from pumpcalc.model.state import Governor, Grade, SolvedState, SystemCurve
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, ONE, Mask, Real, Table, by_case, chosen_words, known, where
from pumpcalc.physics.pumps import reaches
from pumpcalc.physics.roots import RootFinder
from pumpcalc.solve.grade.flanges import flanges_of
from pumpcalc.solve.grade.state import governing_point, grade_of, solved_state, words_of
from pumpcalc.solve.kernels.line.balance import Heads, balance, heads_along, last_link, line_of, route_of
from pumpcalc.solve.kernels.line.free_flow import free_run, run_freely
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pump.messages import OFF_CURVE, of_the_set, refuse_too_viscous
from pumpcalc.solve.pump.running import added_head, running_curve
from pumpcalc.terms import Question

_FIND_IT = "or run pumpcalc pressure to find it"


def solve(system: System, question: Question, findings: Findings, find: RootFinder) -> SolvedState:
    unknown = _unknown_ends(system)
    if question != "pressure" or len(unknown) == 2:
        _require_end_pressures(system, "at one end at least" if question == "pressure" else _FIND_IT)
    if unknown:
        state = _with_unknown_end(system, unknown[0], findings)
    elif question == "flow" or (question == "pressure" and system.flow is None):
        free = run_freely(line_of(system), findings, find)
        state = _state("flow", free.heads, free.heads.pump_head, NAN, free.governor, free.crosses_twice)
    elif question == "pressure" and system.pumps[0].gives_head:
        state = _with_given_pump(system, findings)
    else:
        heads, need, governor = _need(line_of(system), _duty_flow(system))
        state = _state(question, _at_head(heads, np.maximum(need, 0.0)), need, need, governor, margin=system.margin)
    findings.bad_input(
        "pump.at",
        question == "pressure" and not system.pumps[0].is_placed and state.total > TOLERANCE,
        "is missing; the pump adds {head:length}, so the pressures depend on where it stands; "
        "add pump: {{at: {first}}}, or another station",
        head=state.total,
        first=system.stations[0].name,
    )
    overflows = ~np.isfinite(state.total + state.terms.throttle + state.terms.friction)
    findings.no_answer(overflows, "The figures overflow. Check the numbers and their units.")
    return state


def own_question(system: System) -> Question:
    if _unknown_ends(system):
        return "pressure"
    return "flow" if system.flow is None else "head"


def needed_head(system: System) -> Real:
    _require_end_pressures(system, _FIND_IT)
    return _need(line_of(system), _duty_flow(system))[1]


def system_curve(state: SolvedState, pump: int, flows: Table) -> SystemCurve:
    heads, need, _ = _need(state.graph, flows)
    return SystemCurve(heads.balance.head, need, flanges_of(heads.hydraulics, heads.points, pump))


def _need(line: Graph, flow: Real) -> tuple[Heads, Real, Governor]:
    """The line with just the head for its outlet; the head that also meets every minimum after the pump; and why."""
    at_flow = balance(line, flow)
    heads, outlet = heads_along(line, at_flow, at_flow.head), Governor(line.system.stations[-1].name)
    rows = (heads.points.is_pumped & known(heads.points.min_head).any(axis=1)).nonzero()[0]
    lacking = heads.points.min_head[rows] - heads.points.head[rows]
    most = by_case(np.fmax.reduce(lacking, axis=0))
    if not holds_anywhere(governs := most > TOLERANCE):
        return heads, at_flow.head, outlet
    need, worst = at_flow.head + where(governs, most, 0.0), by_case(rows[(lacking >= most - TOLERANCE).argmax(axis=0)])
    heads = _at_head(heads, need)
    return heads, need, governing_point(heads.points, where(governs, worst, -1), outlet)


def _at_head(heads: Heads, pump_head: Real) -> Heads:
    is_other = holds_anywhere(pump_head != heads.pump_head)
    return heads_along(heads.points.graph, heads.balance, pump_head) if is_other else heads


def _with_given_pump(system: System, findings: Findings) -> SolvedState:
    flow = _duty_flow(system)
    head, (heads, need, governor) = _pump_head(system, flow, findings), _need(line_of(system), flow)
    outlet = f"station {system.stations[-1].name}"
    of_the_set(system.pumps[0], findings).no_answer(
        known(head) & ~reaches(head, need),
        "The pump falls {short:length} short: at {flow:flow} it gives {head:length}, and the line needs "
        "{need:length} to serve {name}. Run pumpcalc flow for the flow that this pump does give.",
        short=need - head,
        flow=flow,
        head=head,
        need=need,
        name=chosen_words([outlet, words_of(heads.points, np.maximum(governor.point, 0))], (governor.point >= 0) * 1),
    )
    return _state("pressure", _at_head(heads, head), head, need, Governor(system.stations[-1].name))


def _with_unknown_end(system: System, end: int, findings: Findings) -> SolvedState:
    name, flow = system.stations[end].name, system.flow
    if flow is None:
        mend = f"is missing; the pressure at {name} cannot be found without it; add one of the two"
        raise input_error(system.origin.source, mend, key="flow")

    def with_pressure(pressure: Real) -> Graph:
        stations = list(system.stations)
        stations[end] = stations[end]._replace(pressure=pressure)
        return line_of(replace(system, stations=tuple(stations)))

    head = _pump_head(system, flow, findings)
    lacking = (balance(with_pressure(system.atmosphere), flow).head - head) * system.specific_weight
    pressure = system.atmosphere + (lacking if end == 0 else -lacking)
    template = "No pressure at station {name} gives a flow of {flow:flow}: "
    template += "it would be {pressure:absolute}, below a perfect vacuum."
    findings.no_answer(pressure < 0, template, name=name, flow=flow, pressure=pressure)
    line = with_pressure(pressure)
    state = _state("pressure", heads_along(line, balance(line, flow), head), head, NAN, Governor())
    return replace(state, unknown_end=end)


def _state(
    question: Question,
    heads: Heads,
    total: Real,
    needed: Real,
    governor: Governor,
    crosses_twice: Mask = np.False_,
    margin: Real = ONE,
) -> SolvedState:
    line, at_flow = heads.points.graph, heads.balance
    pump, route = line.system.pumps[0], route_of(line)

    def at_pump_head(given: Real | None) -> tuple[Grade, Mask]:
        head = added_head(pump, running_curve(pump, line.system.fluid), at_flow.flow) if given is None else given
        other = _at_head(heads, head)
        return grade_of(other.hydraulics, other.points, route), reaches(head, needed)

    free = free_run(line) if pump.curve and question != "flow" else None
    duty = Duty(question, at_flow.flow, total, np.maximum(total * margin, 0.0), None, free, crosses_twice)
    surplus = total - at_flow.head
    return solved_state(
        grade_of(heads.hydraulics, heads.points, route),
        [duty],
        question=question,
        main_pump=0,
        total=total,
        needed=needed,
        margin=margin,
        route=route,
        # A root finder's last digits are no surplus.
        terms=at_flow.terms._replace(throttle=where(abs(surplus) > TOLERANCE / 100, surplus, 0.0)),
        governor=governor,
        route_end=last_link(line),
        unknown_end=None,
        at_pump_head=at_pump_head,
    )


def _pump_head(system: System, flow: Real, findings: Findings) -> Real:
    curve = running_curve(system.pumps[0], system.fluid)
    head = added_head(system.pumps[0], curve, flow)
    if curve:
        refuse_too_viscous(curve, findings)
        of_the_set(system.pumps[0], findings).no_answer(
            np.isnan(head), OFF_CURVE, flow=flow, low=curve.flows[0], high=curve.flows[1]
        )
    return head


def _duty_flow(system: System) -> Real:
    if system.flow is None:
        mend = "is missing; add flow: 50 m3/h, or run pumpcalc flow to find it"
        raise input_error(system.origin.source, mend, key="flow")
    return system.flow


def _unknown_ends(system: System) -> list[int]:
    return [end for end in (0, len(system.segments)) if system.stations[end].pressure is None]


def _require_end_pressures(system: System, mend: str) -> None:
    keys = [f"stations.{system.stations[end].name}.pressure" for end in _unknown_ends(system)]
    message = f"is missing; an end of kind pipe needs its pressure, as in pressure: 2 barg; add it, {mend}"
    if keys:
        raise InputError(Fault(system.origin.source, system.origin.lines[key], key, message) for key in keys)

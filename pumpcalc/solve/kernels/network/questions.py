"""A network's flows and heads for each question."""

from dataclasses import replace

import numpy as np

from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.duty import Duty
from pumpcalc.model.points import PointKind, Points
from pumpcalc.model.state import Governor, Grade, Reason, Route, SolvedState, SystemCurve
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import (
    INFINITY,
    NAN,
    ONE,
    ZERO,
    Mask,
    Real,
    Table,
    by_case,
    by_parts,
    first_known,
    row,
    where,
)
from pumpcalc.physics.pumps import reaches
from pumpcalc.physics.roots import RootFinder
from pumpcalc.solve.grade.flanges import flanges_of
from pumpcalc.solve.grade.points import lay_out, physical_minimums
from pumpcalc.solve.grade.state import governing_point, grade_of, solved_state
from pumpcalc.solve.grade.throttling import regulated
from pumpcalc.solve.kernels.network.engine.build import at_flow, network_of, with_head
from pumpcalc.solve.kernels.network.engine.newton import Solver
from pumpcalc.solve.kernels.network.failures import refuse_unsound
from pumpcalc.solve.kernels.network.free_flow import (
    free_run,
    is_choked_path,
    run_freely,
    running_duty,
    with_surplus_at_end,
)
from pumpcalc.solve.kernels.network.hydraulics import hydraulics_of, rise_across
from pumpcalc.solve.kernels.network.least_head import least_head, raised_rows
from pumpcalc.solve.kernels.network.route import find_route, terms_along
from pumpcalc.solve.kernels.network.route_end import is_flow_determined
from pumpcalc.solve.kernels.network.sizing import SizedPump
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.solve.pump.messages import refuse_too_viscous
from pumpcalc.solve.pump.running import head_at_duty, running_curve
from pumpcalc.terms import Question


def solve(system: System, question: Question, findings: Findings, find: RootFinder) -> SolvedState:
    is_named = system.origin.document.sized_pump is not None
    is_sized = question == "head" or (question == "pressure" and (own_question(system) == "head" or is_named))
    for index, pump in enumerate(system.pumps):
        curve, runs_free = running_curve(pump, system.fluid), not (is_sized and index == system.sized_pump)
        if curve and runs_free and not pump.is_off:
            refuse_too_viscous(curve, findings.about(pump.name))
    return _at_duty(system, question, findings) if is_sized else _running_free(system, findings)


def own_question(system: System) -> Question:
    runs_free = system.flow is None and all(pump.gives_head or pump.is_off for pump in system.pumps)
    return "flow" if runs_free else "head"


def needed_head(system: System) -> Real:
    sized = SizedPump(system, Findings())
    return where(by_case(sized.at_head(sized.needed)[0].converged), sized.needed, INFINITY)


def _running_free(system: System, findings: Findings) -> SolvedState:
    network = network_of(system)
    state = run_freely(network, Solver())
    refuse_unsound(network, state, findings)
    duties = [running_duty(network, state, index, findings) for index in range(len(system.pumps))]
    running = [index for index, pump in enumerate(system.pumps) if not pump.is_off]
    main = running[0] if len(running) == 1 else None
    total = duties[main].total if main is not None else NAN if running else ZERO
    found = hydraulics_of(network, state)
    route, graph = find_route(network, state, found, main), network.graph
    if is_choked_path(graph, found, route):
        # As in a line, the valve takes what it can without boiling the liquid beyond it, and the outlet takes the rest.
        route_end, found = route.steps()[-1], with_surplus_at_end(graph, found, route)
        points = lay_out(graph, found)
        grade = grade_of(found, replace(points, min_head=physical_minimums(points)), route)
        governor = _with_choke(Governor(link=route_end), route, grade)
    else:
        route_end, governor, grade = None, Governor(), grade_of(found, lay_out(graph, found), None)
    return solved_state(
        grade,
        duties,
        question="flow",
        main_pump=main,
        total=total,
        needed=NAN,
        margin=ONE,
        route=route,
        terms=terms_along(route, grade, total, main),
        governor=governor,
        route_end=route_end,
        unknown_end=None,
        at_pump_head=lambda _: (grade, np.False_),
    )


def _at_duty(system: System, question: Question, findings: Findings) -> SolvedState:
    sized = SizedPump(system, findings)
    network, graph, needed = sized.network, sized.network.graph, sized.needed
    pump, curve = system.pumps[sized.pump], running_curve(system.pumps[sized.pump], system.fluid)
    total, margin = needed, system.margin
    is_given = question == "pressure" and system.flow is not None and pump.gives_head
    if is_given:
        # A pump that falls short is shown with the head that it would need, and warns.
        head = head_at_duty(system, pump, curve, system.flow)
        total, margin = where(reaches(head, needed), head, needed), ONE

    state, found = sized.at_head(np.maximum(total, np.maximum(needed, 0.0)))
    refuse_unsound(network, state, findings)
    points = lay_out(graph, found)
    governor = _governor(sized, regulated(found, points))
    route = find_route(network, state, found, sized.pump, points, governor, goes_on=sized.route_end is not None)
    # With no top-level flow, each branch is throttled by its own valve, as it would be in `flow`.
    shared = None if system.flow is None else route
    grade = grade_of(found, points, shared)

    def grade_at(head: Real) -> Grade:
        other = sized.at_head(head)[1]
        return grade_of(other, lay_out(graph, other), shared)

    def at_pump_head(level: Real | None) -> tuple[Grade, Mask]:
        head = head_at_duty(system, pump, curve, flow) if level is None else level
        if level is not None or system.flow is not None:
            return grade_at(np.fmax(head, needed)), reaches(head, needed)
        # Where the pump has a choice of flow, as beside a bypass, it finds its own place on its curve.
        free = run_freely(network, sized.solver)
        other, own = hydraulics_of(network, free), head_at_duty(system, pump, curve, by_case(free.flow[sized.link]))
        meets = by_case(free.is_sound) & reaches(head, needed) & reaches(own, needed)
        return grade_of(other, lay_out(graph, other), None), meets

    flow, required = by_case(state.flow[sized.link]), np.maximum(total * margin, 0.0)
    is_blocked = (flow == 0) & (required != 0) & (system.flow is None)
    asked: Question = "pressure" if question == "pressure" and (is_given or not pump.gives_head) else "head"
    unthrottled = curve and free_run(system, sized.pump, curve)
    duty = Duty(asked, flow, total, required, free_run=unthrottled, is_dead_headed=is_blocked)
    duties = [duty if i == sized.pump else running_duty(network, state, i, findings) for i in range(len(system.pumps))]
    at_total = grade_at(np.fmax(total, needed)) if holds_anywhere(total < 0) else grade
    governor = governor._replace(reason=Reason.NONE) if is_given else _with_choke(governor, route, grade)
    return solved_state(
        grade,
        duties,
        question=question,
        main_pump=sized.pump,
        total=total,
        needed=needed,
        margin=margin,
        route=route,
        terms=terms_along(route, at_total, np.fmax(total, needed), sized.pump),
        governor=governor,
        route_end=sized.route_end,
        unknown_end=None,
        at_pump_head=at_pump_head,
    )


def _governor(sized: SizedPump, points: Points) -> Governor:
    if (need := sized.need) is None:
        return Governor()
    link, point = by_case(need.link), by_case(need.point)
    reason = where((link >= 0) & (link != sized.route_end), Reason.FIXED_FLOW, Reason.NONE)
    rows = where(point >= 0, raised_rows(points)[point], -1)
    return governing_point(points, rows, Governor(need.name, reason, -1, link))


def _with_choke(governor: Governor, route: Route, grade: Grade) -> Governor:
    """A branch that has head to spare, and yet sets the pump's, does so by a valve on the way that chokes."""
    points, rows = grade.unthrottled, -1
    for index in points.are(PointKind.INLET).nonzero()[0].tolist():
        is_at_limit = abs(row(points.head, index) - row(points.min_head, index)) < 10 * HEAD_SLACK
        if holds_anywhere(is_at_limit):
            is_on_route = by_case((route.links == points.link[index]).any(axis=0))
            rows = where(is_at_limit & is_on_route & (governor.link >= 0), index, rows)
    return governing_point(points, rows, governor)


def system_curve(state: SolvedState, pump: int, flows: Table) -> SystemCurve:
    """The others run meanwhile. Flows that leave this pump no choice all scale with its own."""
    network, solver, duty_flow = network_of(state.system), Solver(), state.pumps[pump].duty.flow
    flows = np.maximum(flows, flows[-1] * 1e-6)  # at rest, nothing would set the head
    if is_scaled := bool(is_flow_determined(network, network.pump_link(pump)) and duty_flow):
        demand, fixed, most = (
            each * flows / duty_flow for each in (network.demand, network.fixed_flow, network.max_flow)
        )
        network = replace(network, demand=demand, fixed_flow=fixed, max_flow=most)
        need = least_head(network, pump, solver)
        solved = solver.solve(with_head(network, pump, need.head))
        heads = np.where((need.link < 0) & (need.point < 0), np.nan, need.head)
    else:
        solved = solver.solve(at_flow(network, pump, flows))
        heads = rise_across(network, solved, pump)
    heads, found = np.where(solved.is_sound, heads, np.nan), hydraulics_of(network, solved)
    needed = heads
    if state.route_end is not None and state.main_pump == pump:
        needed = first_known(by_parts(lambda each: needed_head(replace(state.system, flow=each)), flows), heads)
    return SystemCurve(heads, needed, flanges_of(found, lay_out(network.graph, found, ()), pump), is_scaled)

"""From a network's flows and heads to the whole result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from pumpcalc.findings import Code, Findings
from pumpcalc.model.network import Hydraulics, Network, NetworkSolution, OperatingPoint
from pumpcalc.model.pipework import Place, SegmentFlow
from pumpcalc.model.results import NetworkPoint, NetworkResult, ValveResult
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import (
    NAN,
    ONE,
    ZERO,
    Real,
    Table,
    by_case,
    known,
    row,
    where,
)
from pumpcalc.solve.checks.pipes import check_segments
from pumpcalc.solve.checks.pumps import refuse_too_viscous
from pumpcalc.solve.network.checks import (
    check_fittings,
    check_flows,
    check_pressures,
    check_profiles,
    check_ratings,
)
from pumpcalc.solve.network.engine.graph import with_head
from pumpcalc.solve.network.engine.newton import Solver
from pumpcalc.solve.network.inside import SegmentGrade, has_details, look_inside, named_points, valves_in
from pumpcalc.solve.network.nodes import (
    every_end,
    flows_in,
    gauge_heads,
    outflows,
    pipes_at_nodes,
)
from pumpcalc.solve.network.pumps import all_together, assess_pumps
from pumpcalc.solve.network.results import asked_points, extreme_point, governed_by, node_points, segment_results
from pumpcalc.solve.network.route import find_route, route_names, terms_along, throttles
from pumpcalc.solve.network.settle import is_to_be_sized, settle_flows, settle_head
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pipes.results import fluid_result, listed_points
from pumpcalc.solve.pipes.valves import in_both_states
from pumpcalc.solve.pump.running import running_curve
from pumpcalc.terms import Question


@np.errstate(all="ignore")
def solve_network(system: System, question: Question, at: Sequence[Place] = ()) -> NetworkSolution:
    findings = Findings(system.origin.findings)
    sizes = question == "head" or (question == "pressure" and is_to_be_sized(system))
    for index, pump in enumerate(system.pumps):
        if (
            (curve := running_curve(pump, system.fluid))
            and not pump.is_off
            and not (sizes and index == system.sized_pump)
        ):
            refuse_too_viscous(curve, findings.about(pump.name))
    return _build_result((settle_head if sizes else settle_flows)(system, findings), findings, at)


def _build_result(settled: OperatingPoint, findings: Findings, at: Sequence[Place]) -> NetworkSolution:
    network, state, system = settled.network, settled.state, settled.network.system
    flows, ends, taken = flows_in(network, state), every_end(network), throttles(network, state)
    pipes = pipes_at_nodes(network, state, flows, ends)
    gauge, leaving = gauge_heads(network, state, pipes), outflows(network, state)
    check_segments(system, network.sized_segments, network.arrays, flows, findings)
    check_fittings(network, flows, findings)
    check_pressures(network, state, flows, gauge, findings)
    check_flows(settled, findings)
    pumps, pump_results = assess_pumps(settled, gauge, pipes, findings)
    insides = _insides(network, state, flows)
    check_profiles(network, insides, findings)
    check_ratings(network, state, flows, pumps, findings)
    valves, sizing_drops = _valves(network, flows, insides, taken, findings)
    if valves and settled.question == "head" and settled.pump is not None and pumps[settled.pump].pump.gives_head:
        valves = in_both_states(valves, valves_with_head(settled, pumps[settled.pump].performance.pump_head_m))

    points = node_points(network, state, pipes, gauge, leaving)
    for inside in insides.values():
        points += [
            (name, NetworkPoint(**vars(point), outflow_m3_s=ZERO)) for name, point in named_points(system, inside)
        ]
    everywhere = [point for _, point in points]
    (lowest_name, lowest_pressure), (highest_name, highest_pressure) = (
        extreme_point(everywhere, sign) for sign in (1, -1)
    )
    route = find_route(settled, pipes)
    terms = terms_along(route, settled, ends)
    one = None if settled.pump is None else pumps[settled.pump]
    flow = one.duty.flow if one else by_case(-np.minimum(leaving, 0.0).sum(axis=0))
    result = NetworkResult(
        name=system.name,
        flow_m3_s=flow,
        mass_flow_kg_s=flow * system.fluid.density,
        highest_velocity_m_s=by_case(flows.velocity.max(axis=0)),
        static_head_m=terms.static,
        pressure_head_m=terms.pressure,
        velocity_head_m=terms.velocity,
        friction_loss_m=terms.friction,
        fitting_loss_m=terms.fittings,
        equipment_loss_m=terms.equipment,
        throttle_head_m=terms.throttle,
        total_head_m=settled.total,
        required_head_m=one.duty.required if one else settled.total,
        priming_head_m=None,
        governed_by=governed_by(settled, insides),
        end_throttle_head_m=ZERO if settled.route_end is None else row(taken, settled.route_end),
        highest_point=highest_name,
        highest_pressure_gauge_pa=highest_pressure,
        head_without_vacuum_m=_without_vacuum(settled, findings),
        lowest_point=lowest_name,
        lowest_pressure_gauge_pa=lowest_pressure,
        control_valve_cv=valves[0].cv if valves else None,
        control_valve_kv=valves[0].kv if valves else None,
        fluid=fluid_result(system.fluid),
        segments=segment_results(network, state, flows, taken),
        points=asked_points(settled, flows, points, at, findings) if at else listed_points(everywhere),
        control_valves=valves,
        route=route_names(network, route, known(terms.static)),
        pumps=pump_results,
        **vars(one.performance if one else all_together(pumps)),
    )
    margin = system.margin if settled.question == "head" else ONE
    return NetworkSolution(settled, flows, pipes, route, margin, result, findings, pumps, sizing_drops)


def _insides(network: Network, state: Hydraulics, flows: SegmentFlow) -> dict[int, SegmentGrade]:
    has_fixed_flow = (known(network.fixed_flow) | ((network.max_flow > 0) & (network.max_flow < np.inf))).any(axis=1)
    wanted = (
        index
        for index, sized in enumerate(network.sized_segments)
        if has_fixed_flow[index] or ((sized.fittings or sized.segment.ground) and has_details(sized))
    )
    return {index: look_inside(network, state, flows, index) for index in wanted}


def _valves(
    network: Network, flows: SegmentFlow, insides: Mapping[int, SegmentGrade], taken: Table, findings: Findings
) -> tuple[tuple[ValveResult, ...], tuple[Real, ...]]:
    found = [
        each
        for index, inside in insides.items()
        for each in valves_in(network, flows.of(index), inside, index, row(taken, index), findings)
    ]
    return tuple(valve for valve, _ in found), tuple(drop for _, drop in found)


def valves_with_head(settled: OperatingPoint, head: Real) -> list[tuple[Real, Real]]:
    """Each valve's drop and Kv if the sized pump gave this head. NaN where that falls short, or moves other flows."""
    assert settled.pump is not None
    network = with_head(settled.network, settled.pump, np.fmax(head, settled.total))
    state, link = Solver().solve(network), network.pump_link(settled.pump)
    flows = flows_in(network, state)
    valves, _ = _valves(network, flows, _insides(network, state, flows), throttles(network, state), Findings())
    is_same = by_case(state.converged & np.isclose(state.flow[link], settled.state.flow[link], rtol=1e-6, atol=0))
    holds = is_same & (head >= settled.total * (1 - 1e-4) - TOLERANCE)
    return [(where(holds, valve.drop_pa, NAN), where(holds, valve.kv, NAN)) for valve in valves]


def _without_vacuum(settled: OperatingPoint, findings: Findings) -> Real:
    system, siphons = settled.network.system, [each.where for each in findings.warnings if each.code == Code.VACUUM]
    if settled.governor is None or not siphons:
        return NAN
    total = settle_head(replace(system, min_pressure=system.atmosphere), Findings()).total
    return where(reduce(np.logical_or, siphons) & (total > settled.total + TOLERANCE), total, NAN)

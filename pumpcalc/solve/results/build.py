"""The whole result. `head`, `flow` and `pressure` all end here."""

from collections.abc import Sequence
from functools import reduce
from typing import cast

import numpy as np

from pumpcalc.errors import NO_ANSWER
from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.fluid import Fluid
from pumpcalc.model.pipework import Place
from pumpcalc.model.points import PointKind
from pumpcalc.model.results import FluidResult, Point, Result, SupplyResult
from pumpcalc.model.state import Solution, SolvedState
from pumpcalc.physics.arrays import NAN, ZERO, Real, by_case, decided, known, row, where
from pumpcalc.physics.hydrants import LEAST_RESIDUAL
from pumpcalc.solve.grade.siphons import lift_to_clear, without_vacuum
from pumpcalc.solve.kernels import Kernel
from pumpcalc.solve.pipes.law import HEAD_SLACK, TOLERANCE
from pumpcalc.solve.results.machines import all_together, first_valve, pump_results, valve_results
from pumpcalc.solve.results.points import asked_points, extremes, listed_once, named_rows, point_results
from pumpcalc.solve.results.segments import restart_pressure, route_names, segment_results
from pumpcalc.warning_codes import Code


def build_result(state: SolvedState, kernel: Kernel, at: Sequence[Place], findings: Findings) -> Solution:
    """In SI, with NaN where a figure does not apply. With places `at`, only their points are listed."""
    system, fluid, terms, pump = state.system, state.system.fluid, state.terms, state.pump
    flow, supplies = pump.duty.flow if pump else _from_all_sources(state), _supply_results(state)
    named, valves = named_rows(state.points), valve_results(state)
    for index in (index for index in named if state.points.kind[index] == PointKind.INLET):
        decided(row(state.flows.flow, state.points.link[index]) < 0)  # which side is the inlet
    found = extremes(state, named)
    points: Sequence[Point]
    if at:
        asked = list(asked_points(state, named, at, findings))
        rows, points = [index for index, _ in asked], tuple(point for _, point in asked)
    else:
        points = point_results(state, rows := listed_once(state.points, named))
    priming = (where(siphon.where, siphon.priming_head, NAN) for siphon in state.siphons)
    result = Result(
        name=system.name,
        flow_m3_s=flow,
        mass_flow_kg_s=flow * fluid.density,
        highest_velocity_m_s=by_case(state.flows.velocity.max(axis=0)),
        static_head_m=terms.static,
        pressure_head_m=terms.pressure,
        velocity_head_m=terms.velocity,
        friction_loss_m=terms.friction,
        fitting_loss_m=terms.fittings,
        equipment_loss_m=terms.equipment,
        throttle_head_m=terms.throttle,
        total_head_m=state.total,
        required_head_m=pump.duty.required if pump else state.total,
        end_throttle_head_m=ZERO if state.route_end is None else row(state.hydraulics.surplus, state.route_end),
        priming_head_m=reduce(np.fmax, priming, NAN),
        head_without_vacuum_m=_head_without_vacuum(state, kernel),
        head_if_turbulent_m=state.head_if_turbulent,
        start_pressure_needed_gauge_pa=_start_pressure_needed(state, findings) if state.unknown_end == 0 else None,
        governed_by=cast("str | None", state.governor.name),
        lowest_point=found.lowest.name,
        lowest_pressure_gauge_pa=found.lowest.pressure,
        highest_point=found.highest.name,
        highest_pressure_gauge_pa=found.highest.pressure,
        lowest_delivery_point=found.lowest_delivery.name,
        lowest_delivery_gauge_pa=found.lowest_delivery.pressure,
        **first_valve(state, valves),
        restart_pressure_pa=restart_pressure(state),
        fluid=_fluid_result(fluid),
        segments=segment_results(state),
        points=points,
        control_valves=valves,
        route=route_names(state),
        pumps=pump_results(state),
        supplies=supplies,
        residual_pressure_gauge_pa=supplies[0].residual_pressure_gauge_pa if supplies else None,
        flow_at_20_psi_m3_s=supplies[0].flow_at_20_psi_m3_s if supplies else None,
        **vars(pump.performance if pump else all_together(state.pumps)),
    )
    return Solution(state, result, findings, rows, found)


def _fluid_result(fluid: Fluid) -> FluidResult:
    properties = fluid.temperature, fluid.density, fluid.viscosity, fluid.vapor_pressure
    constants = fluid.flow_curve or (NAN, NAN, NAN)
    return FluidResult(fluid.name, *properties, *constants, fluid.rheogram.error if fluid.rheogram else NAN)


def _from_all_sources(state: SolvedState) -> Real:
    others = by_case(-np.minimum(state.hydraulics.outflow[~state.graph.is_main], 0.0).sum(axis=0))
    return sum((np.maximum(supply.flow, 0.0) for supply in state.supplies), others)


def _supply_results(state: SolvedState) -> tuple[SupplyResult, ...]:
    stations = state.system.stations
    return tuple(
        SupplyResult(stations[each.station].name, each.flow, each.static, each.residual, each.flow_at(LEAST_RESIDUAL))
        for each in state.supplies
    )


def _head_without_vacuum(state: SolvedState, kernel: Kernel) -> Real:
    """The total head (m) that keeps every high point after the pump at atmospheric pressure; NaN if none is below."""
    counts = state.points.is_pumped & ~state.points.is_dead
    pumped = (siphon.where for siphon in state.siphons if counts[siphon.point])
    if not holds_anywhere(is_under := reduce(np.logical_or, pumped, np.False_)):
        return NAN
    # Along one path, with nothing that regulates, more head raises every point alike.
    regulates = any(valve.fitting.regulates for valve in state.grade.valves)
    is_one_path = state.route.is_only_path & known(state.terms.static) & (not regulates)
    head = where(is_one_path, np.maximum(state.total, 0.0) + lift_to_clear(state.grade.unthrottled), NAN)
    if state.question != "flow" and holds_anywhere(is_under & ~is_one_path):
        searched = kernel.needed_head(without_vacuum(state.points))
        head = where(
            is_one_path, head, where(searched > state.needed + TOLERANCE, np.maximum(searched, state.total), NAN)
        )
    return where(is_under, head, NAN)


def _start_pressure_needed(state: SolvedState, findings: Findings) -> Real:
    """The gauge pressure (Pa) at an unknown start that would meet every minimum. Warnings that it would mend say so."""
    system, start = state.system, state.system.stations[0]
    lacking = -by_case(np.fmin.reduce(state.points.spare_head, axis=0))
    needed = where(lacking > HEAD_SLACK, start.pressure - system.atmosphere + lacking * system.specific_weight, NAN)
    remedy = " With {needed:gauge} at {start}, and the surplus throttled, every minimum pressure is met."
    for found in (findings.warnings, findings.failures):
        for index, each in enumerate(found):
            if each.code in (Code.MIN_PRESSURE, Code.BOILING, Code.VALVE_CHOKED, NO_ANSWER) and decided(known(needed)):
                values = {**each.values, "needed": needed, "start": start.name}
                found[index] = each._replace(template=each.template + remedy, values=values)
    return needed

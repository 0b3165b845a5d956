"""Warnings about a liquid whose viscosity depends on shear. They are tried only on such a liquid."""

from collections.abc import Iterator

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.fittings import Orifice
from pumpcalc.model.pipework import Wall
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import ZERO, Table, known, row
from pumpcalc.physics.friction import LAMINAR_LIMIT, laminar_factor
from pumpcalc.physics.rheology.friction import TESTED_INDICES, TESTED_REYNOLDS, turbulent_factors
from pumpcalc.solve.checks.by_row import warn_of_rows
from pumpcalc.solve.checks.pumps import at_work
from pumpcalc.solve.grade.state import held_heads
from pumpcalc.solve.pipes.law import HEAD_SLACK, segment_flows
from pumpcalc.solve.pipes.regimes import matters
from pumpcalc.solve.pipes.shear import pipes_of, wall_shear
from pumpcalc.solve.pump.messages import about_pump
from pumpcalc.solve.pump.running import head_at_no_flow
from pumpcalc.warning_codes import Code

_NOTICEABLE = 1.05  # times a friction factor
_ROUNDING = 1e-9
_FOR_WATER = "is for a Newtonian liquid, and is not corrected for this one. Ask its maker."


def check_yield(state: SolvedState, findings: Findings) -> None:
    """Those that come nearest to yielding are named first."""
    curve, held = state.system.fluid.flow_curve, held_heads(state)
    assert curve is not None
    if not (is_held := (held > 0) & (curve.yield_stress > 0)).any():
        return
    needed = segment_flows(state.graph.arrays, ZERO).loss
    figures = {"held": held, "needed": needed, "severity": held / needed}
    template = (
        "Segment {name} passes nothing, since the liquid in it does not yield: it has {held:length} of head across "
        "it, and needs {needed:length}."
    )
    warn_of_rows(findings, Code.NO_FLOW, is_held & (held < needed), template, name=state.graph.link_name, **figures)
    template = "Segment {name} passes too little to count, since the {held:length} across it only just makes it yield."
    warn_of_rows(findings, Code.NO_FLOW, is_held & (held >= needed), template, name=state.graph.link_name, **figures)


def check_restart(state: SolvedState, findings: Findings) -> None:
    """A curve may be lower at shut-off than where it runs."""
    for pump, duty, performance, _ in state.pumps:
        own = about_pump(state.system, pump, findings)
        given = head_at_no_flow(pump, state.system.fluid)
        is_unknown = ~known(given) & ~known(pump.relief)
        is_carried = pump.curve is not None and pump.curve.head.x[0] > 0
        own.warn(
            Code.NO_RESTART,
            given < performance.restart_head_m - HEAD_SLACK,
            "The pump cannot restart the line: at no flow it gives {given:length}, and it must give {needed:length}."
            + " Its curve was carried on to no flow; ask the vendor for its shut-off head." * bool(is_carried),
            given=given,
            needed=performance.restart_head_m,
        )
        own.warn(
            Code.NO_RESTART,
            is_unknown & (duty.flow > 0) & (duty.required < performance.restart_head_m - HEAD_SLACK),
            "A pump for this duty may not restart the line. Choose one that can give {needed:length} at no flow.",
            needed=performance.restart_head_m,
        )
        own.warn(
            Code.NO_RESTART,
            pump.relief < performance.restart_discharge_pressure_gauge_pa,
            "The pump cannot restart the line: that takes {needed:gauge} at its discharge, and its relief lifts at "
            "{relief:gauge}.",
            needed=performance.restart_discharge_pressure_gauge_pa,
            relief=pump.relief,
        )


def check_shear_rates(state: SolvedState, findings: Findings) -> None:
    if (rheogram := state.system.fluid.rheogram) is None:
        return
    rate = wall_shear(state.system.fluid, state.flows).shear_rate
    low, high = rheogram.shear_rates.min(), rheogram.shear_rates.max()
    beyond = np.fmax(low / rate, rate / high)
    warn_of_rows(
        findings,
        Code.OUTSIDE_RANGE,
        (beyond > 1 + _ROUNDING) & (rate > 0) & matters(state),
        "The shear rate at the wall of segment {name} is {rate:shear_rate}, and the rheogram runs only from "
        "{low:shear_rate} to {high:shear_rate}. Its loss rests on an extrapolation.",
        name=state.graph.link_name,
        rate=rate,
        low=low,
        high=high,
        severity=beyond,
    )


def _walls(state: SolvedState, kind: str) -> Iterator[Wall]:
    return (wall for wall in state.graph.arrays.walls if wall.kind == kind)


def _warn_of_wall(
    state: SolvedState, wall: Wall, mask: Table, template: str, findings: Findings, **values: object
) -> None:
    """The tables have a row for each of the wall's segments."""
    warn_of_rows(
        findings,
        Code.OUTSIDE_RANGE,
        mask & (matters(state) & (state.flows.friction_loss > 0))[wall.rows],
        template,
        name=lambda index: state.graph.link_name(int(wall.rows[index])),
        reynolds=state.flows.reynolds[wall.rows],
        **values,
    )


def check_given_factors(state: SolvedState, findings: Findings) -> None:
    for wall in _walls(state, "friction_factor"):
        laminar = laminar_factor(state.flows.reynolds[wall.rows])
        template = (
            "Segment {name} is given an f of {given:number}, but even laminar flow has {laminar:number} at its Re of "
            "{reynolds:number}, so that is taken. Give a roughness or a material in place of its f."
        )
        is_raised = (laminar > _NOTICEABLE * wall.values) & (state.flows.flow[wall.rows] != 0)
        _warn_of_wall(state, wall, is_raised, template, findings, given=wall.values, laminar=laminar)


def check_turbulent_laws(state: SolvedState, findings: Findings) -> None:
    flows = state.flows
    for wall in _walls(state, "roughness"):
        if not (is_past_laminar := flows.reynolds[wall.rows] > LAMINAR_LIMIT).any():
            continue
        pipes = pipes_of(state.graph.arrays, wall, flows.velocity, flows.reynolds)
        factors, index, (low, high) = turbulent_factors(pipes), pipes.curve.flow_index, TESTED_INDICES
        by_power_law = factors.dodge_metzner > _NOTICEABLE * np.maximum(factors.wilson_thomas, factors.fully_rough)
        is_untested = (index > high) | by_power_law & ((index < low) | (pipes.reynolds > TESTED_REYNOLDS))
        template = (
            "Segment {name} is at Re {reynolds:number}, with a flow index of {index:number}. Its turbulent friction "
            "is uncertain, since Dodge and Metzner measured only to Re 36000, and from 0.36 to 1."
        )
        _warn_of_wall(state, wall, is_past_laminar & is_untested, template, findings, index=index)


def check_slight_yield(state: SolvedState, findings: Findings) -> None:
    """Any yield stress at all takes Dodge and Metzner's higher friction out of the answer."""
    flows, arrays = state.flows, state.graph.arrays
    for wall in _walls(state, "roughness"):
        pipes = pipes_of(arrays, wall, flows.velocity, flows.reynolds)
        if not (applies := known(pipes.velocity) & (pipes.curve.yield_stress > 0) & (pipes.curve.flow_index < 1)).any():
            continue
        fluid = arrays.fluid._replace(flow_curve=pipes.curve._replace(yield_stress=ZERO))
        without = segment_flows(arrays._replace(fluid=fluid), arrays.in_all_copies(flows.flow))
        factors = turbulent_factors(pipes_of(arrays._replace(fluid=fluid), wall, without.velocity, without.reynolds))
        loss, other = flows.friction_loss[wall.rows], without.friction_loss[wall.rows]
        is_lower = (other > _NOTICEABLE * loss) & (factors.dodge_metzner > _NOTICEABLE * factors.wilson_thomas)
        template = (
            "Segment {name} loses {loss:length} to friction. With no yield stress, the same liquid would "
            "lose {other:length} by Dodge and Metzner. Allow for the higher."
        )
        _warn_of_wall(state, wall, applies & is_lower, template, findings, loss=loss, other=other)


def check_water_pumps(state: SolvedState, findings: Findings) -> None:
    """An efficiency or a head that the file gives by itself is taken to be for this liquid."""
    for (pump, _, performance, _), own in at_work(state, findings):
        if pump.is_centrifugal and not pump.curve:
            template = "The estimated efficiency is for water, and too high for this liquid. Give the pump's own."
            own.warn(Code.OUTSIDE_RANGE, performance.efficiency_source == "estimate", template)
            template = "The NPSH required is not corrected for this liquid, and will be higher than on water."
            own.warn(Code.OUTSIDE_RANGE, known(performance.npsh_required_m), template)


def check_water_valves(state: SolvedState, findings: Findings) -> None:
    """Of all that passes a flow by the square root of its drop."""
    for valve in state.design_valves:
        findings.warn(Code.OUTSIDE_RANGE, valve.acts, "The Cv of {name} " + _FOR_WATER, name=valve.fitting.name)
    for index, segment in enumerate(state.system.segments):
        for fitting in (each for each in segment.fittings if isinstance(each.rule, Orifice)):
            findings.warn(
                Code.OUTSIDE_RANGE,
                row(state.flows.flow, index) != 0,
                "The loss of the {fitting} in segment {name} is by ISO 5167, which is for a Newtonian liquid. It is "
                "not corrected for this one.",
                fitting=fitting.name,
                name=segment.name,
            )
    for station in (each for each in state.system.stations if each.emitter):
        findings.warn(Code.OUTSIDE_RANGE, True, "The law of the emitter at {name} " + _FOR_WATER, name=station.name)


CHECKS = [
    check_yield,
    check_restart,
    check_shear_rates,
    check_given_factors,
    check_turbulent_laws,
    check_slight_yield,
    check_water_pumps,
    check_water_valves,
]

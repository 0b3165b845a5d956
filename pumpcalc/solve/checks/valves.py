"""Warnings about valves and orifices: choking, flashing and viscous flow."""

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.fittings import GIVEN, FlowCoefficient, Orifice
from pumpcalc.model.state import SolvedState, Valve
from pumpcalc.physics import losses
from pumpcalc.physics.arrays import row
from pumpcalc.physics.friction import TURBULENT_LIMIT
from pumpcalc.physics.orifices import orifice_recovery
from pumpcalc.solve.checks.places import own_place, places_in
from pumpcalc.solve.grade.valves import inlet_heads, recovery_of
from pumpcalc.solve.grade.walk import choke_head
from pumpcalc.solve.pipes.law import HEAD_SLACK, loss_in
from pumpcalc.warning_codes import Code


def _place(state: SolvedState, valve: Valve) -> str:
    return "" if valve.is_implied else own_place(valve.fitting, state.system.segments[valve.segment])


def check_flashing(state: SolvedState, findings: Findings) -> None:
    vapour = state.system.boiling_pressure
    for valve in state.design_valves:
        is_below = valve.inlet - valve.drop < vapour - HEAD_SLACK * state.system.specific_weight
        findings.warn(
            Code.VALVE_FLASHING,
            valve.fitting.recovery is not None and valve.acts & is_below,
            "The liquid flashes in {name}: a drop of {drop:difference} from {inlet:absolute} ends below its "
            "vapour pressure of {vapour:absolute}, so the pressures after it do not hold. "
            "Move the valve lower or further downstream.{place}",
            place=_place(state, valve),
            name=valve.fitting.name,
            drop=valve.drop,
            inlet=valve.inlet,
            vapour=vapour,
        )


def check_choking(state: SolvedState, findings: Findings) -> None:
    system = state.system
    for valve in state.design_valves:
        recovery = recovery_of(valve.fitting)
        fitting, is_starved = valve.fitting, np.False_
        values = {"name": fitting.name, "drop": valve.drop, "limit": valve.choked_drop, "recovery": recovery}
        values["place"] = _place(state, valve)
        if isinstance(fitting.rule, FlowCoefficient):
            needed = system.absolute_pressure(choke_head(system, fitting, valve.loss, recovery))
            is_starved = valve.acts & (valve.inlet < needed - HEAD_SLACK * system.specific_weight)
            findings.warn(
                Code.VALVE_CHOKED,
                is_starved,
                "The valve {name} chokes, and cannot pass this flow: at FL {recovery:number} its inlet needs "
                "{needed:absolute}, and has {inlet:absolute}.{place}"
                + ("" if fitting.limits_flow else " Give its fl, and the flow will be limited to what it can pass."),
                needed=needed,
                inlet=valve.inlet,
                **values,
            )
        findings.warn(
            Code.VALVE_CHOKED,
            fitting.recovery is not None
            and valve.acts & ~is_starved & (valve.drop > valve.choked_drop * fitting.count),
            "The flow chokes in {name}: its drop of {drop:difference} is over the limit of {limit:difference} "
            "at FL {recovery:number}, and only that much of it drives the flow. Expect cavitation or flashing.{place}",
            **values,
        )


def check_orifice_choking(state: SolvedState, findings: Findings) -> None:
    system = state.system
    for index, sized in enumerate(state.graph.segments):
        if not (orifices := [each for each in sized.fittings if isinstance(each.fitting.rule, Orifice)]):
            continue
        flow = state.flows.of(index)
        for each, _, inlet in inlet_heads(state.points, index, flow, orifices):
            loss = loss_in(each, flow)
            recovery = orifice_recovery(loss / each.fitting.count / flow.velocity_head)
            needed = choke_head(system, each.fitting, loss, recovery)
            findings.warn(
                Code.VALVE_CHOKED,
                inlet < needed - HEAD_SLACK,
                "The {fitting} in segment {name} chokes, so it passes less than this flow, and cavitates. Its inlet "
                "needs {needed:absolute}, and has {inlet:absolute}. Share the drop among several plates.{place}",
                fitting=each.fitting.name,
                name=sized.segment.name,
                needed=system.absolute_pressure(needed),
                inlet=system.absolute_pressure(inlet),
                place=own_place(each.fitting, sized.segment) or places_in(sized.segment),
            )


def check_valve_regime(state: SolvedState, findings: Findings) -> None:
    if state.system.fluid.flow_curve:
        return  # its valves are told of in any regime
    for valve in state.design_valves:
        recovery = recovery_of(valve.fitting)
        fitting, bore = valve.fitting, state.system.segments[valve.segment].diameter
        kv = fitting.rule.kv if isinstance(fitting.rule, FlowCoefficient) and not fitting.is_control_valve else valve.kv
        own = losses.valve_reynolds(valve.flow, state.system.fluid.kinematic_viscosity, kv, recovery, bore)
        in_pipe = row(state.flows.reynolds, valve.segment)
        findings.warn(
            Code.OUTSIDE_RANGE,
            valve.acts & ((own < losses.TURBULENT_VALVE) | (in_pipe < TURBULENT_LIMIT)),
            "The Cv of {name} is for turbulent flow, which takes a valve Reynolds number of 10000 in a turbulent line. "
            "They are {valve:number} and {line:number}, so it passes less than its Cv says.",
            name=fitting.name,
            valve=own,
            line=in_pipe,
        )


def check_valve_drop(state: SolvedState, findings: Findings) -> None:
    for valve in state.grade.control_valves:
        findings.warn(
            Code.VALVE_DROP,
            valve.fitting.source != GIVEN and not valve.fitting.regulates and ~valve.acts & (valve.flow > 0),
            "The valve {name} has no drop given and no surplus head to take, so it loses nothing. "
            "Give its drop or its cv.",
            name=valve.fitting.name,
        )

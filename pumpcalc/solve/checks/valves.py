"""Warnings about valves: choking, flashing and viscous flow."""

from __future__ import annotations

import numpy as np

from pumpcalc.findings import Code, Findings
from pumpcalc.model.fittings import GIVEN, FlowCoefficient
from pumpcalc.model.pipework import SegmentFlow
from pumpcalc.model.system import System
from pumpcalc.physics import losses
from pumpcalc.physics.arrays import Real
from pumpcalc.physics.friction import TURBULENT_LIMIT
from pumpcalc.solve.pipes.grade_points import boiling_pressure, choke_head
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pipes.valves import Valve


def check_valve(system: System, valve: Valve, loss: Real, flow: SegmentFlow, bore: Real, findings: Findings) -> None:
    """`loss` is its own, without any surplus that it takes."""
    fitting, vapour = valve.fitting, boiling_pressure(system)
    recovery = losses.USUAL_RECOVERY if fitting.recovery is None else fitting.recovery
    findings.warn(
        Code.VALVE_FLASHING,
        fitting.recovery is not None and valve.acts & (valve.inlet - valve.drop < vapour),
        "The liquid flashes in {name}: a drop of {drop:difference} from {inlet:absolute} ends below its "
        "vapour pressure of {vapour:absolute}, so the pressures after it do not hold. "
        "Move the valve lower or further downstream.",
        name=fitting.name,
        drop=valve.drop,
        inlet=valve.inlet,
        vapour=vapour,
    )
    _check_choking(system, valve, loss, recovery, findings)
    kv = valve.kv if fitting.is_control_valve or not isinstance(fitting.rule, FlowCoefficient) else fitting.rule.kv
    reynolds = losses.valve_reynolds(flow.flow, system.fluid.kinematic_viscosity, kv, recovery, bore)
    findings.warn(
        Code.OUTSIDE_RANGE,
        valve.acts & ((reynolds < losses.TURBULENT_VALVE) | (flow.reynolds < TURBULENT_LIMIT)),
        "The Cv of {name} is for turbulent flow, which takes a valve Reynolds number of 10000 in a turbulent line. "
        "They are {valve:number} and {line:number}, so it passes less than its Cv says.",
        name=fitting.name,
        valve=reynolds,
        line=flow.reynolds,
    )
    findings.warn(
        Code.VALVE_DROP,
        fitting.is_control_valve and fitting.source != GIVEN and ~valve.acts & (flow.flow > 0),
        "{name} has no drop and takes no surplus, so it loses nothing. Give its drop or its cv.",
        name=fitting.name,
    )


def _check_choking(system: System, valve: Valve, loss: Real, recovery: Real, findings: Findings) -> None:
    fitting, starved = valve.fitting, np.False_
    values = {"name": fitting.name, "drop": valve.drop, "limit": valve.limit, "recovery": recovery}
    if isinstance(fitting.rule, FlowCoefficient):
        needed = choke_head(system, fitting, loss) * system.specific_weight + system.atmosphere
        starved = valve.acts & (valve.inlet < needed - 10 * TOLERANCE * system.specific_weight)
        findings.warn(
            Code.VALVE_CHOKED,
            starved,
            "{name} chokes, and cannot pass this flow: at FL {recovery:number} its inlet needs {needed:absolute}, and "
            "has {inlet:absolute}." + ("" if fitting.limits_flow else " Give its fl, and that limits the flow."),
            needed=needed,
            inlet=valve.inlet,
            **values,
        )
    if fitting.recovery is not None:
        findings.warn(
            Code.VALVE_CHOKED,
            valve.acts & ~starved & (valve.drop > valve.limit * fitting.count),
            "The flow chokes in {name}: its drop of {drop:difference} is over the limit of {limit:difference} "
            "at FL {recovery:number}, and only that much of it drives the flow. Expect cavitation or flashing.",
            **values,
        )

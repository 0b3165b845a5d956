"""Warnings about the pump: NPSH, its place on the curve, and the limits of the pump laws."""

from __future__ import annotations

import numpy as np

from pumpcalc.findings import Code, Findings, holds_anywhere
from pumpcalc.model.duty import PumpState
from pumpcalc.model.results import PumpPerformance
from pumpcalc.model.system import System
from pumpcalc.physics import pumps
from pumpcalc.physics.arrays import Mask, Real, known
from pumpcalc.physics.pumps import HIGHEST_B
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pump.running import Running, running_curve

_HIGHEST_LIFT = 7.0
_DEEPEST_TRIM = 0.8
OFF_CURVE = "The flow of {flow:flow} is off the pump's curve, which runs from {low:flow} to {high:flow}."
TWO_CROSSINGS = (
    "The pump's curve crosses the line's twice, and the higher flow is given. "
    "The pump may surge, or fail to start against the line."
)
TOO_VISCOUS = (
    "The liquid is too viscous for this pump: B is {b:number}, and the correction of HI 9.6.7 ends at 40. "
    "Heat it, or choose a positive-displacement pump."
)


def check_pump(system: System, state: PumpState, findings: Findings) -> None:
    performance, duty = state.performance, state.duty
    _check_suction(system, state, findings)
    if not state.pump.is_centrifugal:
        _check_positive_displacement(state, findings)
    if pump := running_curve(state.pump, system.fluid):
        _check_curve(system, pump, duty.flow, performance, findings)
    viscosity = system.fluid.kinematic_viscosity
    if holds_anywhere(viscous := viscosity > pumps.THIN_LIQUID):
        findings.warn(
            Code.OUTSIDE_RANGE,
            viscous & (performance.efficiency_source == "estimate"),
            "The estimated efficiency is for water, and too high at {viscosity:kinematic}. Give the pump's own.",
            viscosity=viscosity,
        )
    if duty.question == "head":
        heads = {"pump": performance.pump_head_m, "total": duty.total, "required": duty.required}
        short: Mask = performance.spare_head_m < -TOLERANCE
        template = "The pump gives {pump:length} at this flow, "
        findings.warn(Code.PUMP_SHORT, short, template + "and the line needs {total:length}.", **heads)
        thin = ~short & (performance.pump_head_m < duty.required - TOLERANCE)
        findings.warn(Code.PUMP_SHORT, thin, template + "below the {required:length} with the margin.", **heads)


def _check_positive_displacement(state: PumpState, findings: Findings) -> None:
    relief, performance = state.pump.relief, state.performance
    template = "A {type} pump has no shut-off, and can burst a closed line. Give its relief_pressure."
    findings.warn(Code.RELIEF_PRESSURE, np.isnan(relief), template, type=state.pump.type)
    template = "The pump discharges at {pressure:gauge}, so its relief at {relief:gauge} would lift."
    discharge = performance.discharge_pressure_gauge_pa
    findings.warn(Code.RELIEF_PRESSURE, discharge > relief, template, pressure=discharge, relief=relief)
    findings.warn(
        Code.BOILING,
        (performance.acceleration_head_m > 0) & (performance.npsh_available_m < 0),
        "The suction boils on each stroke: its acceleration head of {head:length} leaves an NPSH of {npsh:length}. "
        "Shorten or widen it, slow the pump, or fit a damper.",
        head=performance.acceleration_head_m,
        npsh=performance.npsh_available_m,
    )


def _check_suction(system: System, state: PumpState, findings: Findings) -> None:
    available, required, flanges = (
        state.performance.npsh_available_m,
        state.performance.npsh_required_m,
        state.duty.flanges,
    )
    lacking = "pump.at" if flanges is None else "fluid.vapor_pressure"
    findings.warn(
        Code.NPSH_UNKNOWN,
        known(required) & (True if flanges is None else np.isnan(system.fluid.vapor_pressure)),
        "The pump needs an NPSH of {required:length}, which is not checked: add {lacking}.",
        required=required,
        lacking=lacking,
    )
    if flanges is None:
        return
    wanted = pumps.npsh_with_margin(required)
    findings.warn(
        Code.NPSH_MARGIN,
        available < wanted,
        "NPSH available is {available:length}. The pump requires {required:length}, or {wanted:length} with "
        "a margin. Lower the pump, or cut the suction losses.",
        available=available,
        required=required,
        wanted=wanted,
    )
    lift = flanges.lift
    findings.warn(
        Code.SUCTION_LIFT,
        lift > _HIGHEST_LIFT,
        "The pump stands {lift:length} above its source. Past {limit:length}, a pump is hard to prime and keep primed.",
        lift=lift,
        limit=_HIGHEST_LIFT,
    )


def _check_curve(system: System, pump: Running, flow: Real, performance: PumpPerformance, findings: Findings) -> None:
    low, high = pump.flows
    on_curve = known(performance.pump_head_m)
    findings.warn(Code.OUTSIDE_RANGE, pump.viscous_b >= pumps.HIGHEST_B, TOO_VISCOUS, b=pump.viscous_b)
    viscosity, nq = system.fluid.kinematic_viscosity, performance.specific_speed_metric
    findings.warn(
        Code.OUTSIDE_RANGE,
        (pump.viscous_b < pumps.HIGHEST_B) & ((viscosity > pumps.THICKEST_LIQUID) | (nq > pumps.HIGHEST_NQ)),
        "The viscous correction of HI 9.6.7 holds to 4000 cSt and to a specific speed of nq 60, and this is "
        "{viscosity:kinematic} and nq {nq:number}. Ask the vendor for the curve on this liquid.",
        viscosity=viscosity,
        nq=nq,
    )
    findings.warn(
        Code.OUTSIDE_RANGE,
        ~on_curve & known(high) & known(flow),
        OFF_CURVE,
        flow=flow,
        low=low,
        high=high,
    )
    for name, column, value in (
        ("efficiency", pump.curve.efficiency, pump.efficiency(flow)),
        ("NPSH required", pump.curve.npsh_required, pump.npsh_required(flow)),
    ):
        template = "The curve gives no {name} at {flow:flow}, and is not extrapolated. Add points that far."
        findings.warn(Code.OUTSIDE_RANGE, column and on_curve & np.isnan(value), template, name=name, flow=flow)
    ratio, (least, most) = performance.best_efficiency_flow_ratio, pumps.PREFERRED_REGION
    findings.warn(
        Code.OFF_BEST_EFFICIENCY,
        on_curve & ((ratio < least - 1e-9) | (ratio > most + 1e-9)),
        "The pump runs at {ratio:percent} of its best-efficiency flow of {best:flow}. It should run at 70 to 120 %.",
        ratio=ratio,
        best=pump.best_flow,
    )
    findings.warn(
        Code.OUTSIDE_RANGE,
        (pump.trim_ratio < _DEEPEST_TRIM - 1e-9) | (pump.trim_ratio > 1 + 1e-9),
        "The impeller is {ratio:percent} of the curve's. The affinity laws hold for a trim of up to 20 %; "
        "ask the vendor for this impeller's curve.",
        ratio=pump.trim_ratio,
    )
    findings.warn(
        Code.OUTSIDE_RANGE,
        (system.fluid.kinematic_viscosity > pumps.THIN_LIQUID) & np.isnan(pump.viscous_b) & pump.pump.is_centrifugal,
        "The liquid is viscous ({viscosity:kinematic}), but the water curve is not corrected for it, so the pump "
        "will give less. Add efficiencies to the curve, and pump.rated_speed.",
        viscosity=system.fluid.kinematic_viscosity,
    )


def refuse_too_viscous(pump: Running, findings: Findings) -> None:
    findings.no_answer(pump.viscous_b >= HIGHEST_B, TOO_VISCOUS, b=pump.viscous_b)

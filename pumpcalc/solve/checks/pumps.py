"""Warnings about pumps: NPSH, the place on the curve, and the limits of the pump laws."""

from collections.abc import Iterator

import numpy as np

from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.duty import PumpState
from pumpcalc.model.fluid import Fluid
from pumpcalc.model.state import SolvedState
from pumpcalc.physics import pumps
from pumpcalc.physics.arrays import NAN, Real, known, where
from pumpcalc.solve.pump.messages import OFF_CURVE, TOO_VISCOUS, about_pump, of_the_set
from pumpcalc.solve.pump.running import Running, running_curve
from pumpcalc.warning_codes import Code

_HIGHEST_LIFT = 7.0


def at_work(state: SolvedState, findings: Findings) -> Iterator[tuple[PumpState, Findings]]:
    """Each pump that is on, with findings that name it among several, and that pass over it where it is dead-headed."""
    for each in state.pumps:
        if not each.pump.is_off:
            yield each, about_pump(state.system, each.pump, findings, ~each.duty.is_dead_headed)


def _on_curves(state: SolvedState, findings: Findings) -> Iterator[tuple[PumpState, Running, Findings]]:
    for each, own in at_work(state, findings):
        if curve := running_curve(each.pump, state.system.fluid):
            yield each, curve, own


def check_idle(state: SolvedState, findings: Findings) -> None:
    for (pump, duty, _, _), own in at_work(state, findings):
        is_idle = duty.question == "flow" and pump.is_placed and not pump.gives_head
        own.warn(Code.PUMP_IDLE, is_idle, "The pump has neither a head nor a curve, so this is the flow without it.")


def check_dead_heading(state: SolvedState, findings: Findings) -> None:
    template = (
        "Pump {name} runs but passes nothing: it cannot reach the head at its discharge, or the liquid has no way "
        "out. It will overheat."
    )
    for each in state.pumps:
        findings.warn(Code.DEAD_HEADED, each.duty.is_dead_headed, template, name=each.pump.name)


def check_crossings(state: SolvedState, findings: Findings) -> None:
    for each, own in at_work(state, findings):
        own.warn(
            Code.TWO_CROSSINGS,
            each.duty.crosses_twice,
            "The pump's curve crosses the system's twice, and the higher flow is given. "
            "The pump may surge, or fail to start against the system.",
        )


def check_run_out(state: SolvedState, findings: Findings) -> None:
    for (pump, duty, _, _), curve, named in _on_curves(state, findings):
        own = of_the_set(pump, named)
        own.warn(
            Code.RUN_OUT,
            duty.free_run is not None and duty.free_run.runs_out,
            "Unthrottled, the pump would run past the end of its curve at {high:flow}, where its power and NPSH "
            "are not known. Keep it throttled, or extend the curve.",
            high=curve.flows[1],
        )
        own.warn(
            Code.RUN_OUT,
            duty.question == "flow" and duty.flow > curve.flows[1] * (1 + 1e-9),
            "The pump runs out to {flow:flow}, past the end of its curve at {high:flow}. Its head there is an "
            "extrapolation. Throttle it, or extend the curve.",
            flow=duty.flow,
            high=curve.flows[1],
        )


def check_head(state: SolvedState, findings: Findings) -> None:
    """`head` sets a given pump beside the duty and its margin. `pressure` needs it only to reach."""
    for (pump, duty, performance, _), named in at_work(state, findings):
        own = of_the_set(pump, named)
        given, gives = performance.pump_head_m, "The pump gives {pump:length} at this flow, "
        heads = {"pump": given, "total": duty.total, "required": duty.required}
        if duty.question == "head":
            is_short = known(given + duty.total) & ~pumps.reaches(given, duty.total)
            own.warn(Code.PUMP_SHORT, is_short, gives + "but the system needs {total:length}.", **heads)
            lacks_margin = known(given + duty.total) & ~is_short & ~pumps.reaches(given, duty.required)
            own.warn(
                Code.PUMP_SHORT,
                lacks_margin,
                gives + "which is enough for the system but less than the {required:length} that includes your margin.",
                **heads,
            )
        elif duty.question == "pressure" and pump.gives_head:
            own.warn(
                Code.PUMP_SHORT,
                ~pumps.reaches(given, duty.total),
                "The pump does not give the {total:length} that this flow needs. The pressures are for one that does.",
                **heads,
            )


def check_efficiency(state: SolvedState, findings: Findings) -> None:
    viscosity = state.system.fluid.kinematic_viscosity
    for (pump, duty, performance, motor), own in at_work(state, findings):
        each = duty.flow / pump.in_parallel
        # Past the correction for viscosity, the flow is not why there is no efficiency. Another check says what is.
        power = where(performance.viscous_b >= pumps.HIGHEST_B, NAN, performance.hydraulic_power_w)
        ask_for_efficiency(power, performance.efficiency, each, own, pump.is_centrifugal)
        own.warn(
            Code.OUTSIDE_RANGE,
            known(motor.stand_in),
            "The motor is sized for the power {state}, where its efficiency is not known and is taken as "
            "{stand_in:percent}. Give the curve an efficiency at every point.",
            state=motor.state,
            stand_in=motor.stand_in,
        )
        if holds_anywhere(is_viscous := viscosity > pumps.THIN_LIQUID):
            template = (
                "The estimated efficiency is for water, and too high at {viscosity:kinematic}. Give the pump's own."
            )
            is_estimate = performance.efficiency_source == "estimate"
            own.warn(Code.OUTSIDE_RANGE, is_viscous & is_estimate, template, viscosity=viscosity)


def ask_for_efficiency(
    power: Real, efficiency: Real, flow: Real, findings: Findings, is_centrifugal: bool = True
) -> None:
    """Warns where a hydraulic power (W) has no efficiency. `flow` is one pump's, in m³/s."""
    reach = "only for a pump of {low:flow} to {high:flow}, and this one passes {flow:flow}"
    reach = reach if is_centrifugal else "only for centrifugal pumps"
    findings.warn(
        Code.OUTSIDE_RANGE,
        (power > 0) & np.isnan(efficiency),
        f"The shaft power is not known: efficiency is estimated {reach}. Give the pump's efficiency.",
        low=pumps.ESTIMATE_RANGE[0],
        high=pumps.ESTIMATE_RANGE[1],
        flow=flow,
    )


def check_npsh(state: SolvedState, findings: Findings) -> None:
    for (pump, _, performance, _), own in at_work(state, findings):
        required = performance.npsh_required_m
        own.warn(
            Code.NPSH_UNKNOWN,
            known(required) & (np.isnan(state.system.fluid.vapor_pressure) | (not pump.is_placed)),
            "The pump needs an NPSH of {required:length}, which is not checked: add {lacking}.",
            required=required,
            lacking="fluid.vapor_pressure" if pump.is_placed else "pump.at",
        )
        warn_of_npsh_margin(performance.npsh_available_m, required, own)


def warn_of_npsh_margin(available: Real, required: Real, findings: Findings) -> None:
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


def check_suction_lift(state: SolvedState, findings: Findings) -> None:
    template = (
        "The pump stands {lift:length} above its source. Past {most:length}, it is hard to prime and keep primed."
    )
    for each, own in at_work(state, findings):
        if flanges := each.duty.flanges:
            own.warn(Code.SUCTION_LIFT, flanges.lift > _HIGHEST_LIFT, template, lift=flanges.lift, most=_HIGHEST_LIFT)


def check_starts(state: SolvedState, findings: Findings) -> None:
    for (pump, _, performance, _), own in at_work(state, findings):
        if switch := pump.switch:
            own.warn(
                Code.TOO_MANY_STARTS,
                performance.starts_per_hour > switch.max_starts * (1 + 1e-9),
                "The pump may start {starts:number} times an hour, and is allowed {most:number}. That takes a working "
                "volume of {needed:volume}, and the wet well has {volume:volume}.",
                starts=performance.starts_per_hour,
                most=switch.max_starts,
                needed=performance.working_volume_needed_m3,
                volume=switch.volume,
                severity=performance.starts_per_hour,
            )


def check_place_on_curve(state: SolvedState, findings: Findings) -> None:
    for (pump, duty, performance, _), curve, named in _on_curves(state, findings):
        own = of_the_set(pump, named)
        flow, (low, high), is_on_curve = duty.flow, curve.flows, known(performance.pump_head_m)
        own.warn(Code.OUTSIDE_RANGE, ~is_on_curve & known(high) & known(flow), OFF_CURVE, flow=flow, low=low, high=high)
        for name, column, value in (
            ("efficiency", curve.curve.efficiency, curve.efficiency(flow)),
            ("NPSH required", curve.curve.npsh_required, curve.npsh_required(flow)),
        ):
            template = "The curve gives no {name} at {flow:flow}, and is not extrapolated. Add points that far."
            own.warn(Code.OUTSIDE_RANGE, column and is_on_curve & np.isnan(value), template, name=name, flow=flow)
        ratio, (least, most) = performance.best_efficiency_flow_ratio, pumps.PREFERRED_REGION
        own.warn(
            Code.OFF_BEST_EFFICIENCY,
            is_on_curve & ((ratio < least - 1e-9) | (ratio > most + 1e-9)),
            "The pump runs at {ratio:percent} of its best-efficiency flow of {best:flow}. "
            "It should run at 70 to 120 %.",
            ratio=ratio,
            best=curve.best_flow,
        )


def check_curve_corrections(state: SolvedState, findings: Findings) -> None:
    for each, curve, own in _on_curves(state, findings):
        warn_of_corrections(curve, state.system.fluid, each.performance.specific_speed_metric, own)


def warn_of_corrections(curve: Running, fluid: Fluid, nq: Real, findings: Findings) -> None:
    """Of the correction for viscosity, and of the affinity laws. `nq` is the pump's specific speed."""
    viscosity, b = fluid.kinematic_viscosity, curve.viscous_b
    findings.warn(
        Code.OUTSIDE_RANGE,
        fluid.flow_curve is not None and curve.pump.is_centrifugal,
        "The pump's curve, efficiency and NPSH required are for water, and are not corrected for a liquid whose "
        "viscosity depends on shear. It will give less head and draw more power. Ask the vendor for this liquid.",
    )
    findings.warn(Code.OUTSIDE_RANGE, b >= pumps.HIGHEST_B, TOO_VISCOUS, b=b)
    findings.warn(
        Code.OUTSIDE_RANGE,
        (b < pumps.HIGHEST_B) & ((viscosity > pumps.THICKEST_LIQUID) | (nq > pumps.HIGHEST_NQ)),
        "The viscous correction of HI 9.6.7 holds to 4000 cSt and to a specific speed of nq 60, and this is "
        "{viscosity:kinematic} and nq {nq:number}. Ask the vendor for the curve on this liquid.",
        viscosity=viscosity,
        nq=nq,
    )
    findings.warn(
        Code.OUTSIDE_RANGE,
        (viscosity > pumps.THIN_LIQUID) & np.isnan(b) & curve.pump.is_centrifugal,
        "The liquid is viscous ({viscosity:kinematic}), but the water curve is not corrected for it, so the pump "
        "will give less. Add efficiencies to the curve, and pump.rated_speed.",
        viscosity=viscosity,
    )
    findings.warn(
        Code.OUTSIDE_RANGE,
        (curve.trim_ratio < pumps.DEEPEST_TRIM - 1e-9) | (curve.trim_ratio > 1 + 1e-9),
        "The impeller is {ratio:percent} of the curve's. The affinity laws hold for a trim of up to 20 %; "
        "ask the vendor for this impeller's curve.",
        ratio=curve.trim_ratio,
    )

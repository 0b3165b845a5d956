"""A pump's figures at a duty: power, motor, NPSH, and how its curve stands to that duty."""

from dataclasses import replace

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.duty import Duty, Flanges, PumpState, Stroke, is_throttled
from pumpcalc.model.results import PumpPerformance
from pumpcalc.model.system import Pump, System
from pumpcalc.physics import pumps
from pumpcalc.physics.arrays import NAN, ZERO, Real, first_known, known, where
from pumpcalc.physics.constants import FOOT, US_GPM
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pump.efficiency import Power, power_at
from pumpcalc.solve.pump.motor import Load, choose_motor, load_on_curve, states_on_curve
from pumpcalc.solve.pump.running import Running, head_at_duty, ratio_for_duty, running_curve


def assess_pump(system: System, pump: Pump, duty: Duty) -> PumpState:
    """All that a pump does at a duty, in SI. Of the system, it uses only the liquid, the site and the motor."""
    curve = running_curve(pump, system.fluid)
    power = _power(system, pump, curve, duty.flow, duty.required)
    head, motor_input = head_at_duty(system, pump, curve, duty.flow), power.shaft / system.motor.efficiency
    performance = PumpPerformance(
        hydraulic_power_w=power.hydraulic,
        # What a pump draws at shut-off cannot be told from its efficiency.
        shaft_power_w=where(duty.is_dead_headed, NAN, power.shaft),
        efficiency=power.efficiency,
        efficiency_source=power.source,
        differential_pressure_pa=system.specific_weight * duty.required,
        specific_work_j_kg=system.gravity * duty.required,
        pump_head_m=head,
        spare_head_m=head - duty.total if duty.question == "head" else NAN,
        npsh_required_m=first_known(curve.npsh_required(duty.flow) if curve else NAN, pump.npsh_required),
        motor_input_power_w=motor_input,
        pump_count=pump.count,
    )
    performance = _with_specific_speed(_with_flanges(performance, system, pump, duty.flanges), pump, curve, duty)
    loads = [Load("at the duty", power.shaft)]
    if curve:
        performance = _beside_duty(_on_curve(performance, system, curve, duty), system, curve, duty)
        for state, flow in states_on_curve(curve, duty):
            drawn = power_drawn(system, curve, flow)
            loads.append(load_on_curve(state, curve, flow, system.specific_weight, drawn, power.efficiency))
    elif pump.gives_head and duty.question != "flow":
        loads.append(Load("throttled", _power(system, pump, None, duty.flow, head).shaft))
        performance = replace(
            performance, throttled_power_w=where(pumps.reaches(head, duty.total), loads[-1].power, NAN)
        )
    if not pump.is_centrifugal:
        performance = _positive_displacement(performance, system, pump)
        rise = pump.relief - first_known(performance.suction_pressure_gauge_pa, ZERO)
        loads.append(Load("at its relief", duty.flow * rise / power.efficiency))
    performance = _with_energy(performance, system, pump, duty)
    motor = choose_motor(system.motor, pump.count, loads)
    return PumpState(pump, duty, performance, motor).with_motor(motor)


def _with_energy(performance: PumpPerformance, system: System, pump: Pump, duty: Duty) -> PumpPerformance:
    """A given pump spends the year throttled to the duty. One that falls short stands for one that does not."""
    throttled = is_throttled(pump, duty, performance.pump_head_m)
    shaft = where(throttled, performance.throttled_power_w, performance.shaft_power_w)
    energy = first_known(shaft / system.motor.efficiency, shaft) * (system.hours / 1000)
    return replace(performance, annual_energy_kwh=energy, annual_cost=energy * system.price)


def _positive_displacement(performance: PumpPerformance, system: System, pump: Pump) -> PumpPerformance:
    """Such a pump has no shut-off, and its maker gives NPSH as a pressure."""
    return replace(
        performance,
        npsh_available_pa=performance.npsh_available_m * system.specific_weight,
        npsh_required_pa=performance.npsh_required_m * system.specific_weight,
        shutoff_head_m=NAN,
        shutoff_pressure_gauge_pa=pump.relief,
        speed_for_duty_ratio=NAN,
        speed_for_duty_rpm=NAN,
        impeller_for_duty_ratio=NAN,
        impeller_for_duty_m=NAN,
        speed_for_rated_ratio=NAN,
        speed_for_rated_rpm=NAN,
        impeller_for_rated_ratio=NAN,
        impeller_for_rated_m=NAN,
        slowed_power_w=NAN,
    )


def _power(system: System, pump: Pump, curve: Running | None, flow: Real, head: Real) -> Power:
    on_curve = curve.efficiency(flow) if curve else NAN
    power = power_at(
        system.specific_weight, flow, head, pump.efficiency, on_curve, pump.in_parallel if pump.is_centrifugal else None
    )
    if curve and holds_anywhere(curve.viscous_b >= pumps.HIGHEST_B):
        # An estimate for water says nothing of so thick a liquid.
        unfounded = (curve.viscous_b >= pumps.HIGHEST_B) & np.isnan(pump.efficiency)
        shaft, efficiency = where(unfounded, NAN, power.shaft), where(unfounded, NAN, power.efficiency)
        return Power(power.hydraulic, shaft, efficiency, where(unfounded, None, power.source))
    return power


def acceleration_head(system: System, pump: Pump, stroke: Stroke) -> Real:
    """In m. NaN for a pump that has no strokes, and feels none."""
    if pump.type != "reciprocating":
        return where(stroke.of_others > 0, stroke.of_others, NAN)
    own = pumps.peak_acceleration(pump.cylinders) * (2 * np.pi * pump.speed / 60) * stroke.inertia / system.gravity
    return own + stroke.of_others


def stroke_head(system: System, pump: Pump, stroke: Stroke) -> Real:
    """In m, over the steady head. The acceleration and the flow are greatest a quarter of a turn apart."""
    return np.hypot(acceleration_head(system, pump, stroke), stroke.friction)


def npsh_available(system: System, pump: Pump, flanges: Flanges | None) -> Real:
    if flanges is None:
        return NAN
    above_vapour = flanges.suction + system.atmosphere - system.fluid.vapor_pressure
    steady = above_vapour / system.specific_weight + flanges.suction_velocity_head
    stroke = acceleration_head(system, pump, flanges.strokes.suction)
    return steady - (stroke if pump.type == "reciprocating" else first_known(stroke, ZERO))


def _with_flanges(performance: PumpPerformance, system: System, pump: Pump, flanges: Flanges | None) -> PumpPerformance:
    if flanges is None:
        return performance
    pulse = stroke_head(system, pump, flanges.strokes.discharge)
    return replace(
        performance,
        suction_pressure_gauge_pa=flanges.suction,
        discharge_pressure_gauge_pa=flanges.discharge,
        npsh_available_m=npsh_available(system, pump, flanges),
        acceleration_head_m=acceleration_head(system, pump, flanges.strokes.suction),
        discharge_acceleration_head_m=acceleration_head(system, pump, flanges.strokes.discharge),
        peak_discharge_pressure_gauge_pa=flanges.discharge + pulse * system.specific_weight,
    )


def _with_specific_speed(
    performance: PumpPerformance, pump: Pump, curve: Running | None, duty: Duty
) -> PumpPerformance:
    """Of one eye of one stage of one pump: at the water curve's best efficiency if that is known, else at the duty."""
    if not (pump.is_centrifugal and holds_anywhere(known(pump.speed))):
        return performance
    flow, head = duty.flow / pump.in_parallel, duty.required / pump.in_series
    if curve and known(curve.best_rated_flow):
        ratio = curve.speed_ratio * curve.trim_ratio
        flow, head = curve.best_rated_flow * ratio, curve.curve.head(curve.best_rated_flow) * ratio**2
    flow, head = flow / pump.eyes, where(head > 0, head / pump.stages, NAN)
    return replace(
        performance,
        specific_speed_metric=pumps.specific_speed(pump.speed, flow, head),
        specific_speed_us=pumps.specific_speed(pump.speed, flow / US_GPM, head / FOOT),
    )


def _on_curve(performance: PumpPerformance, system: System, curve: Running, duty: Duty) -> PumpPerformance:
    flow, shutoff, corrected = duty.flow, curve.head(ZERO), curve.viscous_b < pumps.HIGHEST_B
    flanges = duty.flanges
    blocked = flanges.at_rest + system.specific_weight * (shutoff - flanges.climb) if flanges else NAN
    return replace(
        performance,
        best_efficiency_flow_m3_s=curve.best_flow,
        best_efficiency_flow_ratio=flow / curve.best_flow,
        shutoff_head_m=shutoff,
        shutoff_pressure_gauge_pa=blocked,
        end_of_curve_power_w=power_drawn(system, curve, curve.flows[1]),
        viscous_b=curve.viscous_b,
        viscous_flow_factor=where(corrected, curve.flow_factor, NAN),
        viscous_head_factor=where(corrected & known(curve.head(flow)), curve.head_factor(flow), NAN),
        viscous_efficiency_factor=where(corrected, curve.efficiency_factor, NAN),
    )


def power_drawn(system: System, curve: Running, flow: Real) -> Real:
    """The shaft power on the curve. With efficiencies on the curve, none is estimated past them."""
    head = curve.head(flow)
    power = _power(system, curve.pump, curve, flow, where(head > TOLERANCE, head, NAN))
    return where(power.source == "estimate", NAN, power.shaft) if curve.curve.efficiency else power.shaft


def _beside_duty(performance: PumpPerformance, system: System, curve: Running, duty: Duty) -> PumpPerformance:
    """The ways to bring the pump to the duty: a valve, a lower speed or a smaller impeller."""
    if duty.free_run is None:
        return performance
    pump, free, head = curve.pump, duty.free_run, duty.total if duty.question == "head" else NAN
    falls_short = known(head) & ~pumps.reaches(curve.head(duty.flow), head)
    performance = replace(
        performance,
        operating_flow_m3_s=where(free.settles, free.flow, NAN),
        operating_power_w=where(free.settles, power_drawn(system, curve, free.flow), NAN),
        throttled_power_w=where(falls_short, NAN, power_drawn(system, curve, duty.flow)),
    )
    if not holds_anywhere(head > 0):
        return performance
    slowed, trim = rated = _to_meet(system, curve, duty.flow, head)
    if holds_anywhere(duty.required != duty.total):
        rated = _to_meet(system, curve, duty.flow, duty.required)
    rated_speed, rated_impeller = pump.speed / pump.speed_ratio, pump.impeller / pump.trim_ratio
    return replace(
        performance,
        speed_for_duty_ratio=slowed.speed_ratio,
        speed_for_duty_rpm=slowed.speed_ratio * rated_speed,
        impeller_for_duty_ratio=trim,
        impeller_for_duty_m=trim * rated_impeller,
        speed_for_rated_ratio=rated[0].speed_ratio,
        speed_for_rated_rpm=rated[0].speed_ratio * rated_speed,
        impeller_for_rated_ratio=rated[1],
        impeller_for_rated_m=rated[1] * rated_impeller,
        slowed_power_w=power_drawn(system, slowed, duty.flow),
    )


def _to_meet(system: System, curve: Running, flow: Real, head: Real) -> tuple[Running, Real]:
    """The pump at the speed that just gives this head, and the trim ratio that does. No impeller grows."""
    head = where(head > 0, head, NAN)
    trim = ratio_for_duty(curve, system.fluid, flow, head, by_trim=True).trim_ratio
    trim = where(trim <= np.maximum(curve.pump.trim_ratio, 1) + 1e-9, trim, NAN)
    return ratio_for_duty(curve, system.fluid, flow, head, by_trim=False), trim

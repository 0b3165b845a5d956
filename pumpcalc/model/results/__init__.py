"""Results. Their attributes are the JSON's names, in SI, and None where a figure does not apply.

The solver fills them with numpy values, NaN for None; `pumpcalc.answers` makes one case plain.
Those of `head`, `flow` and `pressure` are here. Each other command has its own module, so that they need not load it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from pumpcalc.physics.arrays import NAN


@dataclass(frozen=True)
class Warned:
    """A warning. `pumpcalc list warnings` explains each code."""

    code: str
    message: str


@dataclass(frozen=True)
class FluidResult:
    """The liquid. The last four figures are those of a flow curve."""

    name: str
    temperature_k: float | None
    density_kg_m3: float
    viscosity_pa_s: float | None
    vapor_pressure_pa: float | None
    yield_stress_pa: float | None = None
    consistency_pa_sn: float | None = None
    flow_index: float | None = None
    fit_error: float | None = None


@dataclass(frozen=True)
class FittingResult:
    """`k` is one fitting's, and `loss_m` is that of all `count`."""

    name: str
    count: int
    k: float | None
    loss_m: float


@dataclass(frozen=True)
class SegmentResult:
    """`from` is a Python keyword, so it is also spelled `from_`. Only the flow has a sign."""

    name: str
    from_: str
    to: str
    flow_m3_s: float
    length_m: float
    diameter_m: float
    roughness_m: float | None
    velocity_m_s: float
    reynolds: float
    regime: str
    friction_factor: float | None
    friction_loss_m: float
    fitting_loss_m: float
    equipment_loss_m: float
    fittings: tuple[FittingResult, ...]
    status: str
    throttle_head_m: float
    rating_gauge_pa: float | None
    wall_stress_pa: float | None
    wall_shear_rate_per_s: float | None


setattr(SegmentResult, "from", property(lambda segment: segment.from_))


@dataclass(frozen=True)
class Point:
    """A station, a flange, a side of named equipment, or a place that was asked for."""

    name: str
    segment: str
    distance_m: float
    elevation_m: float
    pressure_gauge_pa: float | None
    pressure_abs_pa: float | None
    gauge_head_m: float | None
    hydraulic_grade_m: float | None
    energy_grade_m: float | None
    outflow_m3_s: float


@dataclass(frozen=True)
class ValveResult:
    """`throttle_head_m` is the surplus that the valve takes, which `drop_pa` includes.

    With a given pump, the valve has two states: with just the duty's head, and with the pump's own.
    """

    name: str
    segment: str
    inlet_pressure_gauge_pa: float | None
    drop_pa: float
    throttle_head_m: float
    kv: float | None
    cv: float | None
    duty_drop_pa: float | None = None
    duty_kv: float | None = None
    duty_cv: float | None = None
    with_pump_drop_pa: float | None = None
    with_pump_kv: float | None = None
    with_pump_cv: float | None = None


@dataclass(frozen=True)
class SupplyResult:
    """A town main. Its flow takes in any demand at its own station."""

    name: str
    flow_m3_s: float
    static_pressure_gauge_pa: float
    residual_pressure_gauge_pa: float
    flow_at_20_psi_m3_s: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class PumpPerformance:
    """What a pump adds to a result. NaN stands for a figure that does not apply."""

    hydraulic_power_w: float
    shaft_power_w: float
    efficiency: float
    efficiency_source: str | None
    differential_pressure_pa: float
    specific_work_j_kg: float
    pump_head_m: float
    npsh_required_m: float
    pump_count: int | None = None
    npsh_available_m: float = NAN
    npsh_available_pa: float = NAN
    npsh_required_pa: float = NAN
    acceleration_head_m: float = NAN
    discharge_acceleration_head_m: float = NAN
    peak_discharge_pressure_gauge_pa: float = NAN
    suction_pressure_gauge_pa: float = NAN
    discharge_pressure_gauge_pa: float = NAN
    motor_input_power_w: float = NAN
    motor_rating_w: float = NAN
    annual_energy_kwh: float = NAN
    annual_cost: float = NAN
    spare_head_m: float = NAN
    operating_flow_m3_s: float = NAN
    operating_power_w: float = NAN
    best_efficiency_flow_m3_s: float = NAN
    best_efficiency_flow_ratio: float = NAN
    speed_for_duty_rpm: float = NAN
    speed_for_duty_ratio: float = NAN
    impeller_for_duty_m: float = NAN
    impeller_for_duty_ratio: float = NAN
    speed_for_rated_rpm: float = NAN
    speed_for_rated_ratio: float = NAN
    impeller_for_rated_m: float = NAN
    impeller_for_rated_ratio: float = NAN
    throttled_power_w: float = NAN
    slowed_power_w: float = NAN
    shutoff_head_m: float = NAN
    shutoff_pressure_gauge_pa: float = NAN
    end_of_curve_power_w: float = NAN
    end_of_curve_motor_ratio: float = NAN
    specific_speed_metric: float = NAN
    specific_speed_us: float = NAN
    viscous_b: float = NAN
    viscous_flow_factor: float = NAN
    viscous_head_factor: float = NAN
    viscous_efficiency_factor: float = NAN
    working_volume_m3: float = NAN
    working_volume_needed_m3: float = NAN
    starts_per_hour: float = NAN
    starts_flow_m3_s: float = NAN
    restart_head_m: float = NAN
    restart_discharge_pressure_gauge_pa: float = NAN


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _PumpName:
    """The fields that a pump's result starts with."""

    name: str
    status: str
    flow_m3_s: float
    head_m: float


@dataclass(frozen=True, kw_only=True)
class PumpResult(PumpPerformance, _PumpName):
    """One pump, or one set of like pumps."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class AnyResult:
    """What the result of every command starts with."""

    schema_version: int = 1
    file: str | None = None
    case: str | None = None
    status: str = "ok"


@dataclass(frozen=True, kw_only=True)
class Result(AnyResult):
    """What `head`, `flow` and `pressure` give."""

    name: str
    flow_m3_s: float
    mass_flow_kg_s: float
    highest_velocity_m_s: float
    static_head_m: float
    pressure_head_m: float
    velocity_head_m: float
    friction_loss_m: float
    fitting_loss_m: float
    equipment_loss_m: float
    throttle_head_m: float
    total_head_m: float
    required_head_m: float
    hydraulic_power_w: float
    shaft_power_w: float | None
    efficiency: float | None
    efficiency_source: str | None
    motor_input_power_w: float | None
    motor_rating_w: float | None
    differential_pressure_pa: float
    specific_work_j_kg: float
    priming_head_m: float | None
    governed_by: str | None
    end_throttle_head_m: float
    lowest_point: str | None
    lowest_pressure_gauge_pa: float | None
    suction_pressure_gauge_pa: float | None
    discharge_pressure_gauge_pa: float | None
    npsh_available_m: float | None
    npsh_required_m: float | None
    control_valve_cv: float | None
    control_valve_kv: float | None
    annual_energy_kwh: float | None
    annual_cost: float | None
    pump_head_m: float | None = None
    spare_head_m: float | None = None
    operating_flow_m3_s: float | None = None
    operating_power_w: float | None = None
    best_efficiency_flow_m3_s: float | None = None
    best_efficiency_flow_ratio: float | None = None
    speed_for_duty_rpm: float | None = None
    speed_for_duty_ratio: float | None = None
    impeller_for_duty_m: float | None = None
    impeller_for_duty_ratio: float | None = None
    speed_for_rated_rpm: float | None = None
    speed_for_rated_ratio: float | None = None
    impeller_for_rated_m: float | None = None
    impeller_for_rated_ratio: float | None = None
    throttled_power_w: float | None = None
    slowed_power_w: float | None = None
    shutoff_head_m: float | None = None
    shutoff_pressure_gauge_pa: float | None = None
    end_of_curve_power_w: float | None = None
    end_of_curve_motor_ratio: float | None = None
    specific_speed_metric: float | None = None
    specific_speed_us: float | None = None
    viscous_b: float | None = None
    viscous_flow_factor: float | None = None
    viscous_head_factor: float | None = None
    viscous_efficiency_factor: float | None = None
    start_pressure_needed_gauge_pa: float | None = None
    highest_point: str | None
    highest_pressure_gauge_pa: float | None
    head_without_vacuum_m: float | None = None
    head_if_turbulent_m: float | None = None
    npsh_available_pa: float | None = None
    npsh_required_pa: float | None = None
    acceleration_head_m: float | None = None
    discharge_acceleration_head_m: float | None = None
    peak_discharge_pressure_gauge_pa: float | None = None
    lowest_delivery_point: str | None
    lowest_delivery_gauge_pa: float | None
    pump_count: int | None
    residual_pressure_gauge_pa: float | None = None
    flow_at_20_psi_m3_s: float | None = None
    working_volume_m3: float | None = None
    working_volume_needed_m3: float | None = None
    starts_per_hour: float | None = None
    starts_flow_m3_s: float | None = None
    restart_pressure_pa: float | None = None
    restart_head_m: float | None = None
    restart_discharge_pressure_gauge_pa: float | None = None
    fluid: FluidResult
    segments: Sequence[SegmentResult]
    points: Sequence[Point]
    control_valves: tuple[ValveResult, ...]
    warnings: tuple[Warned, ...] = ()
    route: tuple[str, ...] | None
    pumps: tuple[PumpResult, ...]
    supplies: tuple[SupplyResult, ...] = ()


PumpView: TypeAlias = Result | PumpResult  # either has a pump's performance, under the same names

"""The result of `energy`."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcalc.model.results import AnyResult, Warned


@dataclass(frozen=True)
class RunningResult:
    """The pumps in one row of a profile, run in one way. The head and the powers are those of all that run."""

    pump_count: int
    speed_rpm: float | None
    speed_ratio: float | None
    total_head_m: float | None
    head_m: float | None
    efficiency: float | None
    best_efficiency_flow_ratio: float | None
    shaft_power_w: float | None
    input_power_w: float | None


@dataclass(frozen=True, kw_only=True)
class _Energies:
    throttled_kwh: float | None
    slowed_kwh: float | None
    constant_pressure_kwh: float | None
    throttled_cost: float | None
    slowed_cost: float | None
    constant_pressure_cost: float | None


@dataclass(frozen=True, kw_only=True)
class _BandDuty:
    name: str | None
    case: str | None
    hours: float
    flow_m3_s: float
    total_head_m: float | None


@dataclass(frozen=True, kw_only=True)
class BandResult(_Energies, _BandDuty):
    """One row of a profile."""

    throttled: RunningResult
    slowed: RunningResult
    constant_pressure: RunningResult


@dataclass(frozen=True, kw_only=True)
class EnergyResult(_Energies, AnyResult):
    """A year's energy, in each of three ways of running the pump."""

    name: str
    hours: float
    volume_m3: float
    held_pressure_gauge_pa: float | None
    held_pressure_rise_pa: float | None
    payback_years: float | None
    constant_pressure_payback_years: float | None
    bands: tuple[BandResult, ...]
    warnings: tuple[Warned, ...] = ()

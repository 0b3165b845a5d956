"""The result of `surge`."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcalc.model.results import Point, Result, SegmentResult


@dataclass(frozen=True)
class SurgeSegment(SegmentResult):
    wave_speed_m_s: float | None
    surge_highest_gauge_pa: float
    surge_lowest_gauge_pa: float


@dataclass(frozen=True)
class SurgePoint(Point):
    surge_highest_gauge_pa: float | None
    surge_lowest_gauge_pa: float | None


@dataclass(frozen=True)
class AirVesselResult:
    name: str
    volume_m3: float | None
    air_volume_m3: float
    least_air_volume_m3: float
    greatest_air_volume_m3: float


@dataclass(frozen=True, kw_only=True)
class SurgeResult(Result):
    """What `pressure` gives, but its highest and lowest pressures are those of the simulation.

    `period_s`, `surge_pressure_pa` and `surge_head_m` are hand figures. The single air volumes are the first vessel's.
    """

    segments: tuple[SurgeSegment, ...]
    points: tuple[SurgePoint, ...]
    closure_s: float | None
    period_s: float
    surge_pressure_pa: float
    surge_head_m: float
    event: str
    stops_dead: bool
    highest_with_rundown_gauge_pa: float | None
    time_step_s: float | None
    simulated_time_s: float
    least_air_volume_m3: float | None
    greatest_air_volume_m3: float | None
    air_vessels: tuple[AirVesselResult, ...]

"""The result of `select`."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcalc.model.results import AnyResult, Warned


@dataclass(frozen=True, kw_only=True)
class CandidateResult:
    """One model of a range, at the rated point. Its ratios are to the listed curve that it is worked from."""

    name: str
    fits: bool
    reason: str | None
    impeller_m: float | None = None
    impeller_ratio: float | None = None
    speed_rpm: float | None = None
    speed_ratio: float | None = None
    efficiency: float | None = None
    shaft_power_w: float | None = None
    best_efficiency_flow_ratio: float | None = None
    npsh_required_m: float | None = None
    motor_rating_w: float | None = None
    annual_energy_kwh: float | None = None


@dataclass(frozen=True, kw_only=True)
class SelectionResult(AnyResult):
    """A maker's range in order: those that fit, best first, and then the nearest misses."""

    name: str
    chosen: str
    rated_case: str | None
    rated_flow_m3_s: float
    rated_head_m: float
    candidates: tuple[CandidateResult, ...]
    settings: tuple[str, ...]
    warnings: tuple[Warned, ...] = ()

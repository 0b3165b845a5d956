"""The result of `datasheet`."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcalc.model.results import AnyResult, Result, Warned


@dataclass(frozen=True, kw_only=True)
class DatasheetResult(AnyResult):
    """One pump for all cases. The control valves in `cases` are as that pump drives them."""

    name: str
    rated_case: str
    rated_flow_m3_s: float
    rated_head_m: float
    greatest_head_m: float
    greatest_head_case: str
    least_npsh_available_m: float | None
    least_npsh_case: str | None
    greatest_power_w: float | None
    greatest_power_case: str | None
    max_suction_pressure_gauge_pa: float | None
    shutoff_head_m: float | None
    shutoff_source: str | None
    shutoff_pressure_gauge_pa: float | None
    motor_rating_w: float | None
    cases: tuple[Result, ...]
    warnings: tuple[Warned, ...] = ()

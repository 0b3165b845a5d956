"""The result of `power`."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcalc.model.results import AnyResult, Warned


@dataclass(frozen=True, kw_only=True)
class PowerResult(AnyResult):
    """Power from a flow and a head."""

    flow_m3_s: float
    total_head_m: float
    required_head_m: float
    density_kg_m3: float
    differential_pressure_pa: float
    specific_work_j_kg: float
    hydraulic_power_w: float
    shaft_power_w: float | None
    efficiency: float | None
    efficiency_source: str | None
    warnings: tuple[Warned, ...] = ()

"""The result of `transfer`."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcalc.model.results import AnyResult, Warned


@dataclass(frozen=True)
class TankResult:
    name: str
    start_level_m: float
    end_level_m: float


@dataclass(frozen=True, kw_only=True)
class TransferResult(AnyResult):
    """The time to fill or drain."""

    name: str
    time_s: float
    volume_m3: float
    start_flow_m3_s: float
    end_flow_m3_s: float
    energy_kwh: float | None
    least_npsh_available_m: float | None
    tanks: tuple[TankResult, ...]
    warnings: tuple[Warned, ...] = ()

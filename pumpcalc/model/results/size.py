"""The result of `size`."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcalc.model.results import Result


@dataclass(frozen=True)
class SizeOption:
    pipe: str
    diameter_m: float
    velocity_m_s: float
    total_head_m: float
    required_head_m: float
    hydraulic_power_w: float
    shaft_power_w: float | None
    npsh_available_m: float | None
    annual_cost: float | None
    meets_limits: bool
    chosen: bool


@dataclass(frozen=True)
class SegmentSize:
    name: str
    minimum_diameter_m: float
    chosen_pipe: str
    chosen_diameter_m: float
    velocity_m_s: float


@dataclass(frozen=True, kw_only=True)
class SizeResult(Result):
    """What `size` gives: the result in the chosen pipes. The single bores are those of the largest."""

    minimum_diameter_m: float
    chosen_pipe: str
    chosen_diameter_m: float
    maximum_diameter_m: float | None
    min_velocity_m_s: float | None
    max_velocity_m_s: float | None
    max_head_m: float | None
    sized_segments: tuple[str, ...]
    sizes: tuple[SizeOption, ...]
    segment_sizes: tuple[SegmentSize, ...]
    segments_without_flow: tuple[str, ...]

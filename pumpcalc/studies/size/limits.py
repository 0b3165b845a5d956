"""What the ways of sizing share."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pumpcalc.catalog.pipes.callouts import made_of
from pumpcalc.findings import Findings
from pumpcalc.model.results.size import SizeResult
from pumpcalc.model.state import Solution
from pumpcalc.model.system import PipeSize, System
from pumpcalc.physics.arrays import NAN, Real, Table, by_parts, first_known
from pumpcalc.physics.roots import false_position
from pumpcalc.solve import kernel_for
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.warning_codes import Code

NO_FLOW = "With no flow, there is no least bore."
JUST_MET = 1 + 1e-9


class Limits(NamedTuple):
    """In m/s, and in m of head with its margin."""

    velocity: float | None
    head: float | None
    are_usual: bool = False
    least_velocity: float | None = None

    @property
    def wants_largest(self) -> bool:
        """With only a least velocity, the best pipe is the largest that keeps it."""
        return self.velocity is None and self.head is None

    def is_too_fast(self, velocity: float) -> bool:
        return self.velocity is not None and velocity > self.velocity * JUST_MET

    def allow_head_of(self, solution: Solution) -> bool:
        return self.head is None or solution.result.required_head_m <= self.head + TOLERANCE


class Choice(NamedTuple):
    """The pipes by segment, the solution in them, and the velocity (m/s) that sets their least bores."""

    solution: Solution
    sizes: Mapping[int, PipeSize]
    velocity: float = NAN


def smallest_from(series: Sequence[PipeSize], bore: float) -> PipeSize:
    """The first size that has at least this bore, or else the largest."""
    return next((size for size in series if size.bore >= bore), series[-1])


def largest_within(series: Sequence[PipeSize], bore: float) -> PipeSize:
    """The last size that has at most this bore, or else the smallest."""
    return next((size for size in reversed(series) if size.bore <= bore), series[0])


def in_sizes(system: System, sizes: Mapping[int, PipeSize]) -> System:
    return resized(system, {index: (size.bore, size) for index, size in sizes.items()})


def resized(system: System, bores: Mapping[int, tuple[Real, PipeSize | None]]) -> System:
    segments = list(system.segments)
    for index, (bore, pipe) in bores.items():
        if pipe and (own := segments[index].pipe) and own.terms.derating:
            pipe = made_of(pipe, own.terms.derating.material)
        segments[index] = segments[index]._replace(diameter=np.asarray(bore, dtype=float)[()], pipe=pipe)
    return replace(system, segments=tuple(segments))


def smallest_bore(system: System, sized: Sequence[int]) -> float:
    """Just over the bore (m) that the wall's roughness would close."""
    return 2.002 * max(float(system.segments[index].roughness or 0.0) for index in sized)


def first_within_head(system_for: Callable[[Real], System], trials: Table, limit: float, failures: Findings) -> Real:
    """The first value, along the `trials`, whose system needs no more than the `limit` in m. NaN if there is none.

    A reducer's loss grows with the bore, so the head need not fall all the way: this scans, and then refines.
    """

    def excess(value: Real) -> Real:
        system = system_for(value)
        return kernel_for(system).needed_head(system) * system.margin - limit - TOLERANCE / 2

    excesses = by_parts(excess, trials)
    if not (excesses <= 0).any():
        template = "No bore meets the head limit of {limit:length}: however large, the system needs {need:length}."
        failures.no_answer(True, template, limit=limit, need=excesses.min() + limit)
        return NAN
    first = int(np.argmax(excesses <= 0))
    return first_known(false_position(excess, trials[first - 1], trials[first]), trials[first]) if first else trials[0]


def sized_solution(solution: Solution, limits: Limits, **fields: Any) -> Solution:
    """The solution in the chosen pipes, with the `fields` of a SizeResult. A pipe that needs no pump is no fault."""
    solution.findings.warnings[:] = [each for each in solution.findings.warnings if each.code != Code.NO_PUMP_NEEDED]
    result = SizeResult(
        **vars(solution.result),
        min_velocity_m_s=limits.least_velocity,
        max_velocity_m_s=limits.velocity,
        max_head_m=limits.head,
        **fields,
    )
    return solution._replace(result=result, has_usual_limit=limits.are_usual)

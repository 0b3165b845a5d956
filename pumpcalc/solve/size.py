"""The least bore for a velocity limit, a head limit or both, and the standard sizes around it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence

import numpy as np

from pumpcalc.findings import Code, Findings
from pumpcalc.model.line import Solution
from pumpcalc.model.results import SizeOption, SizeResult
from pumpcalc.model.system import PipeSize, System
from pumpcalc.physics.arrays import NAN, Real, by_parts, known
from pumpcalc.physics.losses import bore_for
from pumpcalc.physics.roots import false_position
from pumpcalc.solve.head import solve_head
from pumpcalc.solve.line.balance import line_of, require_end_pressures
from pumpcalc.solve.line.duty import duty, duty_flow
from pumpcalc.solve.pipes.bores import Limits, closed_bore, resized
from pumpcalc.solve.pipes.law import TOLERANCE

_BORES = (1e-4, 20.0)
_SCAN_POINTS = 120
_SIZES_EACH_SIDE = 2


@np.errstate(all="ignore")
def solve_size(system: System, sized: Collection[int], series: Sequence[PipeSize], limits: Limits) -> Solution:
    """`sized` indexes the segments that change. The solution is `head`'s, in the chosen pipe."""
    require_end_pressures(system)
    flow, failures = duty_flow(system), Findings()
    failures.no_answer(flow == 0, "With no flow, there is no least bore.")
    least = _least_bore(system, sized, limits, failures)
    most = bore_for(_flow_of(system, sized, max), limits.least_velocity or NAN)
    fastest = min(sized, key=lambda index: system.segments[index].copies)
    if limits.wants_largest:
        series = series[max(sum(pipe.bore <= most for pipe in series) - 1 - _SIZES_EACH_SIDE, 0) :][
            : 2 * _SIZES_EACH_SIDE + 1
        ]
    tried: list[Solution] = []
    meets: list[bool] = []
    for pipe in series if not failures.failures else ():
        tried.append(solve_head(_resized(system, sized, np.float64(pipe.bore), pipe)))
        meets.append(
            pipe.bore > closed_bore(system, sized) and not pipe.bore > most and _meets(tried[-1], fastest, limits)
        )
        if any(meets[:-_SIZES_EACH_SIDE]) and not limits.wants_largest:
            break
    if not any(meets):
        template = "No standard size meets the limits: they need a bore of {least:bore}, and {name} has {bore:bore}."
        if known(most):
            template = "No standard size meets the limits: they need a bore of at most {most:bore}"
            template += "." if limits.wants_largest else ", and at least {least:bore}."
        failures.no_answer(True, template, least=least, most=most, name=series[-1].name, bore=series[-1].bore)
        return solve_head(system)._replace(findings=failures)

    choice = int(np.flatnonzero(meets)[-1 if limits.wants_largest else 0])
    shown = range(max(choice - _SIZES_EACH_SIDE, 0), len(tried))
    solution = tried[choice]
    solution.findings.warnings[:] = [w for w in solution.findings.warnings if w.code != Code.NO_PUMP_NEEDED]
    result = SizeResult(
        **vars(solution.result),
        minimum_diameter_m=NAN if limits.wants_largest else least,
        maximum_diameter_m=most,
        min_velocity_m_s=limits.least_velocity,
        chosen_pipe=series[choice].name,
        chosen_diameter_m=series[choice].bore,
        max_velocity_m_s=limits.velocity,
        max_head_m=limits.head,
        sized_segments=tuple(system.segments[index].name for index in sorted(sized)),
        sizes=tuple(_option(series[i], tried[i], fastest, meets[i], i == choice) for i in shown),
    )
    return solution._replace(result=result, has_usual_limit=limits.are_usual)


def _flow_of(system: System, sized: Collection[int], pick: Callable[[Iterable[int]], int] = min) -> Real:
    """In the pipe of the fewest copies; or, with `max`, of the most."""
    return duty_flow(system) / pick(system.segments[index].copies for index in sized)


def _resized(system: System, sized: Collection[int], bore: Real, pipe: PipeSize | None = None) -> System:
    return resized(system, dict.fromkeys(sized, (bore, pipe)))


def _least_bore(system: System, sized: Collection[int], limits: Limits, failures: Findings) -> Real:
    flow = duty_flow(system)
    by_velocity = bore_for(_flow_of(system, sized), limits.velocity) if limits.velocity else 0.0
    if limits.head is None:
        return by_velocity

    def excess(bore: Real) -> Real:
        return duty(line_of(_resized(system, sized, bore)), flow).total * system.margin - limits.head

    # A reducer's loss grows with the bore, so the head need not fall all the way: scan, then refine.
    smallest = max(by_velocity, 1.001 * closed_bore(system, sized), _BORES[0])
    bores = np.geomspace(smallest, max(_BORES[1], smallest), _SCAN_POINTS)
    excesses = by_parts(excess, bores)
    if not (excesses <= 0).any():
        template = "No bore meets the head limit of {limit:length}: however large, the line needs {need:length}."
        failures.no_answer(True, template, limit=limits.head, need=excesses.min() + limits.head)
        return NAN
    first = int(np.argmax(excesses <= 0))
    return false_position(excess, bores[first - 1], bores[first]) if first else bores[0]


def _meets(solution: Solution, index: int, limits: Limits) -> bool:
    result = solution.result
    slow = limits.velocity is None or result.segments[index].velocity_m_s <= limits.velocity * (1 + 1e-9)
    return bool(slow and (limits.head is None or result.required_head_m <= limits.head + TOLERANCE))


def _option(pipe: PipeSize, solution: Solution, index: int, meets: bool, chosen: bool) -> SizeOption:
    result = solution.result
    return SizeOption(
        pipe.name,
        pipe.bore,
        result.segments[index].velocity_m_s,
        result.total_head_m,
        result.required_head_m,
        result.hydraulic_power_w,
        result.shaft_power_w,
        result.npsh_available_m,
        result.annual_cost,
        meets,
        chosen,
    )

"""One bore for all the segments that change, and the standard sizes around it."""

from collections.abc import Sequence

import numpy as np

from pumpcalc.catalog.pipes.callouts import sizes_like
from pumpcalc.findings import Findings
from pumpcalc.model.results.size import SegmentSize, SizeOption
from pumpcalc.model.state import Solution
from pumpcalc.model.system import PipeSize, System
from pumpcalc.physics.arrays import NAN, Real, known
from pumpcalc.physics.losses import bore_for
from pumpcalc.solve import solve
from pumpcalc.studies.size.checks import check_series
from pumpcalc.studies.size.limits import (
    JUST_MET,
    NO_FLOW,
    Limits,
    first_within_head,
    resized,
    sized_solution,
    smallest_bore,
)
from pumpcalc.warning_codes import Code

_BORES = (1e-4, 20.0)
_SCAN_POINTS = 120
_SIZES_EACH_SIDE = 2


@np.errstate(all="ignore")
def size_to_one_bore(system: System, sized: Sequence[int], limits: Limits) -> Solution:
    """`sized` indexes the segments that change. The solution is `head`'s, in the series of the longest of them."""
    as_given, failures = solve(system, "head"), Findings()
    by_length = sorted((system.segments[index] for index in sized), key=lambda segment: -segment.length)
    pipes = [segment.pipe for segment in by_length if segment.pipe and segment.pipe.series]
    series, own_series = sizes_like(pipes[0] if pipes else None), [*dict.fromkeys(pipe.full_series for pipe in pipes)]
    flows = {index: as_given.result.segments[index].flow_m3_s for index in sized}
    fastest = max(flows, key=flows.__getitem__)
    failures.no_answer(flows[fastest] == 0, NO_FLOW)

    def in_bore(bore: Real, pipe: PipeSize | None = None) -> System:
        return resized(system, dict.fromkeys(sized, (bore, pipe)))

    least = bore_for(flows[fastest], limits.velocity) if limits.velocity else 0.0
    most, closed = bore_for(min(flows.values()), limits.least_velocity or NAN), smallest_bore(system, sized)
    if limits.head is not None:
        smallest = max(least, closed, _BORES[0])
        bores = np.geomspace(smallest, max(_BORES[1], smallest), _SCAN_POINTS)
        least = first_within_head(in_bore, bores, limits.head, failures)
    if limits.wants_largest:
        first = max(sum(pipe.bore <= most for pipe in series) - 1 - _SIZES_EACH_SIDE, 0)
        series = series[first : first + 2 * _SIZES_EACH_SIDE + 1]
    tried: list[Solution] = []
    meets: list[bool] = []
    for pipe in series if not failures.failures else ():
        tried.append(solve(in_bore(pipe.bore, pipe), "head"))
        velocity = tried[-1].result.segments[fastest].velocity_m_s
        is_slow_enough = limits.velocity is None or velocity <= limits.velocity * JUST_MET
        meets.append(
            bool(pipe.bore >= closed and not pipe.bore > most and is_slow_enough and limits.allow_head_of(tried[-1]))
        )
        if any(meets[:-_SIZES_EACH_SIDE]) and not limits.wants_largest:
            break
    if not any(meets):
        template = "No standard size meets the limits: they need a bore of {least:bore}, and {name} has {bore:bore}."
        if known(most):
            template = "No standard size meets the limits: they need a bore of at most {most:bore}"
            template += "." if limits.wants_largest else ", and at least {least:bore}."
        failures.no_answer(True, template, least=least, most=most, name=series[-1].name, bore=series[-1].bore)
        return as_given._replace(findings=failures)

    choice = int(np.flatnonzero(meets)[-1 if limits.wants_largest else 0])
    solution, pipe, least = tried[choice], series[choice], NAN if limits.wants_largest else least
    template = "The segments are of {all}, and are all sized in {series}. Name one with --segment to keep its own."
    if len(own_series) > 1:
        solution.findings.warn(Code.MIXED_SERIES, True, template, all=" and ".join(own_series), series=own_series[0])
    check_series(system, sized, solution.findings)
    segments, shown = [solution.result.segments[index] for index in sized], range(len(tried))
    return sized_solution(
        solution,
        limits,
        minimum_diameter_m=least,
        maximum_diameter_m=most,
        chosen_pipe=pipe.name,
        chosen_diameter_m=pipe.bore,
        sized_segments=tuple(each.name for each in segments),
        sizes=tuple(
            _option(series[i], tried[i], fastest, meets[i], i == choice)
            for i in shown
            if i >= choice - _SIZES_EACH_SIDE
        ),
        segment_sizes=tuple(
            SegmentSize(each.name, least, pipe.name, pipe.bore, each.velocity_m_s) for each in segments
        ),
        segments_without_flow=(),
    )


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

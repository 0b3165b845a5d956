"""A bore for each segment, at one velocity: the limit, or the lower one that a head limit takes."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from pumpcalc.catalog.pipes.callouts import sizes_like
from pumpcalc.errors import input_error
from pumpcalc.findings import Findings
from pumpcalc.model.results.size import SegmentSize
from pumpcalc.model.state import Solution
from pumpcalc.model.system import PipeSize, System
from pumpcalc.physics.arrays import NAN, Real, first_known
from pumpcalc.physics.losses import bore_for
from pumpcalc.solve import kernel_for, solve
from pumpcalc.studies.size.checks import check_series, check_with_fewer_pumps, warn_if_choked, warn_if_pump_is_idle
from pumpcalc.studies.size.free_flow import best_of_every_size
from pumpcalc.studies.size.limits import (
    NO_FLOW,
    Choice,
    Limits,
    first_within_head,
    in_sizes,
    largest_within,
    resized,
    sized_solution,
    smallest_bore,
    smallest_from,
)
from pumpcalc.terms import Question
from pumpcalc.warning_codes import Code

_ROUNDS = 40
_FREE_ROUNDS = 8  # after these, bores only grow, so that loops cannot trade flow for ever
_FASTEST, _SLOWEST = 100.0, 1e-3  # m/s
_HELD = " Nothing flows in {names}. If the yield stress holds it, start from a wider pipe, or give the flow."
_NARROWED = (
    " Each narrower pipe passes less, until the yield stress stops the flow in {names}. Give the flow that they must "
    "carry, size fewer segments, or compare sizes with sweep."
)


@np.errstate(all="ignore")
def size_each(system: System, sized: Sequence[int], limits: Limits) -> Solution:
    """`sized` indexes the segments that change, each in its own series."""
    if limits.head is not None and not system.pumps:
        source = next((each.name for each in system.stations if each.kind != "junction"), system.stations[0].name)
        mend = (
            "it limits a pump's head, and this network has no pump; to size its pipes for gravity, put one that adds "
            f'nothing at its source, as in --set "pump.at={source}" --max-head "0 m"'
        )
        raise input_error(system.origin.source, mend, key="--max-head")
    is_sized = limits.head is not None or system.origin.document.sized_pump is not None
    question: Question = "head" if is_sized else kernel_for(system).own_question(system)
    as_given = solve(system, question)
    settled = _settle(as_given, system, sized, limits, question)
    solution, chosen, velocity = best_of_every_size(settled, as_given, system, sized, limits, question)
    if solution.findings.failures:
        return solution
    check_series(system, list(chosen), solution.findings)
    warn_if_choked(solution, as_given, limits)
    warn_if_pump_is_idle(solution)
    check_with_fewer_pumps(solution, system, chosen, limits)
    return _sized(solution, sized, velocity, chosen, limits)


def _settle(solution: Solution, system: System, sized: Sequence[int], limits: Limits, question: Question) -> Choice:
    """Sizes each for the flow that it has, and repeats until the new flows change no size."""
    failures = Findings()
    chosen: dict[int, PipeSize] = {}
    velocity = limits.velocity or _FASTEST
    for count in range(_ROUNDS):
        if solution.findings.failures:
            return Choice(solution, {})
        flows = {index: flow for index in sized if (flow := abs(solution.result.segments[index].flow_m3_s)) > 0}
        names = "" if flows else ", ".join(system.segments[index].name for index in sized[:8])
        is_held = system.fluid.flow_curve is not None and system.fluid.flow_curve.yield_stress > 0
        why = " Nothing flows in {names}; give each a pipe." if not is_held else _NARROWED if count else _HELD
        failures.no_answer(not flows, NO_FLOW + why, names=names)
        if flows and limits.head is not None and not (count >= _FREE_ROUNDS and limits.allow_head_of(solution)):
            trials = np.geomspace(limits.velocity or _FASTEST, _SLOWEST, 24)
            velocity = first_within_head(partial(_at_velocity, system, flows), trials, limits.head, failures)
        least = {index: bore_for(flow, velocity) for index, flow in flows.items()}
        following = {}
        for index, bore in least.items() if not failures.failures else ():
            narrowest = max(bore * (1 - 1e-9), smallest_bore(system, [index]))
            if count >= _FREE_ROUNDS and index in chosen:
                narrowest = max(narrowest, chosen[index].bore)
            series = sizes_like(system.segments[index].pipe)
            most = bore_for(flows[index], limits.least_velocity or NAN)
            size = largest_within(series, most) if limits.wants_largest else smallest_from(series, narrowest)
            template = "No standard size meets the limits: segment {name} needs a bore of "
            name = system.segments[index].name
            is_too_wide = size.bore > most and (limits.wants_largest or size == chosen.get(index))
            failures.no_answer(is_too_wide, template + "at most {most:bore}.", name=name, most=most)
            failures.no_answer(size.bore < narrowest, template + "{least:bore}.", name=name, least=bore)
            following[index] = size
        if failures.failures:
            return Choice(solution._replace(findings=failures), {})
        if following == chosen and limits.allow_head_of(solution):
            return Choice(solution, chosen, velocity)
        chosen = following
        solution = solve(in_sizes(system, chosen), question)
    template = "The sizes do not settle, since each change moves the flows. Fix the flows, or size fewer segments."
    failures.no_answer(True, template)
    return Choice(solution._replace(findings=failures), {})


def _at_velocity(system: System, flows: Mapping[int, float], velocity: Real) -> System:
    bores = {
        index: np.maximum(bore_for(flow, velocity), smallest_bore(system, [index])) for index, flow in flows.items()
    }
    return resized(system, {index: (bore, None) for index, bore in bores.items()})


def _sized(
    solution: Solution, sized: Sequence[int], velocity: float, chosen: Mapping[int, PipeSize], limits: Limits
) -> Solution:
    segments, still = solution.result.segments, [solution.system.segments[i] for i in sized if i not in chosen]
    for segment in still:
        solution.findings.warn(
            Code.NO_FLOW,
            segment.is_unsized,
            "Segment {name} carries no flow, so it is not sized, and its bore of {bore:bore} is only a stand-in. "
            "Give it a pipe, or size it in a case in which it flows.",
            name=segment.name,
            bore=segment.diameter,
        )
    least = {i: NAN if limits.wants_largest else bore_for(abs(segments[i].flow_m3_s), velocity) for i in chosen}
    sizes = tuple(
        SegmentSize(segments[i].name, least[i], size.name, size.bore, segments[i].velocity_m_s)
        for i, size in chosen.items()
    )
    largest = max(sizes, key=lambda size: first_known(size.minimum_diameter_m, size.chosen_diameter_m))
    return sized_solution(
        solution,
        limits,
        minimum_diameter_m=largest.minimum_diameter_m,
        maximum_diameter_m=largest.chosen_diameter_m * np.sqrt(largest.velocity_m_s / (limits.least_velocity or NAN)),
        chosen_pipe=largest.chosen_pipe,
        chosen_diameter_m=largest.chosen_diameter_m,
        sized_segments=tuple(size.name for size in sizes),
        sizes=(),
        segment_sizes=sizes,
        segments_without_flow=tuple(segment.name for segment in still),
    )

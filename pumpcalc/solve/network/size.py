"""A bore for each segment of a network, at one velocity: the limit, or the lower one that a head limit takes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from pumpcalc.findings import Code, Findings
from pumpcalc.model.network import NetworkSolution
from pumpcalc.model.results import NetworkSizeResult, SegmentSize
from pumpcalc.model.system import PipeSize, System
from pumpcalc.physics.arrays import NAN, Real, by_case, by_parts, first_known
from pumpcalc.physics.losses import bore_for
from pumpcalc.physics.roots import false_position
from pumpcalc.solve.network.settle import is_to_be_sized, settle_head
from pumpcalc.solve.network.solution import solve_network
from pumpcalc.solve.pipes.bores import Limits, closed_bore, resized
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.terms import Question

_ROUNDS = 40
_FREE_ROUNDS = 8  # after these, bores only grow, so that loops cannot trade flow for ever
_FASTEST, _SLOWEST = 100.0, 1e-3  # m/s


@np.errstate(all="ignore")
def size_network(system: System, series: Mapping[int, Sequence[PipeSize]], limits: Limits) -> NetworkSolution:
    """`series` has the standard sizes of each segment that may change. Flows move with the bores, so it repeats."""
    question: Question = "head" if limits.head is not None or is_to_be_sized(system) else "flow"
    solution, failures = solve_network(system, question), Findings()
    chosen: dict[int, PipeSize] = {}
    velocity = limits.velocity or _FASTEST
    for count in range(_ROUNDS):
        if solution.findings.failures:
            return solution
        flows = {index: abs(solution.result.segments[index].flow_m3_s) for index in series}
        flows = {index: flow for index, flow in flows.items() if flow > 0}
        failures.no_answer(not flows, "With no flow, there is no least bore.")
        if flows and limits.head is not None and not (count >= _FREE_ROUNDS and _meets_head(solution, limits)):
            velocity = _velocity_for_head(system, flows, limits, failures)
        least = {index: bore_for(flow, velocity) for index, flow in flows.items()}
        following = {}
        for index, bore in least.items():
            min_head = max(bore * (1 - 1e-9), closed_bore(system, [index]) * 1.001)
            min_head = max(min_head, chosen[index].bore) if count >= _FREE_ROUNDS and index in chosen else min_head
            following[index] = next((size for size in series[index] if size.bore >= min_head), series[index][-1])
            name, most = system.segments[index].name, bore_for(flows[index], limits.least_velocity or NAN)
            if limits.wants_largest:
                following[index] = next(
                    (size for size in reversed(series[index]) if size.bore <= most), series[index][0]
                )
            if following[index].bore > most and (limits.wants_largest or following[index] == chosen.get(index)):
                template = "No standard size meets the limits: segment {name} needs a bore of at most {most:bore}."
                failures.no_answer(True, template, name=name, most=most)
            template = "No standard size meets the limits: segment {name} needs a bore of {least:bore}."
            failures.no_answer(following[index].bore < min_head, template, name=name, least=bore)
        if failures.failures:
            return solution._replace(findings=failures)
        if following == chosen and _meets_head(solution, limits):
            return _sized(solution, least, chosen, limits)
        chosen = following
        solution = solve_network(
            resized(system, {index: (size.bore, size) for index, size in chosen.items()}), question
        )
    failures.no_answer(
        True, "The sizes do not settle, since each change moves the flows. Hold the flows, or size fewer segments."
    )
    return solution._replace(findings=failures)


def _meets_head(solution: NetworkSolution, limits: Limits) -> bool:
    return limits.head is None or solution.result.required_head_m <= limits.head + TOLERANCE


def _velocity_for_head(system: System, flows: Mapping[int, float], limits: Limits, failures: Findings) -> float:
    def excess(velocity: Real) -> Real:
        bores = {index: bore_for(flow, velocity) for index, flow in flows.items()}
        bores = {index: np.maximum(bore, 1.001 * closed_bore(system, [index])) for index, bore in bores.items()}
        trial = resized(system, {index: (bore, None) for index, bore in bores.items()})
        settled = settle_head(trial, Findings())
        return np.where(
            by_case(settled.state.converged), settled.total * system.margin - limits.head - TOLERANCE, np.inf
        )[()]

    velocities = np.geomspace(limits.velocity or _FASTEST, _SLOWEST, 24)
    excesses = by_parts(excess, velocities)
    if not (excesses <= 0).any():
        template = "No bores meet the head limit of {limit:length}: however large, the network needs {need:length}."
        failures.no_answer(True, template, limit=limits.head, need=excesses.min() + limits.head)
        return _SLOWEST
    first = int(np.argmax(excesses <= 0))
    return float(
        first_known(false_position(excess, velocities[first - 1], velocities[first]), velocities[first])
        if first
        else velocities[0]
    )


def _sized(
    solution: NetworkSolution, least: Mapping[int, float], chosen: Mapping[int, PipeSize], limits: Limits
) -> NetworkSolution:
    segments = solution.result.segments
    least = {index: NAN if limits.wants_largest else bore for index, bore in least.items()}
    sizes = tuple(
        SegmentSize(segments[index].name, least[index], size.name, size.bore, segments[index].velocity_m_s)
        for index, size in chosen.items()
    )
    largest = max(sizes, key=lambda size: first_known(size.minimum_diameter_m, size.chosen_diameter_m))
    solution.findings.warnings[:] = [each for each in solution.findings.warnings if each.code != Code.NO_PUMP_NEEDED]
    result = NetworkSizeResult(
        **vars(solution.result),
        minimum_diameter_m=largest.minimum_diameter_m,
        chosen_pipe=largest.chosen_pipe,
        chosen_diameter_m=largest.chosen_diameter_m,
        maximum_diameter_m=largest.chosen_diameter_m * np.sqrt(largest.velocity_m_s / (limits.least_velocity or NAN)),
        min_velocity_m_s=limits.least_velocity,
        max_velocity_m_s=limits.velocity,
        max_head_m=limits.head,
        sized_segments=tuple(size.name for size in sizes),
        sizes=(),
        segment_sizes=sizes,
    )
    return solution._replace(result=result, has_usual_limit=limits.are_usual)

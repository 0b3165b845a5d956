"""Pressures inside a network's segments: at named equipment, at valves, and at any distance."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.fittings import GIVEN, Drop, Fitting, FlowCoefficient
from pumpcalc.model.network import Hydraulics, Network, State
from pumpcalc.model.pipework import ON_PROFILE, GradePoint, SegmentFlow, SizedSegment
from pumpcalc.model.results import Point, ValveResult
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, ZERO, Mask, Real, by_case, known, where
from pumpcalc.physics.losses import CV_PER_KV, USUAL_RECOVERY
from pumpcalc.solve.checks.valves import check_valve
from pumpcalc.solve.network.engine.newton import BALANCE
from pumpcalc.solve.network.nodes import has_fixed_head, is_delivery
from pumpcalc.solve.pipes.grade_points import Walker, gauge_head
from pumpcalc.solve.pipes.law import TOLERANCE, loss_in
from pumpcalc.solve.pipes.results import point_of
from pumpcalc.solve.pipes.valves import valve_at

_AT_SETTING = 1e-4  # m
_BALANCING = Fitting("", Drop(0.0), is_control_valve=True, recovery=USUAL_RECOVERY)


class SegmentGrade(NamedTuple):
    """One segment's spots, with the gauge head at each and the head that each valve takes beyond its own loss."""

    grade_points: list[GradePoint]
    heads: list[Real]
    taken: list[Real]


def has_details(sized: SizedSegment) -> bool:
    return sized.segment.ground is not None or any(
        (sized_fitting.fitting.is_named and sized_fitting.fitting.is_placed)
        or isinstance(sized_fitting.fitting.rule, FlowCoefficient)
        for sized_fitting in sized.fittings
    )


def look_inside(network: Network, state: Hydraulics, flows: SegmentFlow, index: int) -> SegmentGrade:
    """What the two ends differ by beyond the losses is taken at one valve, or else at the segment's far end."""
    system, sized, flow = network.system, network.sized_segments[index], flows.of(index)
    walker = Walker(system)
    if sized.segment.ground:
        ends = [network.from_node[index], network.to_node[index]]
        walker.pumped = bool((is_delivery(network) | has_fixed_head(network))[ends].all())
    grade_points = list(walker.segment(index, sized, flow, [], keeps_reducers=True))
    start, finish = (
        by_case(np.where(state.isolated[node], np.nan, state.energy[node]))
        for node in (network.from_node[index], network.to_node[index])
    )
    law, is_still = by_case(state.state[index]), flow.flow == 0
    gap = start - finish - np.sign(flow.flow) * flow.loss
    is_closed = is_still & ~(abs(gap) < BALANCE) & (not any(map(_can_shut, grade_points)))
    is_past: Mask = np.False_
    heads: list[Real] = []
    taken, regulated = [], ZERO
    for grade_point in grade_points:
        takes = ~is_past & _takes_the_gap(grade_point, law)
        is_past = is_past | takes
        loss_so_far = where(is_still, ZERO, grade_point.loss_so_far)
        level = grade_point.elevation + grade_point.kinetic_head * system.counts_velocity_head
        share = ZERO
        if (
            grade_point.role == "outlet"
            and grade_point.sized_fitting
            and (fitting := grade_point.sized_fitting.fitting).regulates
        ):
            # In a held segment, a regulating valve keeps its setting, and leaves the rest to the one that holds.
            setting, left = gauge_head(system, fitting.set_pressure), gap - regulated
            if fitting.regulates == "outlet":
                share = start - regulated - loss_so_far - level - setting
            else:
                share = where(heads[-1] < setting + _AT_SETTING, left, ZERO)
            share = where(
                (law == State.FIXED_FLOW) & ~is_past & (flow.flow > 0), np.maximum(np.minimum(share, left), 0), ZERO
            )
            regulated = regulated + share
        # Against a held flow that runs backward, the far end is the segment's start.
        from_finish = is_past | (
            (flow.flow < 0) & (law == State.FIXED_FLOW) & (not any(s.is_valve_outlet for s in grade_points))
        )
        energy = where(from_finish, finish + np.sign(flow.flow) * flow.loss, start - regulated) - loss_so_far
        heads.append(where(is_closed, NAN, energy - level))
        share = where(takes & ~is_still, abs(gap) - regulated, share)
        taken.append(where(share > TOLERANCE, share, ZERO))
    kinetic = (
        grade_point._replace(kinetic_head=grade_point.kinetic_head * system.counts_velocity_head)
        for grade_point in grade_points
    )
    return SegmentGrade(list(kinetic), heads, taken)


def _can_shut(grade_point: GradePoint) -> bool:
    return (
        grade_point.role == "outlet"
        and grade_point.sized_fitting is not None
        and (grade_point.sized_fitting.fitting.is_one_way or grade_point.sized_fitting.fitting.regulates is not None)
    )


def _takes_the_gap(grade_point: GradePoint, law: Real) -> Mask:
    if grade_point.role != "outlet" or grade_point.sized_fitting is None:
        return np.False_
    fitting = grade_point.sized_fitting.fitting
    return (
        ((law == State.SHUT) & _can_shut(grade_point))
        | ((law == State.FIXED_FLOW) & (fitting.is_control_valve and not fitting.regulates))
        | ((law == State.REDUCING) & (fitting.regulates == "outlet"))
        | ((law == State.SUSTAINING) & (fitting.regulates == "inlet" or fitting.limits_flow))
    )


def named_points(system: System, inside: SegmentGrade) -> Iterator[tuple[str, Point]]:
    """Each with its equipment's name."""
    for grade_point, head in zip(inside.grade_points, inside.heads, strict=True):
        if grade_point.role in ON_PROFILE or (grade_point.sized_fitting and grade_point.sized_fitting.fitting.is_named):
            place = (system.segments[grade_point.segment].name, grade_point.distance, grade_point.elevation)
            yield (
                grade_point.sized_fitting.fitting.name if grade_point.sized_fitting else "",
                point_of(system, grade_point.name, *place, head * system.specific_weight, grade_point.kinetic_head),
            )


def crests_of(inside: SegmentGrade) -> Iterator[tuple[GradePoint, Real]]:
    return (
        (grade_point, head)
        for grade_point, head in zip(inside.grade_points, inside.heads, strict=True)
        if grade_point.role == "crest"
    )


def valves_in(
    network: Network, flow: SegmentFlow, inside: SegmentGrade, index: int, throttle: Real, findings: Findings
) -> Iterator[tuple[ValveResult, Real]]:
    """Its control and regulating valves, and any balancing valve that is implied, each with its sizing drop."""
    system, sized = network.system, network.sized_segments[index]
    segment, is_backward = sized.segment, flow.flow < 0
    valves, lowest_head = [], np.minimum(inside.heads[0], inside.heads[-1])
    for place, grade_point in enumerate(inside.grade_points):
        if (
            grade_point.role == "outlet"
            and grade_point.sized_fitting
            and (grade_point.is_valve_outlet or isinstance(grade_point.sized_fitting.fitting.rule, FlowCoefficient))
        ):
            inlet = where(is_backward, inside.heads[place], inside.heads[place - 1])
            valves.append(
                (
                    grade_point.sized_fitting.fitting,
                    inlet,
                    loss_in(grade_point.sized_fitting, flow),
                    inside.taken[place],
                )
            )
    for sized_fitting in sized.fittings:
        if isinstance(sized_fitting.fitting.rule, FlowCoefficient) and not sized_fitting.fitting.is_placed:
            loss = loss_in(sized_fitting, flow)
            upstream = where(is_backward, inside.heads[-1], inside.heads[0])
            valves.append((sized_fitting.fitting, np.minimum(upstream, lowest_head + loss), loss, ZERO))
    has_fixed_flow = known(network.fixed_flow[index]).any() or segment.max_flow is not None
    if has_fixed_flow and not any(each.is_control_valve and not each.regulates for each in segment.fittings):
        inlet, rest = where(is_backward, inside.heads[0], inside.heads[-1]), throttle - sum(inside.taken)
        valves.append((replace(_BALANCING, name=segment.name), inlet, ZERO, where(rest > TOLERANCE, rest, ZERO)))
    size = flow._replace(flow=abs(flow.flow))
    for fitting, inlet, loss, taken in valves:
        loss = where(flow.flow == 0, ZERO, loss)
        valve = valve_at(system, fitting, size.flow, inlet, loss + taken)
        may_idle = has_fixed_flow or fitting.regulates is not None
        check_valve(
            system,
            valve._replace(fitting=replace(fitting, source=GIVEN)) if may_idle else valve,
            loss,
            size,
            segment.diameter,
            findings,
        )
        if fitting.is_control_valve:
            result = (inlet * system.specific_weight, valve.drop, taken, valve.kv, valve.kv * CV_PER_KV)
            yield ValveResult(fitting.name, segment.name, *result), valve.sizing_drop

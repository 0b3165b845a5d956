"""Pressures inside a network's segments: at named equipment, at valves, and at any distance."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.fittings import GIVEN, Drop, Fitting, FlowCoefficient
from pumpcalc.model.network import Hydraulics, Network, State
from pumpcalc.model.pipework import ON_PROFILE, Run, SegmentFlow, Spot
from pumpcalc.model.results import Point, ValveResult
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, ZERO, Mask, Real, by_case, known, where
from pumpcalc.physics.losses import CV_PER_KV, USUAL_RECOVERY
from pumpcalc.solve.checks.valves import check_valve
from pumpcalc.solve.network.engine.newton import BALANCE
from pumpcalc.solve.network.nodes import has_fixed_head, is_delivery
from pumpcalc.solve.pipes.law import TOLERANCE, item_loss
from pumpcalc.solve.pipes.results import point_of
from pumpcalc.solve.pipes.spots import Walker, gauge_head
from pumpcalc.solve.pipes.valves import valve_at

_AT_SETTING = 1e-4  # m
_BALANCING = Fitting("", Drop(0.0), is_control_valve=True, recovery=USUAL_RECOVERY)


class SegmentGrade(NamedTuple):
    """One segment's spots, with the gauge head at each and the head that each valve takes beyond its own loss."""

    spots: list[Spot]
    heads: list[Real]
    taken: list[Real]


def has_details(run: Run) -> bool:
    return run.segment.ground is not None or any(
        (item.fitting.is_named and item.fitting.is_placed) or isinstance(item.fitting.rule, FlowCoefficient)
        for item in run.items
    )


def look_inside(network: Network, state: Hydraulics, flows: SegmentFlow, index: int) -> SegmentGrade:
    """What the two ends differ by beyond the losses is taken at one valve, or else at the segment's far end."""
    system, run, flow = network.system, network.runs[index], flows.of(index)
    walker = Walker(system)
    if run.segment.ground:
        ends = [network.from_node[index], network.to_node[index]]
        walker.pumped = bool((is_delivery(network) | has_fixed_head(network))[ends].all())
    spots = list(walker.segment(index, run, flow, [], keeps_cones=True))
    start, finish = (
        by_case(np.where(state.isolated[node], np.nan, state.energy[node]))
        for node in (network.from_node[index], network.to_node[index])
    )
    law, is_still = by_case(state.state[index]), flow.flow == 0
    gap = start - finish - np.sign(flow.flow) * flow.loss
    is_closed = is_still & ~(abs(gap) < BALANCE) & (not any(map(_can_shut, spots)))
    is_past: Mask = np.False_
    heads: list[Real] = []
    taken, regulated = [], ZERO
    for spot in spots:
        takes = ~is_past & _takes_the_gap(spot, law)
        is_past = is_past | takes
        spent = where(is_still, ZERO, spot.spent)
        level = spot.elevation + spot.kinetic_head * system.counts_velocity_head
        share = ZERO
        if spot.role == "outlet" and spot.item and (fitting := spot.item.fitting).regulates:
            # In a held segment, a regulating valve keeps its setting, and leaves the rest to the one that holds.
            setting, left = gauge_head(system, fitting.set_pressure), gap - regulated
            if fitting.regulates == "outlet":
                share = start - regulated - spent - level - setting
            else:
                share = where(heads[-1] < setting + _AT_SETTING, left, ZERO)
            share = where(
                (law == State.FIXED_FLOW) & ~is_past & (flow.flow > 0), np.maximum(np.minimum(share, left), 0), ZERO
            )
            regulated = regulated + share
        # Against a held flow that runs backward, the far end is the segment's start.
        from_finish = is_past | (
            (flow.flow < 0) & (law == State.FIXED_FLOW) & (not any(s.is_valve_outlet for s in spots))
        )
        energy = where(from_finish, finish + np.sign(flow.flow) * flow.loss, start - regulated) - spent
        heads.append(where(is_closed, NAN, energy - level))
        share = where(takes & ~is_still, abs(gap) - regulated, share)
        taken.append(where(share > TOLERANCE, share, ZERO))
    kinetic = (spot._replace(kinetic_head=spot.kinetic_head * system.counts_velocity_head) for spot in spots)
    return SegmentGrade(list(kinetic), heads, taken)


def _can_shut(spot: Spot) -> bool:
    return (
        spot.role == "outlet"
        and spot.item is not None
        and (spot.item.fitting.is_one_way or spot.item.fitting.regulates is not None)
    )


def _takes_the_gap(spot: Spot, law: Real) -> Mask:
    if spot.role != "outlet" or spot.item is None:
        return np.False_
    fitting = spot.item.fitting
    return (
        ((law == State.SHUT) & _can_shut(spot))
        | ((law == State.FIXED_FLOW) & (fitting.is_control_valve and not fitting.regulates))
        | ((law == State.REDUCING) & (fitting.regulates == "outlet"))
        | ((law == State.SUSTAINING) & (fitting.regulates == "inlet" or fitting.limits_flow))
    )


def named_points(system: System, inside: SegmentGrade) -> Iterator[tuple[str, Point]]:
    """Each with its equipment's name."""
    for spot, head in zip(inside.spots, inside.heads, strict=True):
        if spot.role in ON_PROFILE or (spot.item and spot.item.fitting.is_named):
            place = (system.segments[spot.segment].name, spot.distance, spot.elevation)
            yield (
                spot.item.fitting.name if spot.item else "",
                point_of(system, spot.name, *place, head * system.specific_weight, spot.kinetic_head),
            )


def crests_of(inside: SegmentGrade) -> Iterator[tuple[Spot, Real]]:
    return ((spot, head) for spot, head in zip(inside.spots, inside.heads, strict=True) if spot.role == "crest")


def valves_in(
    network: Network, flow: SegmentFlow, inside: SegmentGrade, index: int, throttle: Real, findings: Findings
) -> Iterator[tuple[ValveResult, Real]]:
    """Its control and regulating valves, and any balancing valve that is implied, each with its sizing drop."""
    system, run = network.system, network.runs[index]
    segment, is_backward = run.segment, flow.flow < 0
    valves, lowest_head = [], np.minimum(inside.heads[0], inside.heads[-1])
    for place, spot in enumerate(inside.spots):
        if (
            spot.role == "outlet"
            and spot.item
            and (spot.is_valve_outlet or isinstance(spot.item.fitting.rule, FlowCoefficient))
        ):
            inlet = where(is_backward, inside.heads[place], inside.heads[place - 1])
            valves.append((spot.item.fitting, inlet, item_loss(spot.item, flow), inside.taken[place]))
    for item in run.items:
        if isinstance(item.fitting.rule, FlowCoefficient) and not item.fitting.is_placed:
            loss = item_loss(item, flow)
            upstream = where(is_backward, inside.heads[-1], inside.heads[0])
            valves.append((item.fitting, np.minimum(upstream, lowest_head + loss), loss, ZERO))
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
            figures = (inlet * system.specific_weight, valve.drop, taken, valve.kv, valve.kv * CV_PER_KV)
            yield ValveResult(fitting.name, segment.name, *figures), valve.sizing_drop

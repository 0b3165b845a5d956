"""A segment's figures, and those of a point, as a result holds them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import Any, TypeVar

import numpy as np

from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.fittings import Drop
from pumpcalc.model.ground import CHAINAGE
from pumpcalc.model.pipework import ON_PROFILE, GradePoint, Place, SegmentFlow, SizedFitting, SizedSegment
from pumpcalc.model.results import FittingResult, FluidResult, Point, SegmentResult
from pumpcalc.model.system import Fluid, System
from pumpcalc.physics.arrays import NAN, Mask, Real, chosen_words, where
from pumpcalc.physics.friction import regime
from pumpcalc.solve.pipes.ground import on_ground
from pumpcalc.solve.pipes.law import loss_coefficient, loss_in

AnyPoint = TypeVar("AnyPoint", bound=Point)
_ROUNDING = 1e-9


def segment_result(system: System, sized: SizedSegment, flow: SegmentFlow) -> SegmentResult:
    segment = sized.segment
    return SegmentResult(
        segment.name,
        system.stations[segment.start].name,
        system.stations[segment.finish].name,
        flow.flow,
        segment.length,
        segment.diameter,
        segment.roughness,
        flow.velocity,
        flow.reynolds,
        regime(flow.reynolds),
        where(abs(flow.flow) > 0, flow.friction_factor, NAN),
        flow.friction_loss,
        flow.fitting_loss,
        flow.equipment_loss,
        fitting_results(sized, flow),
    )


def fitting_results(sized: SizedSegment, flow: SegmentFlow) -> tuple[FittingResult, ...]:
    return tuple(
        FittingResult(
            sized_fitting.fitting.name,
            sized_fitting.fitting.count,
            _k(sized_fitting, flow),
            loss_in(sized_fitting, flow),
        )
        for sized_fitting in sized.fittings
    )


def _k(sized_fitting: SizedFitting, flow: SegmentFlow) -> Real:
    if isinstance(sized_fitting.fitting.rule, Drop):
        return NAN
    moves = abs(flow.flow) > 0
    state = where(moves, flow.reynolds, NAN), flow.alpha, flow.friction_factor
    k = loss_coefficient(sized_fitting.resistance, *state)
    if sized_fitting.backward:
        k = where(flow.flow < 0, loss_coefficient(sized_fitting.backward, *state), k)
    return where(moves | (sized_fitting.resistance.bores == 0), k, NAN)


def fluid_result(fluid: Fluid) -> FluidResult:
    return FluidResult(fluid.name, fluid.temperature, fluid.density, fluid.viscosity, fluid.vapor_pressure)


def point_of(
    system: System, name: str, segment: Any, distance: Real, elevation: Real, gauge: Real, kinetic: Real
) -> Point:
    head = gauge / system.specific_weight
    hydraulic = elevation + head
    absolute = gauge + system.atmosphere
    return Point(name, segment, distance, elevation, gauge, absolute, head, hydraulic, hydraulic + kinetic)


def listed_points(points: Iterable[AnyPoint]) -> tuple[AnyPoint, ...]:
    """A profile's point is listed once, in its place. One that moves from case to case is left out."""
    listed: list[AnyPoint] = []
    for on_profile, group in groupby(points, lambda point: not isinstance(point.name, str) or CHAINAGE in point.name):
        if not on_profile:
            listed += group
            continue
        fixed = {point.name: point for point in group if isinstance(point.name, str)}
        listed += sorted(fixed.values(), key=lambda point: np.ravel(point.distance_m)[0])
    return tuple(listed)


def point_along(
    system: System, grade_points: Sequence[GradePoint], heads: Sequence[Real], place: Place, findings: Findings
) -> Point:
    """In the pipe that arrives at a distance from the first spot; at 0, in the pipe that leaves."""
    kept = [index for index, grade_point in enumerate(grade_points) if grade_point.role not in ON_PROFILE]
    grade_points, heads = [grade_points[index] for index in kept], [heads[index] for index in kept]
    first = grade_points[0]
    distance, length = first.distance + place.distance, grade_points[-1].distance - first.distance
    template = (
        "{name} is past the end of the "
        + ("line" if place.segment is None else "segment")
        + ", which is {length:length} long"
    )
    findings.bad_input("--at", place.distance > length * (1 + _ROUNDING), template, name=place.name, length=length)
    segment, elevation, kinetic, head = first.segment, first.elevation, first.kinetic_head, heads[0]
    found: Mask = np.False_
    for (start, end), (low, high) in zip(pairwise(grade_points), pairwise(heads), strict=True):
        span = end.distance - start.distance
        here = ~found & (span > 0) & (distance <= end.distance * (1 + _ROUNDING))
        if holds_anywhere(here):
            share = np.minimum((distance - start.distance) / span, 1.0)
            head = where(here, low + share * (high - low), head)
            elevation = where(here, start.elevation + share * (end.elevation - start.elevation), elevation)
            segment, kinetic = where(here, end.segment, segment), where(here, end.kinetic_head, kinetic)
            found = found | here
    head, elevation = head + elevation - (level := on_ground(system, grade_points, distance, elevation)), level
    name = chosen_words([each.name for each in system.segments], segment)
    return point_of(system, place.name, name, distance, elevation, head * system.specific_weight, kinetic)

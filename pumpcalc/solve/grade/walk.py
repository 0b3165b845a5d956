"""Where each loss stands along one segment."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from pumpcalc.model.fittings import Fitting
from pumpcalc.model.pipework import End, Reducer, SegmentFlow, SizedFitting, SizedSegment
from pumpcalc.model.points import GradePoint, PointKind
from pumpcalc.model.system import Segment, System
from pumpcalc.physics.arrays import NAN, ZERO, Real, where
from pumpcalc.physics.losses import contracta_pressure
from pumpcalc.solve.grade.profiles import profile_points
from pumpcalc.solve.pipes.law import loss_in, motion_in


def walk(system: System, sized: SizedSegment, flow: SegmentFlow) -> list[GradePoint]:
    """A segment's points, from start to finish. Their loss so far (m) falls where the flow runs the other way."""
    sign = where(flow.flow < 0, -1.0, 1.0)
    first, last = (_end_reducers(sized, flow, end) for end in ("start", "finish"))
    before, after = (sum((loss for _, _, loss in reducers), ZERO) for reducers in (first, last))
    in_pipe = flow.loss - before - after
    pipe = list(_along_pipe(system, sized, flow, sign * before, in_pipe))
    if sized.segment.ground:
        pipe = list(_over_ground(system, sized.segment, pipe, flow))
    at_start = _at_reducers(system, first, flow, pipe[0]._replace(loss_so_far=ZERO))
    return [*at_start, *pipe, *_at_reducers(system, last, flow, pipe[-1])]


def _end_reducers(sized: SizedSegment, flow: SegmentFlow, end: End) -> list[tuple[SizedFitting, Reducer, Real]]:
    """Each with its loss."""
    return [
        (each, reducer, where(flow.flow < 0, reducer.backward_k, reducer.k) * flow.velocity_head)
        for each in sized.fittings
        for reducer in each.reducers
        if reducer.end == end
    ]


def _at_reducers(
    system: System, reducers: list[tuple[SizedFitting, Reducer, Real]], flow: SegmentFlow, point: GradePoint
) -> Iterator[GradePoint]:
    """Both sides of those that are given a place. They follow the `point`, at the same distance."""
    lost = point.loss_so_far
    for each, reducer, loss in reducers:
        before, lost = lost, lost + where(flow.flow < 0, -loss, loss)
        if each.fitting.is_placed:
            inlet, outlet = (motion_in(system, bore, flow.flow) for bore in (reducer.upstream, reducer.downstream))
            yield _side(each, PointKind.INLET, flow, point.distance, point.elevation, inlet.kinetic_head, before)
            yield _side(each, PointKind.OUTLET, flow, point.distance, point.elevation, outlet.kinetic_head, lost)


def _side(each: SizedFitting, kind: int, flow: SegmentFlow, *figures: Real) -> GradePoint:
    """Its kind follows the way in which the segment is drawn, and its name follows the flow."""
    inlet, outlet = f"{each.fitting.name}.inlet", f"{each.fitting.name}.outlet"
    name = where((flow.flow < 0) == (kind == PointKind.INLET), outlet, inlet)
    return GradePoint(kind, *figures)._replace(name=name, sized_fitting=each)


def _along_pipe(system: System, sized: SizedSegment, flow: SegmentFlow, lost: Real, loss: Real) -> Iterator[GradePoint]:
    """`lost` is the loss so far at the pipe's start, and `loss` is all of the pipe's own."""
    segment, kinetic, sign = sized.segment, flow.kinetic_head, where(flow.flow < 0, -1.0, 1.0)
    placed = placed_fittings(sized)
    losses = [loss_in(each, flow) for each in placed]
    spread, at_finish = sign * (loss - sum(losses)), lost + sign * loss
    if not placed or _position(placed[0])[0] > 0:
        yield GradePoint(PointKind.PIPE, ZERO, system.stations[segment.start].elevation, kinetic, lost)
    for each, own in zip(placed, losses, strict=True):
        fitting, share = each.fitting, share_along(each.fitting, segment.length)
        distance, so_far = share * segment.length, lost + share * spread
        inlet_elevation, outlet_elevation = elevations_of(system, fitting, segment)
        # The liquid is still before an entrance and after an exit.
        inlet = _side(
            each, PointKind.INLET, flow, distance, inlet_elevation, ZERO if fitting.is_entrance else kinetic, so_far
        )
        yield inlet._replace(min_head=where(flow.flow < 0, NAN, _least_inlet_head(system, fitting, own)))
        leaving = ZERO if fitting.is_exit else kinetic
        yield _side(each, PointKind.OUTLET, flow, distance, outlet_elevation, leaving, so_far + sign * own)
        lost = lost + sign * own
    if not placed or _position(placed[-1])[0] < np.inf:
        yield GradePoint(PointKind.PIPE, segment.length, system.stations[segment.finish].elevation, kinetic, at_finish)


def _over_ground(system: System, segment: Segment, points: list[GradePoint], flow: SegmentFlow) -> Iterator[GradePoint]:
    for start, end in pairwise(points):
        yield start
        if start.kind != PointKind.INLET:
            yield from profile_points(system, segment, start, end, flow.kinetic_head)
    yield points[-1]


def _least_inlet_head(system: System, fitting: Fitting, loss: Real) -> Real:
    least = choke_head(system, fitting, loss, fitting.recovery) if fitting.limits_flow else NAN
    return np.fmax(least, system.gauge_head(fitting.set_pressure)) if fitting.sustains else least


def choke_head(system: System, fitting: Fitting, loss: Real, recovery: Real) -> Real:
    """The least gauge head (m) at the inlet from which valves or orifices of this loss (m) and F_L pass the flow."""
    each = loss / fitting.count
    vena = contracta_pressure(system.boiling_pressure, system.fluid.critical_pressure)
    return system.gauge_head(vena) + each / recovery**2 + (loss - each)


def share_along(fitting: Fitting, length: Real) -> Real:
    """A placed fitting's distance, as a share of its segment's length."""
    if fitting.at is None:
        return float(fitting.is_exit)
    return where(length > fitting.at, fitting.at / length, float(fitting.at > 0))


def elevations_of(system: System, fitting: Fitting, segment: Segment) -> tuple[Real, Real]:
    """Of its inlet and its outlet, in m. A regulating valve in a segment of no length joins the two stations itself."""
    low, high = (system.stations[end].elevation for end in (segment.start, segment.finish))
    share = share_along(fitting, segment.length)
    elevation = low + share * (high - low)
    if segment.ground:
        elevation = where((share > 0) & (share < 1), segment.ground.elevation_at(share), elevation)
    return elevation, where(segment.length == 0, high, elevation) if fitting.regulates else elevation


def placed_fittings(sized: SizedSegment) -> list[SizedFitting]:
    """The fittings that have a place of their own along the pipe, in order."""
    return sorted((each for each in sized.fittings if each.fitting.is_placed and not each.is_at_an_end), key=_position)


def _position(each: SizedFitting) -> tuple[float, bool]:
    """A sort key: an entrance and then the drops stand at the start, and an exit at the end."""
    fitting = each.fitting
    default = np.inf if fitting.is_exit else 0.0
    return default if fitting.at is None else fitting.at, not fitting.is_entrance

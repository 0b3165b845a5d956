"""Where each loss stands along one segment, and the pressures that a place there must keep."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pumpcalc.model.fittings import Fitting
from pumpcalc.model.pipework import End, GradePoint, Reducer, Role, SegmentFlow, SizedFitting, SizedSegment
from pumpcalc.model.system import Segment, System
from pumpcalc.physics.arrays import ZERO, Real, first_known, where
from pumpcalc.physics.losses import USUAL_RECOVERY, contracta_pressure
from pumpcalc.solve.pipes.ground import profile_points
from pumpcalc.solve.pipes.law import loss_in, motion_in


def gauge_head(system: System, absolute_pressure: Real) -> Real:
    return (absolute_pressure - system.atmosphere) / system.specific_weight


def boiling_pressure(system: System) -> Real:
    return first_known(system.fluid.vapor_pressure, ZERO)


def choke_head(system: System, fitting: Fitting, loss: Real) -> Real:
    """The least gauge head at the inlet from which these valves, of known Cv and this loss, pass the flow."""
    each, recovery = loss / fitting.count, USUAL_RECOVERY if fitting.recovery is None else fitting.recovery
    vena = contracta_pressure(boiling_pressure(system), system.fluid.critical_pressure)
    return gauge_head(system, vena) + each / recovery**2 + (loss - each)


def nozzle_bore(sized: SizedSegment, end: End) -> Real | None:
    reducers = (reducer for sized_fitting in sized.fittings for reducer in sized_fitting.reducers)
    reducer = next(
        (reducer for reducer in reducers if (reducer.end, reducer.meets, reducer.fault) == (end, "pump", "")), None
    )
    return reducer and (reducer.upstream if end == "start" else reducer.downstream)


def _position(sized_fitting: SizedFitting) -> tuple[float, bool]:
    """A sort key: an entrance and then the drops stand at the start, and an exit at the end."""
    fitting = sized_fitting.fitting
    default = np.inf if fitting.is_exit else 0.0
    return default if fitting.at is None else fitting.at, not fitting.is_entrance


class EndReducer(NamedTuple):
    """A cone at one of its segment's ends, and its loss."""

    sized_fitting: SizedFitting
    reducer: Reducer
    loss: Real


def end_reducers(sized: SizedSegment, state: SegmentFlow) -> list[EndReducer]:
    return [
        EndReducer(sized_fitting, reducer, where(state.flow < 0, reducer.backward_k, reducer.k) * state.velocity_head)
        for sized_fitting in sized.fittings
        for reducer in sized_fitting.reducers
        if reducer.end
    ]


class Walker:
    """Goes along segments from start to finish. `spent` falls where the flow runs the other way."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.distance = self.loss_so_far = ZERO
        self.pumped = False

    def segment(
        self, index: int, sized: SizedSegment, state: SegmentFlow, handed_on: Sequence[EndReducer], keeps_reducers: bool
    ) -> Iterator[GradePoint]:
        """A cone between two pipes stands just after their station, unless the segment `keeps_cones` of its own."""
        low, high = (self.system.stations[end].elevation for end in (sized.segment.start, sized.segment.finish))
        own, total = end_reducers(sized, state), state.loss
        for each in own:
            total = total - each.loss
        yield from self._reducers(
            index, state, [*handed_on, *(each for each in own if each.reducer.end == "start")], low
        )
        origin, grade_points = self.distance, self._pipe(index, sized, state, total, low, high)
        yield from self._over_ground(list(grade_points), state, origin) if sized.segment.ground else grade_points
        closing = [
            each for each in own if each.reducer.end == "finish" and (keeps_reducers or each.reducer.meets != "pipe")
        ]
        yield from self._reducers(index, state, closing, high)

    def _over_ground(
        self, grade_points: Sequence[GradePoint], state: SegmentFlow, origin: Real
    ) -> Iterator[GradePoint]:
        """A profile's floor is atmospheric pressure, unless the file gives another or the pump is still to come."""
        system = self.system
        least = gauge_head(system, system.atmosphere if system.min_pressure is None else system.min_pressure)
        boiling = gauge_head(system, boiling_pressure(system))
        min_head = np.maximum(least, boiling) if self.pumped else boiling
        for start, end in pairwise(grade_points):
            yield start
            if start.role != "inlet":
                for grade_point in profile_points(system, start._replace(kinetic_head=state.kinetic_head), end, origin):
                    yield grade_point._replace(min_head=min_head) if grade_point.role == "crest" else grade_point
        yield grade_points[-1]

    def _reducers(
        self, index: int, state: SegmentFlow, reducers: Sequence[EndReducer], elevation: Real
    ) -> Iterator[GradePoint]:
        for sized_fitting, reducer, loss in reducers:
            after = self.loss_so_far + where(state.flow < 0, -loss, loss)
            sides: tuple[tuple[Role, Real, Real], ...]
            sides = ("inlet", reducer.upstream, self.loss_so_far), ("outlet", reducer.downstream, after)
            for role, bore, loss_so_far in sides if sized_fitting.fitting.is_placed else ():
                kinetic = motion_in(self.system, bore, state.flow).kinetic_head
                place = (index, self.distance, elevation, kinetic, loss_so_far, self.pumped)
                yield GradePoint(f"{sized_fitting.fitting.name}.{role}", role, *place, sized_fitting=sized_fitting)
            self.loss_so_far = after

    def _pipe(
        self, index: int, sized: SizedSegment, state: SegmentFlow, total: Real, low: Real, high: Real
    ) -> Iterator[GradePoint]:
        length, kinetic, sign = sized.segment.length, state.kinetic_head, where(state.flow < 0, -1.0, 1.0)
        start, loss_before = self.distance, self.loss_so_far
        self.distance, self.loss_so_far = start + length, loss_before + sign * total
        placed = placed_fittings(sized)
        losses = [loss_in(sized_fitting, state) for sized_fitting in placed]
        smeared = sign * (total - sum(losses) if placed else total)

        if not placed or _position(placed[0])[0] > 0:
            yield GradePoint("", "pipe", index, start, low, kinetic, loss_before, self.pumped)
        for sized_fitting, loss in zip(placed, losses, strict=True):
            fitting = sized_fitting.fitting
            share = share_along(fitting, length)
            elevation, outlet_elevation = elevations_of(fitting, sized.segment, low, high)
            place = (index, start + share * length)
            loss_so_far = loss_before + share * smeared
            # The liquid is still before an entrance and after an exit.
            before, after = ZERO if fitting.is_entrance else kinetic, ZERO if fitting.is_exit else kinetic
            min_head = choke_head(self.system, fitting, loss) if fitting.limits_flow else None
            yield GradePoint(
                f"{fitting.name}.inlet",
                "inlet",
                *place,
                elevation,
                before,
                loss_so_far,
                self.pumped,
                min_head,
                sized_fitting=sized_fitting,
            )
            outlet = (outlet_elevation, after, loss_so_far + sign * loss, self.pumped)
            yield GradePoint(f"{fitting.name}.outlet", "outlet", *place, *outlet, sized_fitting=sized_fitting)
            loss_before = loss_before + sign * loss
        if not placed or _position(placed[-1])[0] < np.inf:
            yield GradePoint("", "pipe", index, self.distance, high, kinetic, self.loss_so_far, self.pumped)


def share_along(fitting: Fitting, length: Real) -> Real:
    if fitting.at is None:
        return float(fitting.is_exit)
    return where(length > fitting.at, fitting.at / length, float(fitting.at > 0))


def elevations_of(fitting: Fitting, segment: Segment, low: Real, high: Real) -> tuple[Real, Real]:
    """Of its inlet and its outlet. A regulating valve in a segment of no length joins the two stations itself."""
    length, share = segment.length, share_along(fitting, segment.length)
    elevation = low + share * (high - low)
    if segment.ground:
        elevation = where((share > 0) & (share < 1), segment.ground.elevation_at(share), elevation)
    return elevation, where(length == 0, high, elevation) if fitting.regulates else elevation


def placed_fittings(sized: SizedSegment) -> list[SizedFitting]:
    """The fittings that have a place of their own along the pipe, in order."""
    inline = (
        sized_fitting for sized_fitting in sized.fittings if not any(reducer.end for reducer in sized_fitting.reducers)
    )
    return sorted((sized_fitting for sized_fitting in inline if sized_fitting.fitting.is_placed), key=_position)

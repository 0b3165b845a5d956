"""The energy along the line: where each loss stands, what each station needs, and where surplus is spent."""

from __future__ import annotations

from collections.abc import Iterator
from typing import cast

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.line import Balance, Grade, Line
from pumpcalc.model.pipework import End, GradePoint, Role
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import INFINITY, ZERO, Mask, Real, Words, chosen_words, clip, where
from pumpcalc.solve.line.balance import end_pressure
from pumpcalc.solve.pipes.grade_points import Walker, boiling_pressure, end_reducers, gauge_head, nozzle_bore
from pumpcalc.solve.pipes.law import TOLERANCE, motion_in


def point_names(system: System, grade: Grade, index: Real) -> Words:
    """The station or the valve at each of these spots."""

    def name(grade_point: GradePoint) -> str:
        if grade_point.station is not None:
            return system.stations[grade_point.station].name
        return grade_point.sized_fitting.fitting.name if grade_point.sized_fitting else grade_point.name

    return cast(Words, chosen_words(list(map(name, grade.grade_points)), index))


def least_pressure(system: System, station: int | None, is_inner: bool) -> Real | None:
    """A station's own, or else the file's for an inner point after the pump."""
    own = None if station is None else system.stations[station].min_pressure
    return system.min_pressure if own is None and is_inner else own


def lay_out(line: Line, state: Balance, pump_head: Real = ZERO) -> Grade:
    """The grade from the inlet, before any surplus is spent."""
    system = line.system
    first = system.stations[0]
    inlet_energy = first.surface + gauge_head(system, end_pressure(first)) + state.inlet.kinetic_head
    return Grade(tuple(_Walk(line, state).grade_points()), inlet_energy, pump_head, (), ZERO)


def greatest_need(system: System, state: Balance, grade: Grade) -> tuple[Real, Real]:
    """The head that the outlet and every floor after the pump need, and the index of the spot that sets it."""
    need, governor = state.head, len(grade.grade_points) - 1
    for index, grade_point in enumerate(grade.grade_points):
        if grade_point.pumped and grade_point.min_head is not None:
            own = (
                grade_point.min_head
                + grade_point.elevation
                + grade_point.kinetic_head
                - grade.inlet_energy
                + grade_point.loss_so_far
            )
            greater = own > need + TOLERANCE
            if holds_anywhere(greater):
                need, governor = where(greater, own, need), where(greater, index, governor)
    return need, governor


def with_physical_minimums(system: System, grade: Grade, cases: Mask = True) -> Grade:
    """Only boiling and choking hold a free flow back. A `min_pressure` does not."""
    boiling = gauge_head(system, boiling_pressure(system))
    grade_points = (
        grade_point
        if grade_point.min_head is None or grade_point.sized_fitting
        else grade_point._replace(min_head=where(cases, boiling, grade_point.min_head))
        for grade_point in grade.grade_points
    )
    return grade._replace(grade_points=tuple(grade_points))


def least_margin(grade: Grade, start: int = 0) -> tuple[Real, Real]:
    """The least head above a floor, from the spot `start` on, and the index of its spot."""
    least, found = INFINITY, 0
    for index, grade_point in enumerate(grade.grade_points[start:], start):
        if grade_point.min_head is not None:
            margin = grade.gauge_head(grade_point) - grade_point.min_head
            least, found = np.minimum(margin, least), where(margin < least, index, found)
    return least, found


def allocate_throttling(grade: Grade, surplus: Real) -> Grade:
    """Each valve in turn takes what the floors after it allow, and the line's end takes the rest."""
    surplus = np.maximum(surplus, 0.0)
    grade_points, throttles, taken = list(grade.grade_points), [], ZERO
    if any(grade_point.is_valve_outlet for grade_point in grade_points):
        for index, (grade_point, slack) in enumerate(
            zip(grade.grade_points, _slack_from_each_spot(grade), strict=True)
        ):
            if grade_point.is_valve_outlet:
                takes = _can_throttle(grade, grade_points[index - 1])
                throttles.append(where(takes, clip(slack - taken, ZERO, surplus - taken), ZERO))
                taken = taken + throttles[-1]
            grade_points[index] = grade_point._replace(loss_so_far=grade_point.loss_so_far + taken)
    rest = np.maximum(surplus - taken, 0.0)
    grade_points[-1] = grade_points[-1]._replace(loss_so_far=grade_points[-1].loss_so_far + rest)
    return grade._replace(grade_points=tuple(grade_points), valve_throttles=tuple(throttles), end_throttle=rest)


def _slack_from_each_spot(grade: Grade) -> list[Real]:
    """How much head could be lost just before each spot, with every later floor still met."""
    allowed, slack = [], INFINITY
    for grade_point in reversed(grade.grade_points):
        if grade_point.min_head is not None:
            slack = np.minimum(slack, grade.gauge_head(grade_point) - grade_point.min_head)
        allowed.append(slack)
    return allowed[::-1]


def _can_throttle(grade: Grade, inlet: GradePoint) -> Mask:
    """A control valve can close. Any other valve takes more than its own drop only while it is choked."""
    assert inlet.sized_fitting is not None
    if inlet.sized_fitting.fitting.is_control_valve or inlet.min_head is None:
        return True
    return grade.gauge_head(inlet) < inlet.min_head + 10 * TOLERANCE


class _Walk(Walker):
    def __init__(self, line: Line, state: Balance) -> None:
        super().__init__(line.system)
        self.sized_segments, self.state = line.sized_segments, state
        self.boiling = gauge_head(self.system, boiling_pressure(self.system))

    def grade_points(self) -> Iterator[GradePoint]:
        system, states = self.system, self.state.segments
        kinetic = [state.kinetic_head for state in states]
        first, last, pump = system.stations[0], len(states), system.pump.at
        if pump == 0:
            yield self.station(0, "suction", 0, first.elevation, self.state.inlet.kinetic_head)
        else:
            yield self.station(0, "source", 0, first.surface, self.state.inlet.kinetic_head)
        # Where the pump's place is not given, every later station counts as after it.
        self.pumped = pump is None
        for index, arriving in enumerate(system.stations[1:]):
            if pump == index:
                self.pumped = True
                at_nozzle = self.at_nozzle(index, "start", kinetic[index])
                yield self.station(index, "discharge", index, system.stations[index].elevation, at_nozzle)
            before = end_reducers(self.sized_segments[index - 1], states[index - 1]) if index else []
            handed_on = [each for each in before if (each.reducer.end, each.reducer.meets) == ("finish", "pipe")]
            yield from self.segment(index, self.sized_segments[index], states[index], handed_on, keeps_reducers=False)
            if pump == index + 1 or index + 1 < last:
                role: Role = "suction" if pump == index + 1 else "station"
                at_nozzle = self.at_nozzle(index, "finish", kinetic[index])
                yield self.station(index + 1, role, index, arriving.elevation, at_nozzle)
        self.pumped = True
        end = system.stations[-1]
        role = "discharge" if pump == last else "arrival"
        yield self.station(last, role, last - 1, end.elevation, ZERO if end.kind == "tank" else kinetic[-1])
        yield self.station(last, "end", last - 1, end.surface, self.state.outlet.kinetic_head)

    def station(self, index: int, role: Role, segment: int, elevation: Real, kinetic: Real) -> GradePoint:
        station = self.system.stations[index]
        name, min_head = station.name, self.boiling
        if role in ("suction", "discharge"):
            name += f".{role}"
        least = least_pressure(self.system, index, self.pumped and role == "station")
        if least is not None and role != "discharge":
            min_head = np.maximum(min_head, gauge_head(self.system, least))
        min_head = None if role == "end" else min_head
        return GradePoint(
            name, role, segment, self.distance, elevation, kinetic, self.loss_so_far, self.pumped, min_head, index
        )

    def at_nozzle(self, index: int, end: End, kinetic: Real) -> Real:
        """The kinetic head at a segment's end: in the pump's nozzle, where a cone names its bore."""
        bore = nozzle_bore(self.sized_segments[index], end)
        return kinetic if bore is None else motion_in(self.system, bore, self.state.segments[index].flow).kinetic_head

"""The pressure at stations, at named equipment and at any distance."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.line import Grade
from pumpcalc.model.pipework import ON_PROFILE, GradePoint, Place
from pumpcalc.model.results import Point
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import INFINITY, NAN, Mask, Real, chosen_words, where
from pumpcalc.solve.line.balance import end_pressure
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pipes.results import point_along, point_of


def is_hidden(system: System, grade: Grade) -> Mask:
    """Whether head is added at a place that the file does not give, so that inner pressures are unknown."""
    return grade.pump_head > TOLERANCE if system.pump.at is None else np.False_


def gauge_pressure(system: System, grade: Grade, grade_point: GradePoint) -> Real:
    if grade_point.role in ("source", "end"):
        return end_pressure(system.stations[grade_point.station or 0]) - system.atmosphere
    return where(is_hidden(system, grade), NAN, grade.gauge_head(grade_point) * system.specific_weight)


def named_grade_points(system: System, grade: Grade) -> list[GradePoint]:
    """Named equipment and the stations. The pump's station gives its suction and its discharge."""
    shown = (
        "source",
        "station",
        "suction",
        "discharge",
        *ON_PROFILE,
        *(["end"] if system.pump.at != len(system.segments) else []),
    )
    return [
        grade_point
        for grade_point in grade.grade_points
        if (grade_point.sized_fitting.fitting.is_named if grade_point.sized_fitting else grade_point.role in shown)
    ]


def point_at(system: System, grade: Grade, grade_point: GradePoint) -> Point:
    segment = system.segments[grade_point.segment].name
    gauge = gauge_pressure(system, grade, grade_point)
    return point_of(
        system, grade_point.name, segment, grade_point.distance, grade_point.elevation, gauge, grade_point.kinetic_head
    )


def asked_points(system: System, grade: Grade, places: Sequence[Place], findings: Findings) -> tuple[Point, ...]:
    points = []
    grade_points = named_grade_points(system, grade)
    for place in places:
        if place.distance is not None:
            points.append(_along(system, grade, place, findings))
            continue
        # A station's name comes before that of equipment.
        stations = [s for s in grade_points if s.station is not None and system.stations[s.station].name == place.name]
        exact = [
            grade_point
            for grade_point in grade_points
            if grade_point.role not in ON_PROFILE and grade_point.name == place.name
        ]
        both_sides = [
            grade_point
            for grade_point in grade_points
            if grade_point.sized_fitting and grade_point.sized_fitting.fitting.name == place.name
        ]
        points += [point_at(system, grade, grade_point) for grade_point in stations or exact or both_sides]
    return tuple(points)


def _along(system: System, grade: Grade, place: Place, findings: Findings) -> Point:
    grade_points = [
        s for s in grade.grade_points if place.segment is None or (s.segment == place.segment and s.station is None)
    ]
    return point_along(
        system, grade_points, [grade.gauge_head(grade_point) for grade_point in grade_points], place, findings
    )


_TIE = 1e-3  # Pa; of points that differ only by rounding, the first is the lowest


def extreme(points: Sequence[Point], sign: int) -> tuple[Real, Real]:
    """The name and the gauge pressure of the lowest (1) or the highest (-1), or nothing if some pressure is unknown."""
    index, least = 0, INFINITY
    for position, point in enumerate(points):
        gauge: Real = point.pressure_gauge_pa
        lower = (sign * gauge < least - _TIE) | np.isnan(gauge)
        index, least = where(lower, position, index), where(lower, sign * gauge, least)
    return chosen_words([*(point.name for point in points), None], where(np.isnan(least), -1, index)), sign * least

"""The few points of a profile that matter. The grade line is straight between two fittings, so the lowest and the
highest pressure are each at a corner of the profile's convex hull.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.ground import Ground
from pumpcalc.model.pipework import GradePoint, Role
from pumpcalc.model.system import Segment, System, rating_of
from pumpcalc.physics.arrays import Indices, Real, Table, decided, where

_MOST_SUMMITS = 8
_SAME_LEVEL = 0.01  # m


def profile_points(system: System, start: GradePoint, end: GradePoint, origin: Real) -> Iterator[GradePoint]:
    """Those between two spots in the pipe of one segment, which begins at the distance `origin`."""
    segment = system.segments[start.segment]
    if not (ground := segment.ground):
        return
    low, high = ((grade_point.distance - origin) / segment.length for grade_point in (start, end))
    first, last = _common(ground.shares.searchsorted(low)), _common(ground.shares.searchsorted(high + 1e-12, "right"))
    # An end that is its station is judged as that station.
    is_own = [
        decided(abs(ground.elevations[i] - system.stations[at].elevation) < _SAME_LEVEL)
        for i, at in ((0, segment.start), (-1, segment.finish))
    ]
    first, last = max(first, is_own[0]), min(last, len(ground.shares) - is_own[1])
    if first >= last or not holds_anywhere(high > low):
        return
    slope = (end.loss_so_far - start.loss_so_far) / (high - low)

    def grade_point(role: Role, index: Real) -> GradePoint:
        share = ground.shares[index]
        place = origin + share * segment.length, ground.elevations[index]
        loss_so_far = start.loss_so_far + slope * (share - low)
        return GradePoint(
            ground.name_of(segment.name, index),
            role,
            start.segment,
            *place,
            start.kinetic_head,
            loss_so_far,
            start.pumped,
        )

    yield grade_point("crest", _extreme(ground, first, last, 1, slope))
    yield grade_point("dip", _extreme(ground, first, last, -1, slope))
    yield from (grade_point("summit", index) for index in _air_valves(ground) if first <= index < last)


def _common(index: Real) -> int:
    if np.ndim(index):
        decided(index == index[0])
    return int(np.ravel(index)[0])


def _extreme(ground: Ground, first: int, last: int, sign: int, slope: Real) -> Real:
    """The point at which sign × (elevation + slope × share) is greatest."""
    if (first, last, sign) not in ground.hulls:
        ground.hulls[first, last, sign] = first + _upper_hull(
            ground.shares[first:last], sign * ground.elevations[first:last]
        )
    corners = ground.hulls[first, last, sign]
    falls = -sign * np.diff(ground.elevations[corners]) / np.diff(ground.shares[corners])
    return corners[np.searchsorted(falls, sign * slope)]


def _upper_hull(along: Table, heights: Table) -> Indices:
    """Andrew's monotone chain. Qhull refuses points in a straight line, which a profile may well be."""
    x, y = along.tolist(), heights.tolist()
    hull: list[int] = []
    for new in range(len(x)):
        if hull and x[new] == x[hull[-1]]:
            if y[new] <= y[hull[-1]]:
                continue
            hull.pop()
        while len(hull) > 1 and (y[hull[-1]] - y[hull[-2]]) * (x[new] - x[hull[-2]]) <= (y[new] - y[hull[-2]]) * (
            x[hull[-1]] - x[hull[-2]]
        ):
            hull.pop()
        hull.append(new)
    return np.array(hull)


@lru_cache(maxsize=64)
def _air_valves(ground: Ground) -> list[int]:
    """The summits that stand out most, in order."""
    if len(summits := ground.summits) > _MOST_SUMMITS:
        from scipy.signal import peak_prominences

        summits = summits[np.argsort(-peak_prominences(ground.elevations, summits)[0], kind="stable")[:_MOST_SUMMITS]]
    return sorted(summits.tolist())


def on_ground(system: System, grade_points: Sequence[GradePoint], distance: Real, otherwise: Real) -> Real:
    """The elevation at a distance, where that is inside a profile."""
    for index, origin in origins_of(grade_points).items():
        if ground := (segment := system.segments[index]).ground:
            share = (distance - origin) / segment.length
            otherwise = where((share > 0) & (share < 1), ground.elevation_at(share), otherwise)
    return otherwise


def origins_of(grade_points: Sequence[GradePoint]) -> dict[int, Real]:
    """The distance at which each segment's pipe starts."""
    return {
        grade_point.segment: grade_point.distance
        for grade_point in reversed(grade_points)
        if grade_point.role in ("pipe", "inlet")
        and not (grade_point.sized_fitting and grade_point.sized_fitting.reducers)
    }


def drawn_on_ground(system: System, grade_points: Sequence[GradePoint], rows: Table) -> Table:
    """Rows of distance, elevation and grades, one for each of the spots, with every point of a profile put in."""
    for index, origin in origins_of(grade_points).items():
        if ground := (segment := system.segments[index]).ground:
            distances = origin + segment.length * np.clip(ground.shares, 1e-9, 1 - 1e-9)
            grades = (np.interp(distances, rows[:, 0], column) for column in rows[:, 2:].T)
            added = np.column_stack([distances, ground.elevations, *grades])
            rows = np.insert(rows, np.searchsorted(rows[:, 0], distances), added, axis=0)
    return rows


def rating_grade(system: System, placed: Iterable[tuple[Segment, Real]], distance: Table, elevation: Table) -> Table:
    """The hydraulic grade at which each pipe would be at its rating. `placed` gives each with its start."""
    grade = np.full(len(distance), np.nan)
    for segment, origin in placed:
        if (rating := rating_of(segment)) is not None:
            inside = slice(
                np.searchsorted(distance, origin),
                np.searchsorted(distance, origin + segment.length * (1 + 1e-12), "right"),
            )
            grade[inside] = elevation[inside] + rating / system.specific_weight
    return grade

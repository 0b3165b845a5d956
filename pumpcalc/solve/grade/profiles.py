"""The few points of a profile that matter. The grade line is straight between two fittings, so the lowest and the
highest pressure are each at a corner of the profile's convex hull.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.ground import Ground
from pumpcalc.model.points import GradePoint, PointKind
from pumpcalc.model.system import Segment, System
from pumpcalc.physics.arrays import Indices, Real, Table, decided

_MOST_SUMMITS = 8
_SAME_LEVEL = 0.01  # m


def profile_points(
    system: System, segment: Segment, start: GradePoint, end: GradePoint, kinetic_head: Real
) -> Iterator[GradePoint]:
    """The crest, the dip and the summits between two points of a segment that has a profile."""
    ground = segment.ground
    assert ground is not None
    low, high = start.distance / segment.length, end.distance / segment.length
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

    def point(kind: int, index: Real) -> GradePoint:
        share, name = ground.shares[index], ground.name_of(segment.name, index)
        lost = start.loss_so_far + slope * (share - low)
        return GradePoint(kind, share * segment.length, ground.elevations[index], kinetic_head, lost, name)

    yield point(PointKind.CREST, _extreme(ground, first, last, 1, slope))
    yield point(PointKind.DIP, _extreme(ground, first, last, -1, slope))
    yield from (point(PointKind.SUMMIT, index) for index in _air_valves(ground) if first <= index < last)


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

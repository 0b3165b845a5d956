"""Every place at which a pressure is found, as one table."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pumpcalc.model.fittings import Fitting
from pumpcalc.model.graph import Graph
from pumpcalc.model.pipework import SizedFitting
from pumpcalc.model.system import Segment, System
from pumpcalc.physics.arrays import NAN, Indices, Real, Table


class PointKind:
    """Plain integers, since numpy is slow to compare an array with an enum."""

    JUNCTION = 0
    FIXED_HEAD = 1  # a tank's surface, a jet, or a pipe of given pressure
    SUCTION = 2
    DISCHARGE = 3
    COVERED = 4  # a node or a flange that another point stands for, since each pump has both
    ARRIVAL = 5  # where a segment reaches a fixed head, ahead of any throttling there
    PIPE = 6  # the start or the finish of a segment
    INLET = 7  # of a fitting that has a place
    OUTLET = 8
    CREST = 9  # on a profile, the lowest pressure between two fittings
    DIP = 10  # and the highest
    SUMMIT = 11  # where air gathers


FLANGES = {PointKind.SUCTION: ".suction", PointKind.DISCHARGE: ".discharge"}  # with the ending of each one's name
ALONG_PIPE = (PointKind.PIPE, PointKind.INLET, PointKind.OUTLET)  # these are in order of distance
_LEVEL = 0.01  # m; a survey and a station that differ by less are at one level
ON_PROFILE = (PointKind.CREST, PointKind.DIP, PointKind.SUMMIT)


class GradePoint(NamedTuple):
    """A point inside a segment, in m. `distance` and `loss_so_far` count from the segment's start."""

    kind: int
    distance: Real
    elevation: Real
    kinetic_head: Real
    loss_so_far: Real
    name: Any = ""  # that of a crest or a dip may differ from case to case
    sized_fitting: SizedFitting | None = None
    min_head: Real = NAN  # at a valve's inlet, the gauge head below which it chokes or shuts


@dataclass(frozen=True, eq=False)
class Points:
    """A row a point: the nodes, then each pump's two flanges, then the arrivals, then each segment's own points.

    All figures are in m, and heads are gauge. `min_head` is the least that a point may have, for any reason, and
    `min_pressure` is the part of that which the file asked for. Each is NaN where there is none.
    """

    graph: Graph
    kind: Indices
    node: Indices  # -1 inside a segment
    link: Indices  # -1 at a node or a suction
    is_pumped: Table
    is_dead: Table  # in a dead leg, which need not stay full
    distance: Table  # along its segment
    elevation: Table
    head: Table
    kinetic_head: Table
    min_pressure: Table
    min_head: Table
    first_rows: Indices  # of each segment, and one more at the end
    details: Mapping[int, GradePoint]  # by row, in the detailed segments

    @property
    def spare_head(self) -> Table:
        return self.head - self.min_head

    @property
    def energy(self) -> Table:
        energy: Table = self.elevation + self.head + self.kinetic_head
        return energy

    def are(self, *kinds: int) -> Table:
        """Marks the rows of these kinds."""
        marked: Table = np.array([kind in kinds for kind in range(PointKind.SUMMIT + 1)])[self.kind]
        return marked

    def at_station(self, station: int) -> Table:
        """Marks the points of a station."""
        marked: Table = (self.node >= 0) & (self.graph.station_of[self.node] == station)
        return marked

    def inlets(self, is_wanted: Callable[[Fitting], bool]) -> Table:
        """Marks the inlets of some fittings."""
        marked = self.are(PointKind.INLET)
        for index, point in self.details.items():
            marked[index] &= bool(point.sized_fitting and is_wanted(point.sized_fitting.fitting))
        return marked

    def rows_in(self, segment: int) -> range:
        return range(self.first_rows[segment], self.first_rows[segment + 1])

    def flanges(self, pump: int) -> tuple[int, int]:
        """The rows of its suction and its discharge."""
        suction = len(self.graph.station_of) + 2 * pump
        return suction, suction + 1

    def fittings_in(self, segment: int) -> Iterator[tuple[int, SizedFitting]]:
        """Those that have a place, from start to finish. Each has its outlet's row, which follows its inlet's."""
        for index in self.rows_in(segment):
            if (point := self.details.get(index)) and point.kind == PointKind.OUTLET and point.sized_fitting:
                yield index, point.sized_fitting

    def name(self, index: int) -> Any:
        """Empty for the bare end of a pipe."""
        node = self.node[index]
        return self._name(index, node, self.graph.station_of[node], self.kind[index])

    def names(self, rows: Sequence[int]) -> list[Any]:
        nodes = self.node[rows]
        columns = nodes.tolist(), self.graph.station_of[nodes].tolist(), self.kind[rows].tolist()
        return list(map(self._name, rows, *columns))

    def _name(self, index: int, node: int, station: int, kind: int) -> Any:
        if node < 0:
            return self.details[index].name if index in self.details else ""
        return self.graph.system.stations[station].name + FLANGES.get(kind, "")

    def owner(self, index: int) -> Any:
        """The name of the station or the fitting that a point belongs to. A profile's point has only its own."""
        if self.node[index] >= 0:
            return self.graph.station(self.node[index]).name
        point = self.details.get(index)
        return point.sized_fitting.fitting.name if point and point.sized_fitting else self.name(index)

    def summit_stations(self) -> list[int]:
        """The rows of the stations at which a profile ends, and from which the pipe falls both ways."""
        system, found = self.graph.system, []
        for index, meeting in enumerate(self.graph.meeting):
            segments = [system.segments[each] for each in meeting]
            if len(segments) == 2 and any(each.ground for each in segments) and not self.graph.has_fixed_head[index]:
                found += [index] if all(_falls_from(system, each, index) for each in segments) else []
        return found

    def words(self, index: int) -> Any:
        """The point as a sentence names it. A station may be called 10, and two branches may each have a coil."""
        if self.node[index] >= 0:
            return self.name(index) if self.kind[index] in FLANGES else f"station {self.name(index)}"
        if self.kind[index] in ON_PROFILE:
            return self.name(index)
        link, point = int(self.link[index]), self.details.get(index)
        segment = f"segment {self.graph.link_name(link)}"
        fitting = point.sized_fitting.fitting if point and point.sized_fitting else None
        if fitting and fitting.is_named:
            return np.asarray(self.name(index), dtype=object) + f" in {segment}"
        if fitting and not (fitting.is_entrance or fitting.is_exit):
            return f"the {fitting.name} in {segment}"
        is_start = (
            fitting.is_entrance if fitting else index < self.rows_in(link).stop - 1 and not self.distance[index, 0]
        )
        return f"the {'start' if is_start else 'end'} of {segment}"


def _falls_from(system: System, segment: Segment, station: int) -> bool:
    """For a single case."""
    ends = [system.stations[end].elevation for end in (segment.start, segment.finish)]
    levels = np.array([ends[0], *(segment.ground.elevations if segment.ground else ()), ends[1]])
    first, *others = levels if station == segment.start else levels[::-1]
    return next((bool(each < first) for each in others if abs(each - first) > _LEVEL), False)

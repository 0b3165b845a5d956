"""A line or a network as nodes and links, with all that does not depend on the flow.

Station i is node i, and a pump's station has a second node. The links are the segments and then the pumps.
Segment i has the ends i (its start) and i + the count of segments (its finish).
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.pipework import SegmentArrays, SizedSegment
from pumpcalc.model.system import Station, System
from pumpcalc.physics.arrays import Indices, Mask, Table

# From a count of nodes, and the two nodes of some links, to a label a node that is shared by those which they join.
LabelParts: TypeAlias = Callable[[int, Indices, Indices], Indices]


class Zones(NamedTuple):
    """The parts between fixed heads and pumps. A node of fixed head is a zone by itself."""

    of_node: Indices
    of_segment: Indices
    boundaries: Mapping[int, Sequence[int]]  # the nodes of fixed head that each zone touches


class Branch(NamedTuple):
    """The segments in series with one that has a `flow`. Each list is in the order of the flow."""

    ahead: Sequence[int]
    segment: int
    past: Sequence[int]
    joints: Sequence[int]  # the station at which the flow enters each of those past it

    @property
    def segments(self) -> list[int]:
        return [*self.ahead, self.segment, *self.past]


class EndReducers(NamedTuple):
    """A row for each end of a segment."""

    narrowing: Table  # the pipe's bore over that of a pump's nozzle
    k: Table  # of a reducer that the arriving flow meets only after the station


@dataclass(frozen=True, eq=False)
class Graph:
    """Lengths and heads are in m."""

    system: System
    segments: tuple[SizedSegment, ...]
    arrays: SegmentArrays
    detailed: Sequence[int]  # the segments that have points of their own between their ends, or a valve
    end_reducers: EndReducers | None
    label_parts: LabelParts
    zones: Zones
    meeting: Sequence[Sequence[int]]  # at each station, the segments that can carry flow
    dead_legs: Indices  # the segments that cannot: they are closed, or lead only to a cap or to one that is
    branches: Mapping[int, Branch]  # by the segment that has the `flow`

    # A row a link.
    from_node: Indices
    to_node: Indices
    is_closed: Table

    # A row a node.
    station_of: Indices
    elevation: Table
    surface: Table  # a tank's; elsewhere the elevation
    distance: Table  # from a line's start; NaN in a network
    has_fixed_head: Table
    fixed_head: Table  # gauge; NaN at a junction
    is_main: Table  # it counts as a fixed head, but has that head only at rest
    is_moving: Table  # whether its pressure is that in a pipe, and so lacks the kinetic head
    is_at_pump: Table
    is_pumped: Table  # False at a fixed head, and on a pump's suction side
    delivers: Table  # to a demand or an emitter
    min_pressure: Table  # as a gauge head; NaN for none

    @property
    def is_closed_loop(self) -> bool:
        """Whether one vessel holds all the liquid, in some case, and none is drawn off."""
        vessels = self.has_fixed_head.nonzero()[0].tolist()
        return not self.delivers.any() and (len(vessels) == 1 or holds_anywhere(self.are_one_place(vessels)))

    def are_one_place(self, nodes: Sequence[int]) -> Mask:
        """A loop may be written as a line, from a point in the pipe back to the same point."""
        ends = [self.station(node) for node in nodes]
        if len(ends) != 2 or any(end.kind != "pipe" for end in ends):
            return np.False_
        return (ends[0].elevation == ends[1].elevation) & (ends[0].pressure == ends[1].pressure)

    def station(self, node: int) -> Station:
        return self.system.stations[int(self.station_of[node])]

    def other_end(self, link: int, node: int) -> int:
        return int(self.to_node[link] if node == self.from_node[link] else self.from_node[link])

    def pump_link(self, pump: int) -> int:
        return len(self.segments) + pump

    def pump_nodes(self, pump: int) -> tuple[int, int]:
        """Its suction and its discharge."""
        link = self.pump_link(pump)
        return int(self.from_node[link]), int(self.to_node[link])

    def link_name(self, link: int) -> str:
        count = len(self.segments)
        return self.segments[link].segment.name if link < count else self.system.pumps[link - count].name

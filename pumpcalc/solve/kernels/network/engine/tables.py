"""What the engine works on. Every table has a row a node or a link, and a column a case.

The nodes and links are the graph's, and then the outlets. Each of those joins an emitter, a jet, a main or a pipe of
given pressure to a further node, whose head is fixed.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from pumpcalc.model.graph import Graph
from pumpcalc.model.pipework import SegmentArrays
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Indices, Real, Table


class Law(IntEnum):
    """Which law sets a link's flow. `states.py` picks from lists in this order."""

    OPEN = 0
    BACKWARD = 1  # open, against a fixed drop or a full tank's one way
    SHUT = 2
    FIXED_FLOW = 3
    REDUCING = 4
    SUSTAINING = 5  # or choked, which holds the inlet up in the same way


def is_open(law: Table) -> Table:
    """Marks the links whose flow follows from their own loss, either way."""
    marked: Table = (law == Law.OPEN) | (law == Law.BACKWARD)
    return marked


def is_regulating(law: Table) -> Table:
    marked: Table = (law == Law.REDUCING) | (law == Law.SUSTAINING)
    return marked


class Regulators(NamedTuple):
    """Valves that hold a pressure. Each keeps `level` + `per_loss` times its own loss, as a hydraulic grade."""

    links: Indices
    reduces: Table
    level: Table
    per_loss: Table
    before: SegmentArrays  # the part of its segment that is ahead of it
    own: SegmentArrays


class Ends(NamedTuple):
    """The segments' ends at some nodes, in the order of `nodes`. `firsts` says where each node's ends begin."""

    nodes: Indices
    firsts: Indices
    owner: Indices
    segment: Indices
    sign: Table  # 1 where a forward flow arrives


class Outlets(NamedTuple):
    """Each loses `head` times (q / `flow`) to the `power`, and the kinetic head of its pipe where `in_pipe`."""

    nodes: Indices
    flow: Table
    head: Table
    power: Table
    in_pipe: Table
    is_lone_source: Table
    is_main: Table  # its loss takes the sign of its flow, which is below 0 while it supplies
    nozzles: Mapping[int, Real]
    ends: Ends


@dataclass(frozen=True, eq=False)
class Network:
    """Flows are in m³/s and heads in m. `fixed_flow` is the flow that a link must get, or NaN."""

    graph: Graph
    station_of: Indices
    is_fixed: Table
    fixed_energy: Table
    demand: Table
    from_node: Indices
    to_node: Indices
    min_flow: Table
    max_flow: Table
    fixed_flow: Table
    ends: Ends  # at each of the graph's nodes
    outlets: Outlets
    regulators: Regulators | None
    set_heads: Mapping[int, Real] = field(default_factory=dict)  # by pump, a head that replaces its own
    idle_drops: Table | None = None  # marks the links whose fixed drop is left out, since they pass nothing

    @property
    def system(self) -> System:
        return self.graph.system

    def pump_link(self, index: int) -> int:
        return self.graph.pump_link(index)

    @property
    def first_outlet(self) -> int:
        return len(self.graph.from_node)

    def link_name(self, link: int) -> str:
        return self.graph.link_name(link) if link < self.first_outlet else self.node_name(int(self.from_node[link]))

    def node_name(self, node: int) -> str:
        return self.system.stations[int(self.station_of[node])].name


class NetworkState(NamedTuple):
    """A network's flows and heads. `drive` is the head that a link has to spare, which a valve in it takes.

    `isolated` marks nodes whose head nothing sets, and `unmet` is the sign of the flow that their part lacks.
    """

    flow: Table
    energy: Table
    law: Table
    drive: Table
    isolated: Table
    unmet: Table
    feeds_outlet: Table
    converged: Table
    unconverged: Table  # the links that were still switching, or were furthest from balance

    @property
    def is_sound(self) -> Table:
        """The cases that have an answer."""
        sound: Table = self.converged & ~self.unmet.any(axis=0)
        return sound

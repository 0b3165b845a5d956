"""The working of a network. Every table has a row a node or a link, and a column a case.

Station i is node i, and a pump's station has a second node. The links are the segments, then the pumps, and then
the outlets, which join an emitter, a jet or a held point to a node of fixed head.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple, TypeAlias

from pumpcalc.findings import Findings
from pumpcalc.model.duty import PumpState
from pumpcalc.model.line import Solution
from pumpcalc.model.pipework import SegmentArrays, SegmentFlow, SizedFitting, SizedSegment
from pumpcalc.model.results import NetworkResult
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, Indices, Real, Table
from pumpcalc.terms import Question


class State(IntEnum):
    """Which law sets a link's flow."""

    OPEN = 0
    BACKWARD = 1  # open, against a fixed drop or a full tank's one way
    SHUT = 2
    FIXED_FLOW = 3
    REDUCING = 4
    SUSTAINING = 5  # or choked, which holds the inlet up in the same way


class Regulators(NamedTuple):
    """Valves that hold a pressure. Each keeps `level` + `per_loss` times its own loss, as a hydraulic grade."""

    links: Indices
    fittings: tuple[SizedFitting, ...]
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
    narrowing: Table  # the kinetic head in a pump's nozzle, over that in the pipe
    reducer_k: Table  # of a cone that the arriving flow meets only after the station


class Outlets(NamedTuple):
    """Each loses `head` times (q / `flow`) to the `power`, and the kinetic head of its pipe where `in_pipe`."""

    nodes: Indices
    flow: Table
    head: Table
    power: Table
    in_pipe: Table
    is_lone_source: Table
    nozzles: Mapping[int, Real]
    ends: Ends


@dataclass(frozen=True, eq=False)
class Network:
    """`set_heads` holds, by pump, a head that replaces its own. `held` is the flow that a link must get, or NaN."""

    system: System
    sized_segments: tuple[SizedSegment, ...]
    arrays: SegmentArrays
    station_of: Indices
    elevation: Table
    is_fixed: Table
    fixed_energy: Table
    demand: Table
    from_node: Indices
    to_node: Indices
    min_flow: Table
    max_flow: Table
    fixed_flow: Table
    outlets: Outlets
    regulators: Regulators | None
    set_heads: Mapping[int, Real] = field(default_factory=dict)

    def pump_link(self, index: int) -> int:
        return len(self.sized_segments) + index

    @property
    def first_outlet(self) -> int:
        return len(self.sized_segments) + len(self.system.pumps)

    def link_name(self, link: int) -> str:
        if link < len(self.sized_segments):
            return self.sized_segments[link].segment.name
        if link < self.first_outlet:
            return self.system.pumps[link - len(self.sized_segments)].name
        return self.node_name(int(self.from_node[link]))

    def node_name(self, node: int) -> str:
        return self.system.stations[int(self.station_of[node])].name


class Hydraulics(NamedTuple):
    """A network's flows and heads. `drive` is the head that a link has to spare, which a valve in it takes.

    `adrift` marks nodes whose head nothing sets, and `unmet` is the sign of the flow that their part lacks.
    """

    flow: Table
    energy: Table
    state: Table
    drive: Table
    isolated: Table
    unmet: Table
    feeds_outlet: Table
    converged: Table
    unconverged: Table  # links that were still switching, or were furthest from balance, where it is not settled


class AtNodes(NamedTuple):
    """Of the pipe that brings each node most flow. `ahead` is what a cone in it loses after the station."""

    kinetic_head: Table
    velocity_head: Table
    ahead: Table
    flow: Table
    segment: Table


class Route(NamedTuple):
    """A path of links, a row a step, padded with -1. It runs from the node `first` to the node `last`."""

    links: Table
    first: Indices
    last: Indices


class OperatingPoint(NamedTuple):
    """A network with its question answered. `pump` is the sized or only one."""

    question: Question
    network: Network
    state: Hydraulics
    pump: int | None = None
    total: Real = NAN
    governor: Indices | None = None  # a held link, or a node counted on from the links; -1 for none
    at_total: Hydraulics | None = None  # differs from `state` where gravity has head to spare
    route_end: int | None = None  # the one free route's last segment, which the top-level flow holds


class NetworkSolution(NamedTuple):
    settled: OperatingPoint
    flows: SegmentFlow
    nodes: AtNodes
    route: Route
    margin: Real
    result: NetworkResult
    findings: Findings
    pumps: tuple[PumpState, ...]
    valve_sizing_drops: tuple[Real, ...]
    has_usual_limit: bool = False

    @property
    def system(self) -> System:
        return self.settled.network.system

    @property
    def question(self) -> Question:
        return self.settled.question


Solved: TypeAlias = Solution | NetworkSolution

"""The solved state. Either kernel fills it, and every check, result, table, plot, sheet and export reads it.

Flows are in m³/s and heads in m. A table has a column a case, or one that all cases share.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.duty import Flanges, PumpState
from pumpcalc.model.fittings import Fitting
from pumpcalc.model.graph import Graph
from pumpcalc.model.pipework import SegmentFlow
from pumpcalc.model.points import PointKind, Points
from pumpcalc.model.ratings import RatedPressure, StationPressure
from pumpcalc.model.results import Result
from pumpcalc.model.system import FlowTest, System
from pumpcalc.physics import hydrants
from pumpcalc.physics.arrays import NAN, ZERO, Indices, Mask, Real, Table, Words, by_case, gathered, row
from pumpcalc.terms import Question


class Hydraulics(NamedTuple):
    """What a kernel finds."""

    flows: SegmentFlow  # a row a segment

    # A row a node.
    energy: Table  # NaN where nothing sets it
    feeder: Table  # the segment's end in which its pressure is taken; -1 for none
    outflow: Table

    # A row a link.
    is_shut: Table
    is_throttled: Table  # whether a valve in it takes any head that it has to spare
    surplus: Table  # the head that is lost at its far end, beyond its own losses

    pump_flows: Table  # a row a pump
    balanced: Collection[int] = ()  # the segments whose flow a valve keeps at, or below, a given one


class Valve(NamedTuple):
    """A valve at work. Pressures are in Pa, and `inlet` is absolute.

    Its `drop` is its own `loss` and the `throttle` that it takes besides. Its Kv is sized on the `sizing_drop`.
    """

    fitting: Fitting
    segment: int
    is_implied: bool  # a balancing valve, which the file does not list
    flow: Real
    loss: Real
    throttle: Real
    inlet: Real
    drop: Real
    choked_drop: Real
    acts: Mask
    sizing_drop: Real
    kv: Real


class Grade(NamedTuple):
    """The heads everywhere, once the valves have taken their shares of the surplus."""

    hydraulics: Hydraulics
    points: Points
    unthrottled: Points  # before the control valves took theirs
    throttle: Table  # all that is throttled in each link: by its valves, and at its end
    valves: Sequence[Valve]

    @property
    def control_valves(self) -> list[Valve]:
        return [valve for valve in self.valves if valve.fitting.is_control_valve]

    def highest_at(self, station: int) -> Real:
        """A station's gauge pressure in Pa. A pump's is at its higher flange, and a vessel's at its nozzle."""
        points = self.points
        rows = np.flatnonzero(points.at_station(station))
        throttled = self.hydraulics.surplus[points.link[rows]] * points.are(PointKind.ARRIVAL)[rows, None]
        head = by_case(np.fmax.reduce(points.head[rows] - np.nan_to_num(throttled), axis=0))
        return head * points.graph.system.specific_weight


class Route(NamedTuple):
    """A path of links, a row a step, padded with -1. It runs from the node `first` to the node `last`."""

    links: Table
    first: Indices
    last: Indices
    is_only_path: Mask  # whether all the flow takes it from end to end

    def sum_of(self, by_link: Table) -> Real:
        """The sum over its links. One that has no row, as a pump has none in a table of segments, adds nothing."""
        has_row = (self.links >= 0) & (self.links < len(by_link))
        return by_case(np.where(has_row, gathered(by_link, self.links * has_row), 0.0).sum(axis=0))

    def steps(self) -> list[int]:
        """The links of the first case."""
        return [link for link in self.links[:, 0].tolist() if link >= 0]


class HeadTerms(NamedTuple):
    """They add up to the total head along the route. All are NaN where no route does that."""

    static: Real
    pressure: Real
    velocity: Real
    friction: Real
    fittings: Real
    equipment: Real
    throttle: Real


class Reason(IntEnum):
    """Why something sets the head, or limits the flow."""

    NONE = 0  # nothing but the way to the outlet
    FIXED_FLOW = 1
    MIN_PRESSURE = 2
    ATMOSPHERIC = 3
    BOILING = 4
    CHOKING = 5
    OUT_OF_REACH = 6  # a minimum that no head meets, as behind a reducing valve


class Governor(NamedTuple):
    """What sets the head, or limits the flow: a row of the points, or else a link."""

    name: Words = None
    reason: Real = Reason.NONE
    point: Real = -1
    link: Real = -1


class Siphon(NamedTuple):
    """A point that is under vacuum. `priming_head` lifts the liquid to it at rest, and is NaN at an outflow."""

    point: int
    where: Mask
    priming_head: Real


class Supply(NamedTuple):
    """What a main gives, with any demand at its own station. Its pressures are gauge, in Pa."""

    station: int
    test: FlowTest
    static: Real
    flow: Real

    @property
    def residual(self) -> Real:
        return self.static - hydrants.drawdown(self.flow, *self.test)

    def flow_at(self, residual: Real) -> Real:
        return hydrants.flow_for(self.static - residual, *self.test)


@dataclass(frozen=True, eq=False)
class SolvedState:
    question: Question
    graph: Graph
    grade: Grade
    pumps: Sequence[PumpState]
    main_pump: int | None  # the sized pump, or the only one that runs
    total: Real  # the head that it adds; below 0 where gravity has head to spare
    needed: Real  # what the duty takes, which is less than `total` where a given pump is throttled
    margin: Real
    route: Route
    terms: HeadTerms
    governor: Governor
    siphons: Sequence[Siphon]
    route_end: int | None  # the link at whose end the last of the surplus is throttled
    unknown_end: int | None  # the station whose pressure was found
    # The same duty with the main pump at another head, or at its own if None; and the cases in which that meets it.
    at_pump_head: Callable[[Real | None], tuple[Grade, Mask]]
    head_if_turbulent: Real = NAN  # the total, if each segment that is between regimes were turbulent
    # The highest gauge pressure (Pa) in each rated segment, by the words for each state.
    pipe_pressures: Mapping[int, Mapping[str, Real]] = field(default_factory=dict)
    station_pressures: Sequence[StationPressure] = ()  # of those that have a maximum

    @property
    def system(self) -> System:
        return self.graph.system

    @property
    def points(self) -> Points:
        return self.grade.points

    @property
    def hydraulics(self) -> Hydraulics:
        return self.grade.hydraulics

    @property
    def flows(self) -> SegmentFlow:
        return self.grade.hydraulics.flows

    @property
    def pump(self) -> PumpState | None:
        return None if self.main_pump is None else self.pumps[self.main_pump]

    @property
    def design_valves(self) -> list[Valve]:
        """What is throttled at the route's end is a surplus, and no valve that the design calls for."""
        return [each for each in self.grade.valves if not (each.is_implied and each.segment == self.route_end)]

    @property
    def supplies(self) -> list[Supply]:
        system, supplies = self.system, []
        for node in self.graph.is_main.nonzero()[0].tolist():
            main = system.stations[node]
            assert main.flow_test is not None and main.pressure is not None
            flow = (ZERO if main.demand is None else main.demand) - row(self.hydraulics.outflow, node)
            supplies.append(Supply(node, main.flow_test, main.pressure - system.atmosphere, flow))
        return supplies

    @property
    def rated_pressures_in_case(self) -> list[RatedPressure]:
        """For setting beside those of other cases."""
        case = self.system.origin.document.case
        return [
            each._replace(state=f"{each.state} in the case {case}") if case else each for each in self.rated_pressures
        ]

    @property
    def rated_pressures(self) -> list[RatedPressure]:
        return [
            RatedPressure(self.system.segments[index].name, state, pressure, rating.pressure)
            for index, states in self.pipe_pressures.items()
            if (rating := self.system.rating_of(self.system.segments[index]))
            for state, pressure in states.items()
        ]

    @property
    def chosen_pump(self) -> int | None:
        """The one that `--pump` names, even if it was not sized; or else the main one."""
        return self.main_pump if self.system.origin.document.sized_pump is None else self.system.sized_pump


class SystemCurve(NamedTuple):
    """At each of some flows: the head for the outlet, that which also meets every minimum, and the pump's flanges."""

    outlet_head: Real
    needed_head: Real
    flanges: Flanges | None
    is_scaled: bool = False  # whether demands and fixed flows were scaled, since they leave the pump no choice


class Extreme(NamedTuple):
    """The point of a lowest or a highest pressure, which is gauge and in Pa. Its `row` is -1 where there is none."""

    row: Real = -1
    name: Any = None
    pressure: Real = NAN


class Extremes(NamedTuple):
    lowest: Extreme
    highest: Extreme
    lowest_delivery: Extreme  # among the demands and the emitters


class Solution(NamedTuple):
    """`point_rows` has the row of each of the result's points, or -1 for one that was asked for by its distance."""

    state: SolvedState
    result: Result
    findings: Findings
    point_rows: Sequence[int]
    extremes: Extremes
    has_usual_limit: bool = False  # of `size`, where none was given

    @property
    def system(self) -> System:
        return self.state.system

    @property
    def question(self) -> Question:
        return self.state.question

"""The working of a line, kept so that tables, plots and the report show it and calculate nothing."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from pumpcalc.findings import Findings
from pumpcalc.model.duty import PumpState
from pumpcalc.model.pipework import GradePoint, Motion, SegmentArrays, SegmentFlow, SizedSegment
from pumpcalc.model.results import Result
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Mask, Real, Words
from pumpcalc.terms import Question


class Line(NamedTuple):
    system: System
    sized_segments: tuple[SizedSegment, ...]
    arrays: SegmentArrays


@dataclass(frozen=True, eq=False)
class Balance:
    """The energy balance at one flow. `head` is what must be added between the two ends."""

    flow: Real
    flows: SegmentFlow
    inlet: Motion
    outlet: Motion
    static_head: Real
    pressure_head: Real
    velocity_head: Real
    friction_loss: Real
    fitting_loss: Real
    equipment_loss: Real
    head: Real

    @cached_property
    def segments(self) -> tuple[SegmentFlow, ...]:
        return tuple(map(self.flows.of, range(len(self.flows.velocity))))


class Grade(NamedTuple):
    """The energy along the line. The spots' `spent` includes what the valves throttle."""

    grade_points: tuple[GradePoint, ...]
    inlet_energy: Real
    pump_head: Real
    valve_throttles: tuple[Real, ...]
    end_throttle: Real

    def energy(self, grade_point: GradePoint) -> Real:
        return (
            self.inlet_energy + self.pump_head - grade_point.loss_so_far
            if grade_point.pumped
            else self.inlet_energy - grade_point.loss_so_far
        )

    def gauge_head(self, grade_point: GradePoint) -> Real:
        return self.energy(grade_point) - grade_point.elevation - grade_point.kinetic_head


class Operation(NamedTuple):
    """`total` is below 0 where gravity has head to spare; the grade's pump head is what is really added."""

    line: Line
    state: Balance
    grade: Grade
    total: Real
    governed_by: Words
    margin: Real = 1.0
    runs_out: Mask = False


class Solution(NamedTuple):
    """A solved line. `unthrottled` is the grade before any surplus is spent."""

    question: Question
    line: Line
    balance: Balance
    grade: Grade
    unthrottled: Grade
    margin: Real
    result: Result
    findings: Findings
    pump: PumpState
    valve_sizing_drops: tuple[Real, ...]
    unknown_end: str | None = None
    has_usual_limit: bool = False  # of `size`, where none was given

    @property
    def system(self) -> System:
        return self.line.system

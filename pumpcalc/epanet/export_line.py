"""A solved line as an EPANET model. What EPANET cannot hold goes in as a K at the solved flow, and is noted."""

from __future__ import annotations

from collections import defaultdict

from pumpcalc.epanet.inp_file import InpFile
from pumpcalc.model.charts import Curves
from pumpcalc.model.line import Solution
from pumpcalc.model.results import Result
from pumpcalc.model.system import Station
from pumpcalc.terms import UnitSystem


class LineModel(InpFile):
    def __init__(self, solution: Solution, result: Result, curves: Curves, units: UnitSystem) -> None:
        super().__init__(solution.system, result, units)
        self.solution = solution
        stations, grade = self.system.stations, solution.grade
        if stations[0].kind == "pipe":
            self.note("The inlet's head takes in its velocity head at the solved flow.")
        at = (self.system.pump.at or 0) if grade.pump_head > 0 else None
        if at == 0 and self.system.pump.at is None:
            self.note("The file gives no pump.at, so the pump stands at the first station.")
        valves = (grade_point.segment for grade_point in grade.grade_points if grade_point.is_valve_outlet)
        throttles: dict[int, float] = defaultdict(float, {len(stations) - 2: grade.end_throttle})
        for index, head in zip(valves, grade.valve_throttles, strict=True):
            throttles[index] += head
        distance, leaving = 0.0, ""
        for index, station in enumerate(stations):
            is_first, is_last = index == 0, index == len(stations) - 1
            inlet_head = grade.inlet_energy if is_first else None
            outlet_head = grade.gauge_head(grade.grade_points[-1]) + station.surface if is_last else None
            if index == at:
                arriving = self._node(station, "" if is_first else ".in", inlet_head, distance)
                after = self._node(station, "" if is_last else ".out", outlet_head, distance)
                count = None if self.system.pump.curve and solution.question != "head" else 0
                points = self.sampled(
                    curves.pump_flow[:count], curves.pump_head[:count], result.flow_m3_s, grade.pump_head
                )
                self.pump((self.id("link", station.name, ".pump"), arriving, after), points)
            else:
                arriving = after = self._node(station, "", inlet_head if is_first else outlet_head, distance)
            if not is_first:
                self._segment(index - 1, leaving, arriving, throttles[index - 1])
            leaving, distance = after, distance + (0.0 if is_last else self.system.segments[index].length)

    def _node(self, station: Station, suffix: str, head: float | None, distance: float) -> str:
        identifier, elevation = self.id("node", station.name, suffix), station.elevation / self.length_unit
        if head is None:
            self.row("JUNCTIONS", identifier, elevation, 0)
        else:
            self.row("RESERVOIRS", identifier, head / self.length_unit)
        # The map is the profile. On it, the pump's outlet is lifted clear of its inlet.
        lift = {".out": 1.0, ".in": -1.0}.get(suffix, 0.0)
        self.row("COORDINATES", identifier, distance / self.length_unit, elevation + lift)
        return identifier

    def _segment(self, index: int, start: str, end: str, throttle: float) -> None:
        segment, state = self.system.segments[index], self.solution.balance
        leaving = state.outlet.kinetic_head if index == len(self.system.segments) - 1 else 0.0
        if leaving:
            self.note("The velocity head that leaves the line is added to the last pipe's K.")
        if throttle:
            self.at_this_flow("Throttled surplus head")
        length, k = self.pipe_and_k(segment, state.segments[index], self.result.segments[index], throttle + leaving)
        pipes = [(self.id("link", segment.name), start, end)]
        if not self.rows["JUNCTIONS"]:
            first, last = self.system.stations
            halfway = first._replace(elevation=(first.elevation + last.elevation) / 2)
            middle = self._node(halfway, ".middle", None, segment.length / 2)
            pipes = [(pipes[0][0], start, middle), (self.id("link", segment.name, ".2"), middle, end)]
            self.note("The pipe is in two halves, since EPANET 2.2 needs a junction.")
        for ids in pipes:
            self.pipe(ids, segment, length / len(pipes), k / len(pipes))

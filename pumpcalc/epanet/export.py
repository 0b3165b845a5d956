"""A solved system as an EPANET model. What EPANET cannot hold is made right at the solved flows, and is noted."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pumpcalc.epanet.inp_file import InpFile
from pumpcalc.epanet.options import PSI_PER_FOOT, is_unlike_water
from pumpcalc.errors import input_error
from pumpcalc.model import fittings as rules
from pumpcalc.model.pipework import SegmentFlow
from pumpcalc.model.results import Result
from pumpcalc.model.state import SolvedState, Supply
from pumpcalc.model.system import Segment, System
from pumpcalc.physics.arrays import known
from pumpcalc.physics.constants import FOOT, HORSEPOWER
from pumpcalc.physics.losses import bore_area
from pumpcalc.solve.charts.curves import POINTS
from pumpcalc.solve.pump.running import given_head, running_curve
from pumpcalc.terms import UnitSystem

_USUAL_TANK = 10.0  # m across; EPANET needs one, and it has no bearing on time 0


class _Valve(NamedTuple):
    """`setting` is in SI; a pressure's is the energy grade that it holds. `k` is its loss when open."""

    kind: str
    setting: float
    share: float = 0.0
    loss_ahead: float = 0.0
    k: float = 0.0


def refuse_flow_curve(system: System) -> None:
    if system.fluid.flow_curve:
        reason = "EPANET has one viscosity, and this liquid's depends on shear, so its flows there would be wrong"
        mend = "to export the pipework alone, add --set fluid=water"
        raise input_error(system.origin.source, f"{reason}; {mend}", system.origin.lines.get("fluid"), "fluid")


class Model(InpFile):
    def __init__(self, state: SolvedState, result: Result, units: UnitSystem) -> None:
        super().__init__(state.system, result, units)
        self.state, self.graph = state, state.graph
        self.energy, self.outflow = state.hydraulics.energy[:, 0], state.hydraulics.outflow[:, 0]
        self.junctions: dict[str, float] = {}  # the elevation of each that no valve has taken yet
        self.regulated = defaultdict[int, float](float)  # by segment, the head that its regulating valves throttle
        for valve in (valve for valve in state.grade.valves if valve.fitting.regulates):
            self.regulated[valve.segment] += valve.throttle
        exponents = Counter(station.emitter.exponent for station in self.system.stations if station.emitter)
        self.exponent = max(exponents, key=exponents.__getitem__, default=0.5)
        self.row("OPTIONS", "EMITTER EXPONENT", self.exponent)
        graph, stations = self.graph, self.system.stations
        self.nodes = [self._station(node) for node in range(len(stations))]
        # A line that has no pump, and needs none, has no use for the pump's link and its second node.
        pumps = [index for index, each in enumerate(state.pumps) if each.pump.is_placed or each.duty.total > 0]
        second_nodes = range(len(stations), len(graph.station_of))
        self.nodes += [self._second_node(node) if pumps else self.nodes[0] for node in second_nodes]
        links = [*range(len(graph.segments)), *map(graph.pump_link, pumps)]
        for link, name in [(link, self.id("link", graph.link_name(link))) for link in links]:
            ids = name, self.nodes[graph.from_node[link]], self.nodes[graph.to_node[link]]
            (self._side_by_side if link < len(graph.segments) else self._pump)(link, ids)
        for node in (node for node, station in enumerate(stations) if station.kind == "jet"):
            self._jet(node)
        for supply in state.supplies:
            self._main(supply)
        if not self.rows["JUNCTIONS"]:
            self.note("A dead end is added, since EPANET 2.2 needs a junction.")
            self._place(dead_end := self._junction("dead", ".end", stations[0].elevation), 0, -1.0)
            self.pipe((self.id("link", "dead", ".end"), self.nodes[0], dead_end), self.system.segments[0], 0.0, 0.0)
        has_pressures = self.rows["EMITTERS"] or self.rows["VALVES"]
        if units == "si" and has_pressures and is_unlike_water(self.specific_gravity):
            self.note(
                "Pressures are in metres of the liquid, as EPANET 2.3 reads them. Version 2.2 reads metres of water."
            )

    def _pressure(self, head: float) -> float:
        return head if self.units == "si" else head / FOOT * PSI_PER_FOOT * self.specific_gravity

    def _junction(self, name: str, suffix: str, elevation: float, demand: float = 0.0) -> str:
        identifier = self.id("node", name, suffix)
        self.row("JUNCTIONS", identifier, elevation / self.length_unit, demand / self.flow_unit)
        self.junctions[identifier] = elevation
        return identifier

    def _place(self, identifier: str, node: int, lift: float = 0.0) -> None:
        """A line's map is its profile, on which a `lift` keeps two nodes of one station apart."""
        station, distance = self.graph.station(node), self.graph.distance[node, 0]
        if station.position and not lift:
            self.row("COORDINATES", identifier, *station.position)
        elif known(distance) and not station.position:
            self.row(
                "COORDINATES", identifier, distance / self.length_unit, station.elevation / self.length_unit + lift
            )

    def _second_node(self, node: int) -> str:
        station, is_discharge = self.graph.station(node), node in self.graph.to_node[len(self.graph.segments) :]
        identifier = self._junction(station.name, ".out" if is_discharge else ".in", station.elevation)
        self._place(identifier, node, 1.0 if is_discharge else -1.0)
        return identifier

    def _station(self, node: int) -> str:
        station, energy = self.system.stations[node], self.energy[node]
        if station.kind == "pipe" and self.system.counts_velocity_head:
            self.note("The head of a pipe of given pressure takes in its velocity head at the solved flow.")
        if station.air_vessel:
            self.note("Air vessels are left out, since they take no part in a steady flow.")
        if station.kind in ("junction", "jet", "main"):
            identifier = self._junction(station.name, "", station.elevation, station.demand or 0.0)
        elif station.level_limits:
            least = np.nan_to_num(station.level_limits[0], nan=-1.0)
            most = np.nan_to_num(station.level_limits[1], nan=station.level + 1)
            levels = np.array([station.level, min(least, station.level), max(most, station.level)]) - min(least, 0.0)
            shape = station.shape
            diameter = np.sqrt(4 * shape.area / np.pi) if shape and shape.length is None else _USUAL_TANK
            sizes = np.array([energy - levels[0], *levels, diameter]) / self.length_unit
            self.row("TANKS", identifier := self.id("node", station.name), *sizes)
        else:
            self.row("RESERVOIRS", identifier := self.id("node", station.name), energy / self.length_unit)
        if emitter := station.emitter:
            if emitter.exponent != self.exponent or self.system.counts_velocity_head:
                self.note("Emitters have one exponent and no velocity head, and are made right at the solved flow.")
            if (emitted := self.outflow[node] - (station.demand or 0.0)) > 1e-12 * abs(self.outflow[node]):
                coefficient = emitted / self._pressure(energy - station.elevation) ** self.exponent
                self.row("EMITTERS", identifier, coefficient / self.flow_unit)
            else:
                self.note("An emitter that has no pressure is left out, since EPANET's would draw water in.")
        self._place(identifier, node)
        return identifier

    def _k_for(self, head: float, flow: float, segment: Segment) -> float:
        """The K that loses this head (m) at this flow (m³/s), in a segment's bore."""
        return float(head * 2 * self.system.gravity * (bore_area(segment.diameter) / flow) ** 2) if flow else 1.0

    def _jet(self, node: int) -> None:
        station, feeder = self.system.stations[node], self.state.hydraulics.feeder[node, 0]
        segment, outside = self.system.segments[feeder % len(self.graph.segments)], self.system.fixed_energy(station)
        self.row("RESERVOIRS", air := self.id("node", station.name, ".air"), outside / self.length_unit)
        self._place(air, node, 1.0)
        k = self._k_for(self.energy[node] - outside, self.outflow[node], segment)
        self.pipe((self.id("link", station.name, ".jet"), self.nodes[node], air), segment, 0.0, k, "CV")
        self.note("A jet is a check valve into a reservoir, with its velocity head as a K.")

    def _main(self, supply: Supply) -> None:
        """EPANET fits H = A − B Qⁿ to a pump's three points, which is the very law of a flow test."""
        station, weight = self.system.stations[supply.station], self.system.specific_weight
        source, link = self.id("node", station.name, ".main"), self.id("link", station.name, ".supply")
        ids = link, source, self.nodes[supply.station]
        self._place(source, supply.station, -1.0)
        if supply.flow < 0:
            self.note("A main that takes in flow is a reservoir, which is right at the solved flow only.")
            self.row("RESERVOIRS", source, self.energy[supply.station] / self.length_unit)
            self.pipe(ids, self.system.segments[0], 0.0, 0.0)
            return
        self.note("A town main is a reservoir and a pump, whose curve is the flow test. It takes nothing back.")
        self.row("RESERVOIRS", source, station.elevation / self.length_unit)
        residuals = supply.static * np.array([1.0, 0.5, 0.0])
        self.pump(ids, zip(supply.flow_at(residuals), residuals / weight, strict=True))

    def _valves(self, index: int, flow: SegmentFlow) -> list[_Valve]:
        """In their order along the segment."""
        segment, points, valves = self.system.segments[index], self.state.points, []
        for row, sized in points.fittings_in(index):
            fitting, inlet, outlet = sized.fitting, points.details[row - 1], points.details[row]
            share = inlet.distance / (segment.length or 1.0)
            if fitting.regulates:
                kind, side = ("PRV", row) if fitting.regulates == "outlet" else ("PSV", row - 1)
                setting = self.system.gauge_head(fitting.set_pressure)
                energy = points.elevation[side, 0] + points.kinetic_head[side, 0] + setting
                k = (outlet.loss_so_far - inlet.loss_so_far) / flow.velocity_head if flow.flow else sized.resistance.k
                valves.append(_Valve(kind, energy, share, inlet.loss_so_far, k))
            elif isinstance(fitting.rule, rules.Drop) and fitting.rule.keeps_direction:
                valves.append(_Valve("PBV", fitting.rule.head * fitting.count, share, abs(inlet.loss_so_far)))
        limit = segment.max_flow if segment.fixed_flow is None else segment.fixed_flow
        return valves if limit is None else [*valves, _Valve("FCV", limit, 1.0, math.inf)]

    def _side_by_side(self, index: int, ids: tuple[str, str, str]) -> None:
        segment = self.system.segments[index]
        self._segment(index, ids)
        for number in range(2, segment.copies + 1):
            self._segment(index, (self.id("link", segment.name, f"#{number}"), *ids[1:]))

    def _segment(self, index: int, ids: tuple[str, str, str]) -> None:
        segment, flow, computed = self.system.segments[index], self.state.flows.of(index), self.result.segments[index]
        valves = self._valves(index, flow)
        # EPANET's own valves find their throttling again. The rest becomes a K.
        throttle = computed.throttle_head_m - self.regulated[index]
        if throttle < 1e-6 or (computed.status == "held" and any(valve.kind == "FCV" for valve in valves)):
            throttle = 0.0
        else:
            self.at_this_flow("Throttled surplus head")
        broken = sum(valve.setting for valve in valves if valve.kind == "PBV") * np.sign(flow.flow)
        length, k = self.pipe_and_k(segment, flow, computed, throttle - broken)
        k -= sum(valve.k for valve in valves)
        is_checked = segment.fixed_flow is not None or any(f.is_one_way and not f.regulates for f in segment.fittings)
        across = self.energy[self.graph.from_node[index]] - self.energy[self.graph.to_node[index]]
        is_stopped = computed.status == "closed" or (not flow.flow and abs(across) > 1e-6)
        has_fixed_drop = any(
            isinstance(f.rule, rules.Drop) and f.rule.head and not f.rule.rated_flow for f in segment.fittings
        )
        if segment.is_closed or (is_stopped and has_fixed_drop and not broken):
            self.pipe(ids, segment, length, k, "Closed")
        else:
            self._in_pieces(segment, ids, valves, length, k, flow, "CV" if is_checked else "Open")

    def _in_pieces(
        self,
        segment: Segment,
        ids: tuple[str, str, str],
        valves: Sequence[_Valve],
        length: float,
        k: float,
        flow: SegmentFlow,
        status: str,
    ) -> None:
        """Pipes with the valves between. EPANET lets no valve touch a tank or another, so a stub may part them."""
        (name, node, finish), done, k_done = ids, 0.0, 0.0
        low, high = (self.system.stations[end].elevation for end in (segment.start, segment.finish))
        names = itertools.chain([name], (self.id("link", name, f".{number}") for number in itertools.count(2)))
        for place, valve in enumerate(valves, 1):
            friction = valve.share * flow.friction_loss * bool(length)
            k_ahead = (
                min((valve.loss_ahead - friction) / flow.velocity_head if flow.flow else valve.share * k, k) - k_done
            )
            elevation, piece = low + valve.share * (high - low), (valve.share - done) * length
            if piece or k_ahead > 1e-9 or node not in self.junctions or (status == "CV" and valve.share == 1):
                start, node = node, self._junction(name, f".{place}a", elevation)
                self.pipe((next(names), start, node), segment, piece, k_ahead, status)
            done, k_done = valve.share, k_done + k_ahead
            is_last = (
                place == len(valves) and not (1 - done) * length and k - k_done < 1e-9 and (status != "CV" or done == 1)
            )
            is_at_finish = is_last and finish in self.junctions
            outlet = finish if is_at_finish else self._junction(name, f".{place}b", elevation)
            before, after = self.junctions.pop(node), self.junctions.pop(outlet)
            setting = valve.setting / self.flow_unit
            if valve.kind != "FCV":
                setting = self._pressure(valve.setting - {"PRV": after, "PSV": before}.get(valve.kind, 0.0))
            self.row(
                "VALVES", next(names), node, outlet, segment.diameter / self.bore_unit, valve.kind, setting, valve.k
            )
            node = outlet
        if node != finish:
            self.pipe((next(names), node, finish), segment, (1 - done) * length, k - k_done, status)

    def _pump(self, link: int, ids: tuple[str, str, str]) -> None:
        pump, duty, _, _ = self.state.pumps[link - len(self.graph.segments)]
        curve, flow, head = running_curve(pump, self.system.fluid), duty.flow, duty.total
        if pump.switch:
            self.note("A pump's start and stop levels are left out, since the model is of one moment.")
        if not pump.is_placed:
            self.note("The file gives no pump.at, so the pump stands at the first station.")
        if throttle := self.state.grade.throttle[link, 0]:
            self.at_this_flow("Throttled surplus head")
            station, pipe = self.graph.station(self.graph.to_node[link]), self.system.segments[0]
            flange = self._junction(station.name, ".flange", station.elevation)
            self.pipe(
                (self.id("link", pump.name, ".throttle"), flange, ids[2]), pipe, 0.0, self._k_for(throttle, flow, pipe)
            )
            ids = ids[0], ids[1], flange
        if pump.is_off and pump.gives_head:
            self.row("STATUS", ids[0], "Closed")
        is_sized = duty.question == "head" or not pump.gives_head
        if is_sized and head <= 0:
            self.pipe(ids, self.system.segments[0], 0.0, 0.0, "Closed" if pump.is_off else "CV")
        elif is_sized:
            self.pump(ids, self.sampled(np.empty(0), np.empty(0), flow, head))
        elif curve and curve.curve.head.extrapolates and not known(curve.viscous_b):
            self.pump(
                ids, zip(curve.curve.head.x * curve.flow_scale, curve.curve.head.y * curve.head_scale, strict=True)
            )
        elif curve:
            flows = np.linspace(*curve.flows, POINTS)
            self.pump(ids, self.sampled(flows, curve.head(flows), *((flow, head) if flow else (0.0, -1.0))))
        elif pump.power is not None and self.units == "us":
            on_water = pump.power * pump.count / self.specific_gravity
            self.row("PUMPS", *ids, "POWER", on_water / HORSEPOWER)
        elif pump.power is not None:
            self.note("A constant power is written as its curve, since EPANET 2.2 and 2.3 read one in kW differently.")
            work = pump.power * pump.count / self.system.specific_weight
            flows = (flow or work / 50) * 1.1 ** np.arange(-20, 21)
            self.pump(ids, zip(flows, work / flows, strict=True))
        else:
            self.note("A fixed head is a curve that is all but level.")
            head, flow = given_head(pump, None, flow), flow or 1.0
            self.pump(ids, [(0.0, head + 0.001), (2 * flow, head - 0.001)])

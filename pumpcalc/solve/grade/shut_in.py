"""The highest pressures with no flow: at rest, at the pumps' shut-off, and under the column above a stopped pump.

With every way out shut, a zone rises to the highest energy that reaches it: from a vessel, through a pump, or through
a reducing valve, which is trusted to hold its setting.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial, reduce
from typing import NamedTuple, TypeAlias

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.duty import PumpState
from pumpcalc.model.graph import Zones
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import Pump, Segment, Station, System
from pumpcalc.physics.arrays import INFINITY, NAN, ONE, ZERO, Real, decided, known, row, where
from pumpcalc.solve.grade.graph import vessel_tee, zones_of
from pumpcalc.solve.grade.walk import share_along
from pumpcalc.solve.pump.running import running_curve

AT_REST = "at rest"
_REDUCED = "at rest behind a reducing valve"


class Cause(NamedTuple):
    """The name of a state, and the zones that pumps have raised on its way, so that a loop counts each once."""

    name: str
    raised: frozenset[int] = frozenset()
    is_column: bool = False  # whether it came backward through a pump


Energies: TypeAlias = dict[Cause, Real]  # in m
Feed: TypeAlias = tuple[int, int, Callable[[Energies], Energies]]  # from one zone to another, and what gets through


class ShutOff(NamedTuple):
    """The head (m) that a centrifugal pump adds with the way out shut, and what that state is called."""

    head: Real
    name: str


def shut_off_of(system: System, state: PumpState) -> ShutOff:
    """A valve that closes takes the pump over the top of its curve, which need not be at no flow."""
    on_curve = curve.highest_head() if (curve := running_curve(state.pump, system.fluid)) else NAN
    if decided(known(state.performance.shutoff_head_m)):
        return ShutOff(np.fmax(state.performance.shutoff_head_m, on_curve), "at the pump's shut-off")
    head = np.fmax(state.pump.shutoff_ratio * np.fmax(state.duty.required, state.performance.pump_head_m), on_curve)
    return ShutOff(head, "at the pump's estimated shut-off") if holds_anywhere(head > 0) else ShutOff(ZERO, AT_REST)


def highest_energy(system: System, source: Station) -> Real:
    """Of a source at rest, in m: at its design pressure and its high level, if it gives them."""
    pressure: Real = source.pressure
    if source.design_pressure is not None:
        pressure = np.maximum(pressure, source.design_pressure)
    return source.elevation + source.highest_level + system.gauge_head(pressure)


def starts_reduced(segment: Segment) -> bool:
    """Whether all of its pipe lies past a reducing valve."""
    places = (each.at for each in segment.fittings if each.regulates == "outlet")
    return segment.has_length and any(at is None or not holds_anywhere(at > 0) for at in places)


class ShutIn:
    """Another `system` and other `shut_offs`, on the same pipes, give the worst of several cases together."""

    def __init__(self, state: SolvedState, system: System | None = None, shut_offs: Sequence[ShutOff] = ()) -> None:
        self.state, self.graph, self.system = state, state.graph, system or state.system
        self.shut_offs = shut_offs or [shut_off_of(state.system, each) for each in state.pumps]
        fittings = [each.fittings for each in self.system.segments]
        self.reducing = [i for i, listed in enumerate(fittings) if any(f.regulates == "outlet" for f in listed)]
        self.one_way = [i for i, listed in enumerate(fittings) if any(f.is_called_one_way for f in listed)]
        self.vessel_of, self.is_fixed = vessel_tee(self.graph), self.graph.has_fixed_head.copy()
        self.is_fixed[list(self.vessel_of)] = True
        # A check valve may leak, so it parts no zone. It does keep a whole column from draining back.
        self.zones, self.checked_zones = self._zones(self.reducing), self._zones(self.one_way)
        self.energies = _spread(self._at_rest(self.zones), [*self._valves(self.zones, self.reducing), *self._pumps()])
        self.columns = self._columns()

    def heads_in(self, index: int) -> dict[str, Real]:
        """The highest gauge head (m) in a segment, by the name of each state."""
        heads: dict[str, Real] = defaultdict(lambda: NAN)
        for energies, first, last in self.stretches_in(index):
            lowest = self._level(np.minimum, index, first, last)
            for cause, energy in energies.items():
                heads[cause.name] = np.fmax(heads[cause.name], energy - lowest)
        return dict(heads)

    def heads_at(self, station: int) -> dict[str, Real]:
        """The same at a station. A vessel has none, since it keeps its own pressure."""
        graph, heads = self.graph, defaultdict[str, Real](lambda: NAN)
        for node in np.flatnonzero((graph.station_of == station) & ~graph.has_fixed_head).tolist():
            for cause, energy in self._at_node(node).items():
                heads[cause.name] = np.fmax(heads[cause.name], energy - row(graph.elevation, node))
        return dict(heads)

    def stretches_in(self, index: int) -> list[tuple[Energies, Real, Real]]:
        """The energies that reach a segment, each with the shares of its length between which it stands."""
        start, finish = (self._at_node(ends[index]) for ends in (self.graph.from_node, self.graph.to_node))
        if self.system.segments[index].is_closed:
            # Its valve may stand anywhere along it.
            stretches = [(start, ZERO, ONE), (finish, ZERO, ONE)]
        elif index in self.reducing:
            share, setting = self._reducing_valve(index)
            past = where(self.system.segments[index].length == 0, ONE, share)  # such a valve joins the stations itself
            stretches = [(_reduced(setting, start), past, ONE), (finish, past, ONE)]
            stretches += [] if starts_reduced(self.system.segments[index]) else [(start, ZERO, share)]
        else:
            stretches = [(self.energies[self.zones.of_segment[index]], ZERO, ONE)]
        return [*stretches, *self._columns_in(index)]

    def at_suction(self, pump: int) -> Real:
        """The highest energy (m) that other pumps, valves and vessels bring to it; NaN if there is none."""
        suction, discharge = self.graph.pump_nodes(pump)
        own, energies = self.zones.of_node[discharge], self._at_node(suction)
        behind = self._with_circulation(pump, energies)
        return reduce(np.fmax, (energy for cause, energy in behind.items() if own not in cause.raised), NAN)

    def _with_circulation(self, index: int, energies: Energies) -> Energies:
        """The energies behind a pump. Another in the same loop, such as a primary, may raise them as it runs."""
        zone, flanges = self.zones.of_node[self.graph.pump_nodes(index)[1]], self.state.pumps[index].duty.flanges
        others = (each for place, each in enumerate(self.system.pumps) if place != index and not each.is_off)
        if not (flanges and any(others) and any(zone in cause.raised for cause in energies)):
            return energies
        elevation, behind = row(self.graph.elevation, self.graph.pump_nodes(index)[0]), dict(energies)
        _raise_to(behind, {Cause(AT_REST): elevation + flanges.suction / self.state.system.specific_weight})
        return behind

    def _at_node(self, node: int) -> Energies:
        return self.energies[self.zones.of_node[node]]

    def _zones(self, parting: Sequence[int]) -> Zones:
        graph = self.graph
        if not parting and not self.vessel_of:
            return graph.zones
        joins = ~graph.is_closed[: len(graph.segments)]
        joins[list(parting)] = False
        return zones_of(graph.label_parts, graph.from_node, graph.to_node, self.is_fixed, joins)

    def _at_rest(self, zones: Zones) -> dict[int, Energies]:
        energies: dict[int, Energies] = defaultdict(dict)
        for zone, nodes in zones.boundaries.items():
            sources = (
                highest_energy(self.system, self.system.stations[self.vessel_of.get(node, node)]) for node in nodes
            )
            energies[zone][Cause(AT_REST)] = reduce(np.maximum, sources)
        return energies

    def _valves(self, zones: Zones, segments: Sequence[int]) -> Iterator[Feed]:
        """What these segments let through forward."""
        for index in segments:
            start, finish = self.graph.from_node[index], self.graph.to_node[index]
            if not (self.graph.is_closed[index] or self.is_fixed[finish]):
                passes = partial(_reduced, self._reducing_valve(index)[1]) if index in self.reducing else dict
                yield zones.of_node[start], zones.of_node[finish], passes

    def _reducing_valve(self, index: int) -> tuple[Real, Real]:
        """Its place, as a share of its segment, and the energy (m) that it holds. Two count as one, at the last."""
        points, length = self.state.points, self.system.segments[index].length
        valves = [(at, each.fitting) for at, each in points.fittings_in(index) if each.fitting.regulates == "outlet"]
        settings = (row(points.elevation, at) + self.system.gauge_head(valve.set_pressure) for at, valve in valves)
        return share_along(valves[-1][1], length), reduce(np.minimum, settings, INFINITY)

    def _pumps(self) -> Iterator[Feed]:
        """One that is off lets the head at its suction through."""
        for index, pump in enumerate(self.system.pumps):
            suction, discharge = self.graph.pump_nodes(index)
            if not self.is_fixed[discharge]:
                passes = dict if pump.is_off else partial(self._raised, index)
                yield self.zones.of_node[suction], self.zones.of_node[discharge], passes

    def _raised(self, index: int, energies: Energies) -> Energies:
        """A pump in series adds its shut-off to that of the one before."""
        pump, (suction, discharge) = self.system.pumps[index], self.graph.pump_nodes(index)
        zone = int(self.zones.of_node[discharge])
        if not pump.is_centrifugal:
            relief = row(self.graph.elevation, discharge) + pump.relief / self.system.specific_weight
            return {Cause("at the relief pressure", frozenset([zone])): relief}
        head, name = self.shut_offs[index]
        # With no vessel behind it, only the running pressure is known.
        behind = self._with_circulation(index, energies) or {Cause(AT_REST): row(self.state.hydraulics.energy, suction)}
        raised: Energies = {}
        for cause, energy in behind.items():
            if zone not in cause.raised:
                _raise_to(
                    raised, {Cause(cause.name if name == AT_REST else name, cause.raised | {zone}): energy + head}
                )
        return raised

    def _columns(self) -> dict[int, Energies]:
        """A stopped pump with no check valve lets its column stand on whatever holds the liquid below it."""
        zones, backward, raising = self.checked_zones, list[Feed](), list[Feed]()
        for index, pump in enumerate(self.system.pumps):
            below, above = (int(zones.of_node[node]) for node in self.graph.pump_nodes(index))
            if pump.type != "reciprocating" and below != above and below not in zones.boundaries:
                backward.append((above, below, partial(_as_column, pump)))
            if not pump.is_off and not self.is_fixed[self.graph.pump_nodes(index)[1]]:
                raising.append((below, above, partial(_without_columns, partial(self._raised, index))))
        if not backward:
            return {}
        energies = self._at_rest(zones)
        for above, _, _ in backward:
            _raise_to(energies[above], {Cause(AT_REST): self._top(above)})
        # Where a vessel is open to it, a column drains.
        forward = [
            (start, finish, partial(_without_columns, passes) if finish in zones.boundaries else passes)
            for start, finish, passes in self._valves(zones, self.one_way)
        ]
        spread = _spread(energies, [*backward, *forward, *raising])
        return {zone: {cause: own[cause] for cause in own if cause.is_column} for zone, own in spread.items()}

    def _top(self, zone: int) -> Real:
        """The pipe stays full up to its highest point, even where that is above its vessel."""
        zones, graph = self.checked_zones, self.graph
        levels = [row(graph.elevation, node) for node in np.flatnonzero(zones.of_node == zone).tolist()]
        inside = set(np.flatnonzero((zones.of_segment == zone) & ~graph.is_closed[: len(graph.segments)]).tolist())
        grounds = (self.system.segments[index].ground for index in inside.difference(self.one_way))
        levels += [ground.elevations.max() for ground in grounds if ground]
        for index in self.one_way:
            if zones.of_node[graph.from_node[index]] == zone and not graph.is_closed[index]:
                levels.append(self._level(np.maximum, index, ZERO, self._check_valve(index)))
        return reduce(np.maximum, levels)

    def _check_valve(self, index: int) -> Real:
        """The place of a segment's first, as a share of its length; 0 if it has none."""
        segment = self.system.segments[index]
        shares = [share_along(each, segment.length) for each in segment.fittings if each.is_called_one_way]
        return reduce(np.minimum, shares) if shares else ZERO

    def _columns_in(self, index: int) -> Iterator[tuple[Energies, Real, Real]]:
        """Each with the stretch that it stands on. A check valve that has no place may be at the segment's start."""
        start, finish = (self.checked_zones.of_node[ends[index]] for ends in (self.graph.from_node, self.graph.to_node))
        for zone, first in ((start, ZERO), (finish, self._check_valve(index))):
            if column := self.columns.get(zone):
                yield column, first, ONE

    def _level(self, extreme: np.ufunc, index: int, first: Real, last: Real) -> Real:
        """The lowest or the highest level of a stretch of a segment, between two shares of its length."""
        segment = self.system.segments[index]
        start, finish = (self.system.stations[end].elevation for end in (segment.start, segment.finish))
        if segment.ground is None:
            return extreme(start + first * (finish - start), start + last * (finish - start))
        shares, on_ground = segment.ground.shares, [segment.ground.elevation_at(share) for share in (first, last)]
        inside = segment.ground.elevations[(shares >= np.min(first)) & (shares <= np.max(last))]
        ends = [where(first == 0, start, on_ground[0]), where(last == 1, finish, on_ground[1])]
        return reduce(extreme, [*ends, *on_ground, *([extreme.reduce(inside)] if len(inside) else [])])


def _reduced(setting: Real, energies: Energies) -> Energies:
    reduced: Energies = {}
    for cause, energy in energies.items():
        _raise_to(reduced, {cause._replace(name=_REDUCED): np.minimum(energy, setting)})
    return reduced


def _as_column(pump: Pump, energies: Energies) -> Energies:
    """One that is off also lets through what the others give."""
    name = f"at rest, since no check valve holds the column above pump {pump.name}"
    if pump.is_off:
        name = f"from the discharge of pump {pump.name}, which is off and has no check valve listed"
    passing = (energy for cause, energy in energies.items() if pump.is_off or not cause.raised)
    return {Cause(name, is_column=True): reduce(np.fmax, passing, NAN)}


def _without_columns(passes: Callable[[Energies], Energies], energies: Energies) -> Energies:
    own = {cause: energy for cause, energy in energies.items() if not cause.is_column}
    return passes(own) if own else {}


def _raise_to(energies: Energies, others: Mapping[Cause, Real]) -> bool:
    """Whether any rose."""
    rose = False
    for cause, energy in others.items():
        own: Real = energies.get(cause, NAN)
        if holds_anywhere(known(energy) & np.logical_not(energy <= own)):
            energies[cause], rose = np.fmax(own, energy), True
    return rose


def _spread(energies: dict[int, Energies], feeds: Sequence[Feed]) -> dict[int, Energies]:
    """Carries each zone's energies through its feeds, until none rises."""
    leaving = defaultdict(list)
    for feed in feeds:
        leaving[feed[0]].append(feed)
    # A zone with no vessel waits for those that feed it.
    waiting = sorted(leaving, key=lambda zone: bool(energies[zone]))
    while waiting:
        for zone, target, passes in leaving[waiting.pop()]:
            if _raise_to(energies[target], passes(energies[zone])):
                waiting.append(target)
    return energies

"""Warnings about pressures that a pipe is not rated for."""

from collections import defaultdict
from collections.abc import Mapping
from functools import reduce

import numpy as np

from pumpcalc.findings import Code, Findings, holds_anywhere
from pumpcalc.model.duty import PumpState
from pumpcalc.model.graph import Zones
from pumpcalc.model.points import Points
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import Segment, Station, System, rating_of
from pumpcalc.physics.arrays import Real, by_case, known, row
from pumpcalc.solve.grade.flanges import sources_of
from pumpcalc.solve.grade.graph import zones_of

RUNNING = "running"
_OVER = "Segment {name} would be at {pressure:gauge} {state}, over its rating of {rating:gauge}."


def check_ratings(state: SolvedState, findings: Findings) -> None:
    """With every way out shut, a zone rises to its highest source or pump. A reducing valve is trusted to hold."""
    system, graph = state.system, state.graph
    if not (rated := [index for index, segment in enumerate(system.segments) if rating_of(segment) is not None]):
        return
    joins = [not (each.is_closed or any(f.regulates == "outlet" for f in each.fittings)) for each in system.segments]
    zones = zones_of(graph.label_parts, graph.from_node, graph.to_node, graph.has_fixed_head, np.array(joins))
    highest = _highest_when_shut(state, zones)
    for index in rated:
        segment, heads = system.segments[index], {RUNNING: highest_head(state.points, index)}
        for name, energy in highest[zones.of_segment[index]].items() if joins[index] else ():
            heads[name] = energy - _lowest_level(system, segment)
        check_rating(segment, {name: head * system.specific_weight for name, head in heads.items()}, findings)


def check_rating(segment: Segment, states: Mapping[str, Real], findings: Findings) -> None:
    """`states` has the segment's highest gauge pressure (Pa) in each state. One is told if it is over all before it."""
    if (rating := rating_of(segment)) is None:
        return
    passed = rating
    for state, pressure in states.items():
        is_over = pressure > passed * (1 + 1e-9)
        findings.warn(
            Code.OVER_RATING, is_over, _OVER, name=segment.name, pressure=pressure, state=state, rating=rating
        )
        passed = np.fmax(passed, pressure)


def highest_head(points: Points, segment: int) -> Real:
    """The highest gauge head in a segment, in m."""
    return by_case(np.fmax.reduce(points.head[points.rows_in(segment)], axis=0))


def _highest_when_shut(state: SolvedState, zones: Zones) -> dict[int, dict[str, Real]]:
    """By zone, the energy grade (m) in each state of no flow."""
    graph, system = state.graph, state.system
    running = {index: graph.pump_nodes(index) for index, pump in enumerate(system.pumps) if not pump.is_off}

    def blocked(index: int, behind: frozenset[int]) -> tuple[Real, str]:
        """A pump in series adds its shut-off to that of the one before."""
        suction, discharge = running[index]
        energies = [_highest_energy(system, system.stations[source]) for source in sources_of(graph, suction)]
        behind, zone = behind | {zones.of_node[discharge]}, zones.of_node[suction]
        if zone not in behind and not graph.has_fixed_head[suction]:
            energies += [blocked(other, behind)[0] for other, ends in running.items() if zones.of_node[ends[1]] == zone]
        at_suction = reduce(np.maximum, energies or [row(state.hydraulics.energy, suction)])
        return _blocked_energy(system, state.pumps[index], at_suction, row(graph.elevation, discharge))

    highest: dict[int, dict[str, Real]] = defaultdict(dict)
    for zone, nodes in zones.boundaries.items():
        highest[zone]["at rest"] = reduce(np.maximum, (_highest_energy(system, graph.station(node)) for node in nodes))
    for index, (_, discharge) in running.items():
        (energy, name), own = blocked(index, frozenset()), highest[zones.of_node[discharge]]
        own[name] = np.fmax(own[name], energy) if name in own else energy
    return highest


def _lowest_level(system: System, segment: Segment) -> Real:
    ends = np.minimum(*(system.stations[end].elevation for end in (segment.start, segment.finish)))
    return np.minimum(ends, segment.ground.elevations.min()) if segment.ground else ends


def _highest_energy(system: System, source: Station) -> Real:
    """Of a source at rest, at its design pressure and its high level if it gives them."""
    pressure: Real = source.pressure
    if source.design_pressure is not None:
        pressure = np.maximum(pressure, source.design_pressure)
    level = source.level if source.high_level is None else np.maximum(source.level, source.high_level)
    return source.elevation + level + system.gauge_head(pressure)


def _blocked_energy(system: System, state: PumpState, suction: Real, elevation: Real) -> tuple[Real, str]:
    """The energy grade at the discharge with the way out shut, and what that state is called."""
    pump, performance = state.pump, state.performance
    if not pump.is_centrifugal:
        return elevation + pump.relief / system.specific_weight, "at the relief pressure"
    if known(performance.shutoff_head_m).all():
        return suction + performance.shutoff_head_m, "at the pump's shut-off"
    head = np.fmax(state.duty.required, performance.pump_head_m)
    if not holds_anywhere(head > 0):
        return suction, "at rest"
    return suction + pump.shutoff_ratio * head, "at the pump's estimated shut-off"

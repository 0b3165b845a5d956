"""A datasheet's highest pressures: the densest liquid, each source at its highest, and each pump at its shut-off."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.ratings import RatedPressure
from pumpcalc.model.studies.envelope import Case
from pumpcalc.model.system import Station
from pumpcalc.physics.arrays import NAN, Real, known, row
from pumpcalc.solve.checks.ratings import check_rating
from pumpcalc.solve.grade.flanges import sources_of
from pumpcalc.solve.grade.shut_in import ShutIn, ShutOff, highest_energy, shut_off_of

_STATE = "at the datasheet's shut-off"


class _Source(NamedTuple):
    """A station's highest gauge pressure (Pa), and the elevation (m) of its highest surface."""

    gauge: Real
    surface: Real


def worst_cases(cases: Sequence[Case], density: Real, shutoff: Real) -> list[ShutIn]:
    """The worst of all the cases, on the pipes of each. `shutoff` is the head (m) of the datasheet's own pump."""
    sources, heads = _highest_sources(cases), _highest_shut_offs(cases)
    worst = []
    for case in cases:
        state, system = case.solution.state, case.solution.system
        stations = tuple(
            each if each.pressure is None else _at_its_highest(each, sources[each.name], system.atmosphere)
            for each in system.stations
        )
        shut_offs = []
        for pump in state.pumps:
            head = heads[pump.pump.name]
            if pump is case.pump and known(shutoff):
                head = np.fmax(shutoff, head) if pump.pump.curve else shutoff
            shut_offs.append(ShutOff(head, _STATE))
        densest = replace(system, fluid=system.fluid._replace(density=density), stations=stations)
        worst.append(ShutIn(state, densest, shut_offs))
    return worst


def _highest_sources(cases: Sequence[Case]) -> dict[str, _Source]:
    highest: dict[str, _Source] = {}
    for system in (case.solution.system for case in cases):
        for station in (each for each in system.stations if each.pressure is not None):
            gauge = max(station.pressure or 0.0, station.design_pressure or 0.0) - system.atmosphere
            own = _Source(gauge, station.elevation + station.highest_level)
            highest[station.name] = _Source(*map(max, highest.get(station.name, own), own))
    return highest


def _highest_shut_offs(cases: Sequence[Case]) -> dict[str, Real]:
    heads: dict[str, Real] = defaultdict(lambda: NAN)
    for state in (case.solution.state for case in cases):
        for each in state.pumps:
            heads[each.pump.name] = np.fmax(heads[each.pump.name], shut_off_of(state.system, each).head)
    return heads


def _at_its_highest(station: Station, highest: _Source, atmosphere: Real) -> Station:
    return station._replace(design_pressure=highest.gauge + atmosphere, high_level=highest.surface - station.elevation)


def highest_suction(worst: ShutIn, case: Case) -> Real:
    """Gauge, in Pa. It counts any pump before this one, and takes no credit for a reducing valve."""
    graph, system, pump = worst.graph, worst.system, worst.state.chosen_pump
    if pump is None or not case.pump.pump.is_placed:
        return NAN
    suction = graph.pump_nodes(pump)[0]
    sources = (highest_energy(system, system.stations[node]) for node in sources_of(graph, suction))
    return (reduce(np.fmax, sources, worst.at_suction(pump)) - row(graph.elevation, suction)) * system.specific_weight


def check_worst_ratings(worst: Sequence[ShutIn], findings: Findings) -> list[RatedPressure]:
    """Gives each segment's pressure in the case that leaves it least to spare, and warns unless a case has as much."""
    highest = []
    tried: dict[str, list[tuple[Real, ShutIn, int]]] = {}
    told: dict[str, Real] = defaultdict(lambda: NAN)
    for each in worst:
        rated = each.system.rated_segments
        own = ShutIn(each.state) if rated else each
        for index in rated:
            name = each.system.segments[index].name
            tried.setdefault(name, []).append((_highest(each, index), each, index))
            told[name] = np.fmax(told[name], _told(own, index))
    for name, entries in tried.items():
        pressure, each, index = max(entries, key=lambda entry: np.nan_to_num(entry[0] / _rating(*entry[1:])))
        state = _STATE if _STATE in each.heads_in(index) else "at rest, with the densest liquid"
        check_rating(each.system, each.system.segments[index], {state: pressure}, findings, told[name])
        highest.append(RatedPressure(name, state, pressure, _rating(each, index)))
    return highest


def _highest(shut_in: ShutIn, index: int) -> Real:
    return reduce(np.fmax, shut_in.heads_in(index).values(), NAN) * shut_in.system.specific_weight


def _rating(shut_in: ShutIn, index: int) -> Real:
    rating = shut_in.system.rating_of(shut_in.system.segments[index])
    return rating.pressure if rating else NAN


def _told(own: ShutIn, index: int) -> Real:
    """The pressure of which a case has warned, or NaN."""
    pressure, rating = _highest(own, index), own.system.rating_of(own.system.segments[index])
    return pressure if rating and pressure > np.fmin(rating.pressure, rating.weaker) else NAN

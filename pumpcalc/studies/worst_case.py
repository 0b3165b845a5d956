"""A datasheet's highest pressures: the densest liquid, each source at its highest, and each pump at its shut-off."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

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


def worst_of(case: Case, cases: Sequence[Case], density: Real, shutoff: Real) -> ShutIn:
    """On one case's pipes. `shutoff` is the head (m) of the datasheet's own pump."""
    state, system = case.solution.state, case.solution.system
    by_name: dict[str, list[tuple[Station, Real]]] = defaultdict(list)
    for other in (each.solution.system for each in cases):
        for station in (station for station in other.stations if station.pressure is not None):
            by_name[station.name].append((station, other.atmosphere))
    stations = tuple(
        each if each.pressure is None else _at_its_highest(each, by_name[each.name], system.atmosphere)
        for each in system.stations
    )
    others = [(other.solution.system, each) for other in cases for each in other.solution.state.pumps]
    shut_offs = []
    for pump in state.pumps:
        heads = [shut_off_of(*each).head for each in others if each[1].pump.name == pump.pump.name]
        if pump is case.pump and known(shutoff):
            heads = [shutoff, *(heads if pump.pump.curve else ())]
        shut_offs.append(ShutOff(reduce(np.fmax, heads), _STATE))
    return ShutIn(state, replace(system, fluid=system.fluid._replace(density=density), stations=stations), shut_offs)


def _at_its_highest(station: Station, in_cases: Sequence[tuple[Station, Real]], atmosphere: Real) -> Station:
    """Its highest gauge pressure and its highest surface together."""
    gauge = max(max(each.pressure or 0.0, each.design_pressure or 0.0) - air for each, air in in_cases)
    surface = max(each.elevation + each.highest_level for each, _ in in_cases)
    return station._replace(design_pressure=gauge + atmosphere, high_level=surface - station.elevation)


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

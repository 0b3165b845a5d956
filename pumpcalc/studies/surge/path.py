"""Lays the steady state out as a row of places, in the order of the flow."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pumpcalc.model.fittings import Fitting
from pumpcalc.model.points import ALONG_PIPE, PointKind, Points
from pumpcalc.model.state import SolvedState
from pumpcalc.model.studies.surge import Path
from pumpcalc.model.system import Segment
from pumpcalc.physics.arrays import Indices, Table
from pumpcalc.physics.friction import turbulent_share
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.studies.surge.route import Leg

_SAMPLES = 300  # places along the whole length, besides the steady state's own
_PUMP_STATION = 20.0  # m; a check valve within this of a pump's discharge is that pump's own


class _Place(NamedTuple):
    row: int
    segment: int
    name: str
    along: float
    elevation: float
    energy: float
    kinetic_head: float


def path_of(state: SolvedState, legs: Sequence[Leg], wave_speeds: Sequence[float]) -> Path:
    """`wave_speeds` has each segment's, in m/s."""
    graph, points, system = state.graph, state.points, state.system
    spacing = sum(segment.length for segment in system.segments) / _SAMPLES
    places = [_at_row(points, legs[0].entry)]
    pumps: dict[int, Sequence[int]] = {}
    check_valves: dict[int, int] = {}
    at_station = {int(graph.station_of[legs[0].entry]): 0}
    for leg in legs:
        first = len(places)
        if (index := leg.links[0]) < len(graph.segments):
            inside = _in_segment(points, index, spacing)
            places += inside if leg.entry == graph.from_node[index] else inside[::-1]
            follows_pump = first - 3 in pumps  # a pump's leg adds its suction, its discharge and its station
            check_valves |= {first + at: index for at in _check_valves(points, index, inside, follows_pump)}
        else:
            indices = [link - len(graph.segments) for link in leg.links]
            places += [_at_row(points, row) for row in points.flanges(indices[0])]
            if places[-1].energy > places[-2].energy + HEAD_SLACK:
                pumps[first] = indices
        at_station[int(graph.station_of[leg.exit])] = len(places)
        places.append(_at_row(points, leg.exit))

    row, segment, names, along, elevation, energy, kinetic_head = (np.array(each) for each in zip(*places, strict=True))
    lengths = np.where((segment[:-1] == segment[1:]) & (segment[1:] >= 0), abs(np.diff(along)), 0.0)
    areas = np.array([each.area * each.segment.copies for each in graph.segments])[segment[1:]]
    speeds = np.where(lengths > 0, np.array(wave_speeds)[segment[1:]], 1.0)
    viscous = lengths * _viscous_gradients(state)[segment[1:]]
    losses = -np.diff(energy) - viscous
    losses[list(pumps)] = 0.0
    inertances, capacitances = lengths / (system.gravity * areas), system.gravity * areas * lengths / speeds**2
    distance, loss, viscous_loss, inertance, capacitance = (
        np.append(0.0, each.cumsum()) for each in (lengths, losses, viscous, inertances, capacitances)
    )
    is_pipe = (segment >= 0) | (points.kind[row] == PointKind.JUNCTION)
    for suction in pumps:
        is_pipe[suction], is_pipe[suction + 1] = suction > 1, True
    return Path(
        pipe_places=np.flatnonzero(is_pipe),
        flow=abs(float(state.flows.flow[0, 0])) * system.segments[0].copies,
        outlet_head=min(float(system.fixed_energy(graph.station(legs[-1].exit))), energy[-1]),
        row=row,
        segment=segment,
        names=names.tolist(),
        along=along,
        distance=distance,
        elevation=elevation,
        energy=energy,
        kinetic_head=kinetic_head,
        loss=loss,
        viscous_loss=viscous_loss,
        inertance=inertance,
        capacitance=capacitance,
        pumps=pumps,
        check_valves=check_valves,
        vessels={
            _vessel_place(place, len(places)): station
            for station, place in sorted(at_station.items(), key=lambda entry: entry[1])
            if system.stations[station].air_vessel
        },
    )


def _viscous_gradients(state: SolvedState) -> Table:
    """The head that each segment loses to laminar friction, in m a metre. A factor that is given stays as it is."""
    flows, segments = state.flows, state.system.segments
    lengths = np.array([each.length if each.roughness is not None else np.inf for each in segments])
    laminar = flows.friction_loss[:, 0] * (1 - turbulent_share(flows.reynolds[:, 0]))
    gradients: Table = np.divide(laminar, lengths, out=np.zeros(len(lengths)), where=lengths > 0)
    return gradients


def _vessel_place(place: int, count: int) -> int:
    """One at the last station stands ahead of the throttling there, and of the valve that closes."""
    return place - 1 if place == count - 1 else place


def _at_row(points: Points, row: int) -> _Place:
    elevation, head, kinetic = (float(each[row, 0]) for each in (points.elevation, points.head, points.kinetic_head))
    is_inside = points.node[row] < 0
    segment, along = (int(points.link[row]), float(points.distance[row, 0])) if is_inside else (-1, 0.0)
    return _Place(row, segment, _name(points, row), along, elevation, elevation + head + kinetic, kinetic)


def _name(points: Points, row: int) -> str:
    """The end of a pipe goes by its station, and a fitting that has no name of its own by its segment too."""
    if points.kind[row] not in ALONG_PIPE:
        return str(points.name(row))
    system, detail, rows = points.graph.system, points.details.get(row), points.rows_in(int(points.link[row]))
    segment, fitting = system.segments[int(points.link[row])], detail and detail.sized_fitting
    if fitting and fitting.fitting.is_named:
        return str(points.name(row))
    is_start = row == rows[0] or (row == rows[1] and bool(fitting and fitting.fitting.is_entrance))
    is_finish = row == rows[-1] or (row == rows[-2] and bool(fitting and fitting.fitting.is_exit))
    if is_start or is_finish:
        return system.stations[segment.start if is_start else segment.finish].name
    return f"{points.name(row)} in {segment.name}" if fitting else ""


def _in_segment(points: Points, index: int, spacing: float) -> list[_Place]:
    """From its start to its finish: its own points, those of its profile, and others about `spacing` m apart."""
    segment = points.graph.system.segments[index]
    own = [_at_row(points, row) for row in points.rows_in(index)]
    if not segment.has_length:
        return own
    own.sort(key=lambda place: round(place.along, 6))  # a crest, a dip and a summit come in no order
    count = int(np.ceil(segment.length / spacing))
    shares, names = np.arange(1, count) / count, [""] * (count - 1)
    known_along, elevations, energies, kinetic_heads = np.array([place[3:] for place in own]).T
    elevation = np.interp(shares * segment.length, known_along, elevations)
    if ground := segment.ground:
        kept = _highs_and_lows(segment, count)
        elevation = np.append(ground.elevation_at(shares), ground.elevations[kept])
        shares = np.append(shares, ground.shares[kept].clip(1e-9, 1 - 1e-9))
        names += ground.name_of(segment.name, kept).tolist()
    along = shares * segment.length
    energy, kinetic = (np.interp(along, known_along, each) for each in (energies, kinetic_heads))
    added = [_Place(-1, index, *each) for each in zip(names, along, elevation, energy, kinetic, strict=True)]
    # An added place never comes between the two sides of a fitting.
    order = np.argsort(np.append(np.maximum.accumulate(known_along), along), kind="stable")
    places = own + added
    return [places[each] for each in order]


def _highs_and_lows(segment: Segment, count: int) -> Indices:
    """Of a profile's points, the highest and the lowest in each of so many equal parts."""
    assert segment.ground is not None
    part = (segment.ground.shares * count).astype(int)
    order = np.lexsort((segment.ground.elevations, part))
    starts = np.flatnonzero(np.diff(part[order], prepend=-1))
    return np.union1d(order[starts], order[np.append(starts[1:], len(order)) - 1])


def _check_valves(points: Points, index: int, places: Sequence[_Place], follows_pump: bool) -> list[int]:
    """Each as the number, among the segment's `places`, of the one just ahead of it. -1 is the segment's station."""
    numbers = {place.row: number for number, place in enumerate(places)}
    placed = {
        numbers[outlet] - 1: places[numbers[outlet]].along
        for outlet, each in points.fittings_in(index)
        if _is_check_valve(each.fitting)
    }
    fittings = points.graph.system.segments[index].fittings
    has_unplaced = any(_is_check_valve(each) and not each.is_placed for each in fittings)
    valves = ({-1: 0.0} if has_unplaced else {}) | placed
    return [number for number, along in valves.items() if not (follows_pump and along <= _PUMP_STATION)]


def _is_check_valve(fitting: Fitting) -> bool:
    """A regulating valve keeps its opening, as any control valve does."""
    return fitting.is_one_way and not fitting.regulates

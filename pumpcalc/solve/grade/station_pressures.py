"""The highest pressure at each station that has a `max_pressure`: while running, and in each state of no flow."""

import numpy as np

from pumpcalc.model.points import PointKind, Points
from pumpcalc.model.ratings import StationPressure
from pumpcalc.model.state import Grade, SolvedState
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, Real, Table, by_case, where
from pumpcalc.solve.grade.shut_in import ShutIn
from pumpcalc.solve.grade.state import as_driven


def limited_stations(system: System) -> list[int]:
    return [index for index, station in enumerate(system.stations) if station.max_pressure is not None]


def station_pressures(state: SolvedState) -> list[StationPressure]:
    system = state.system
    if not (limited := limited_stations(system)):
        return []
    shut_in, pressures = ShutIn(state), []
    driven, meets, words = as_driven(state)
    for index in limited:
        most: Real = system.stations[index].max_pressure
        pressures.append(
            StationPressure(
                station=system.stations[index].name,
                place=index,
                limit=most - system.atmosphere,
                running=highest_at(state.grade, index),
                driven=where(meets, highest_at(driven, index), NAN),
                driven_state=words,
                shut_in={name: head * system.specific_weight for name, head in shut_in.heads_at(index).items()},
            )
        )
    return pressures


def highest_at(grade: Grade, station: int) -> Real:
    """A station's gauge pressure in Pa. A pump's is that of its higher flange, and a vessel's that of its nozzle."""
    points = grade.points
    rows = np.flatnonzero(rows_at(points, station))
    throttled = grade.hydraulics.surplus[points.link[rows]] * (points.kind[rows] == PointKind.ARRIVAL)[:, None]
    return (
        by_case(np.fmax.reduce(points.head[rows] - np.nan_to_num(throttled), axis=0))
        * points.graph.system.specific_weight
    )


def rows_at(points: Points, station: int) -> Table:
    """Marks the points of a station."""
    marked: Table = (points.node >= 0) & (points.graph.station_of[points.node] == station)
    return marked

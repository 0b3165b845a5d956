"""The highest pressure at each station that has a `max_pressure`: while running, and in each state of no flow."""

from pumpcalc.model.ratings import StationPressure
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import NAN, Real, where
from pumpcalc.solve.grade.shut_in import ShutIn
from pumpcalc.solve.grade.state import as_driven


def station_pressures(state: SolvedState, shut_in: ShutIn) -> list[StationPressure]:
    system = state.system
    if not (limited := system.limited_stations):
        return []
    pressures = []
    driven, meets, words = as_driven(state)
    for index in limited:
        most: Real = system.stations[index].max_pressure
        pressures.append(
            StationPressure(
                station=system.stations[index].name,
                place=index,
                limit=most - system.atmosphere,
                running=state.grade.highest_at(index),
                driven=where(meets, driven.highest_at(index), NAN),
                driven_state=words,
                shut_in={name: head * system.specific_weight for name, head in shut_in.heads_at(index).items()},
            )
        )
    return pressures

"""From a steady state and an event to the result of a surge."""

from typing import Any

import numpy as np

from pumpcalc.errors import NoAnswerError
from pumpcalc.model.points import PointKind
from pumpcalc.model.results.surge import AirVesselResult, SurgePoint, SurgeResult, SurgeSegment
from pumpcalc.model.state import Solution, SolvedState
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.studies.surge import Event, Path, Simulation, Surge
from pumpcalc.physics.arrays import Indices, Real, Table, known
from pumpcalc.studies.surge.checks import check_surge
from pumpcalc.studies.surge.engine.line import Problem
from pumpcalc.studies.surge.hand import counted_segments, hand_figures, require_walls, wave_speed, with_stand_ins
from pumpcalc.studies.surge.path import path_of
from pumpcalc.studies.surge.pumps import characteristics, require_efficiency
from pumpcalc.studies.surge.route import legs_of
from pumpcalc.studies.surge.simulation import simulate

_MOST_VESSELS = 8  # each that stands beside another multiplies the work
_TIE = 5e-4  # m of head; of places that are as near as this to an extreme, one with a name is told
_NEAR = 0.02  # of the length; a cavity is no better placed than this, so a name as near as that is told


@np.errstate(all="ignore")
def solve_surge(steady: Solution, event: Event, bulk_modulus: Real) -> StudyResult:
    """`bulk_modulus` is the liquid's, in Pa, or NaN."""
    state, system, findings = steady.state, steady.system, steady.findings
    if findings.failures:
        return StudyResult(system, None, findings)
    legs = legs_of(state)
    counted = counted_segments(state, legs)
    require_walls(system, counted, bulk_modulus)
    known_speeds = [wave_speed(segment, system.fluid.density, bulk_modulus) for segment in system.segments]
    speeds = with_stand_ins(known_speeds, system.fluid.density, bulk_modulus)
    path = path_of(state, legs, speeds)
    problem = Problem(system, path, characteristics(state, path), event)
    _check_event(problem, event)
    simulation, history = simulate(problem)
    highest, lowest = _extreme_places(steady, path, simulation)
    running = {each.pump: each for side_by_side in problem.pumps.values() for each in side_by_side}
    surge = Surge(
        steady=steady,
        event=event,
        path=path,
        simulation=simulation,
        hand=hand_figures(state, counted, speeds, event.closure),
        bulk_modulus=bulk_modulus,
        wave_speeds=speeds,
        assumed_speeds=[i for i, each in enumerate(system.segments) if each.has_length and np.isnan(known_speeds[i])],
        rundown_times={i: running[pump].rundown_time for i, pump in enumerate(system.pumps) if pump in running},
        stops_dead=problem.stops_dead,
        highest=highest,
        lowest=lowest,
        origin=min(path.pumps) + 1 if event.is_trip else int(path.pipe_places[-1]),
        history=history,
    )
    check_surge(surge, problem.pumps, findings)
    return StudyResult(system, _result(surge, known_speeds), findings, surge)


def _check_event(problem: Problem, event: Event) -> None:
    path, pumps = problem.path, [each for side_by_side in problem.pumps.values() for each in side_by_side]
    if not np.isfinite(path.energy).all():
        raise NoAnswerError("Nothing flows, and nothing sets some of the pressures. See pumpcalc pressure.")
    if len(path.vessels) > _MOST_VESSELS:
        raise NoAnswerError(f"surge takes at most {_MOST_VESSELS} air vessels. Give those that stand together as one.")
    for place, station in path.vessels.items():
        if path.head[place] <= problem.system.boiling_head:
            name = problem.system.stations[station].name
            raise NoAnswerError(f"The liquid boils at {name} in the steady state, so its vessel can hold no air.")
    if event.is_trip and not path.pumps:
        raise NoAnswerError("No pump adds any head here, so none can trip. For a valve that shuts, use --closure.")
    for each in pumps:
        if event.is_trip:
            require_efficiency(problem.system, each)
        elif not each.pump.is_centrifugal and not known(each.pump.relief):
            raise NoAnswerError(
                f"Pump {each.pump.name} displaces its flow against the shut valve, so the pressure rises without "
                "limit. Give its relief_pressure."
            )


def _extreme_places(steady: Solution, path: Path, simulation: Simulation) -> tuple[int, int]:
    """Where the pressure is highest, and where it is lowest or has the largest cavity."""
    envelope, places = simulation.envelope, path.pipe_places
    is_named = np.array([bool(name) for name in path.names])
    preference = 2 * np.isin(path.row, steady.point_rows) + is_named * (1 + (path.row >= 0))

    def best(tied: Indices) -> int:
        return int(tied[preference[tied].argmax()])

    def greatest(values: Table, among: Indices) -> int:
        among = among[np.argsort(-values[among].round(6), kind="stable")]
        return best(among[values[among] >= values[among[0]] - _TIE])

    highest, parted = greatest(envelope.highest, places), places[simulation.is_parted[places]]
    if envelope.cavity[parted].any():
        away = abs(path.distance[parted] - path.distance[parted[envelope.cavity[parted].argmax()]])
        return highest, best(parted[away.argsort(kind="stable")][: (away <= _NEAR * path.distance[-1]).sum()])
    return highest, greatest(-envelope.lowest, parted if len(parted) else places)


def _result(surge: Surge, wave_speeds: list[Real]) -> SurgeResult:
    steady, path, simulation, hand = surge.steady, surge.path, surge.simulation, surge.hand
    weight, envelope = steady.system.specific_weight, simulation.envelope
    highest, lowest = envelope.highest * weight, envelope.lowest * weight
    most, least = (each * weight for each in envelope.by_segment(path))
    place_of = {row: place for place, row in enumerate(path.row.tolist()) if _swings(surge, steady.state, place)}
    points = (
        SurgePoint(
            **vars(point),
            surge_highest_gauge_pa=highest[place_of[row]] if row in place_of else point.pressure_gauge_pa,
            surge_lowest_gauge_pa=lowest[place_of[row]] if row in place_of else point.pressure_gauge_pa,
        )
        for point, row in zip(steady.result.points, steady.point_rows, strict=True)
    )
    segments = (
        SurgeSegment(**vars(each), wave_speed_m_s=speed, surge_highest_gauge_pa=high, surge_lowest_gauge_pa=low)
        for each, speed, high, low in zip(steady.result.segments, wave_speeds, most, least, strict=True)
    )
    stations = [steady.system.stations[index] for index in path.vessels.values()]
    vessels = tuple(
        AirVesselResult(station.name, vessel.volume, vessel.air_volume, smallest, greatest)
        for station, smallest, greatest in zip(stations, envelope.least_air, envelope.greatest_air, strict=True)
        if (vessel := station.air_vessel)
    )
    changed: dict[str, Any] = {
        "points": tuple(points),
        "segments": tuple(segments),
        "highest_point": _name(surge, surge.highest),
        "highest_pressure_gauge_pa": highest[path.pipe_places].max(),
        "lowest_point": _name(surge, surge.lowest),
        "lowest_pressure_gauge_pa": lowest[path.pipe_places].min(),
    }
    return SurgeResult(
        **vars(steady.result) | changed,
        closure_s=surge.event.closure,
        period_s=hand.period,
        surge_pressure_pa=hand.surge,
        surge_head_m=hand.surge / weight,
        event="trip" if surge.event.is_trip else "closure",
        stops_dead=surge.stops_dead,
        highest_with_rundown_gauge_pa=surge.brief_peak[1] if surge.has_brief_peaks else None,
        time_step_s=simulation.step,
        simulated_time_s=simulation.duration,
        least_air_volume_m3=vessels[0].least_air_volume_m3 if vessels else None,
        greatest_air_volume_m3=vessels[0].greatest_air_volume_m3 if vessels else None,
        air_vessels=vessels,
    )


def _swings(surge: Surge, state: SolvedState, place: int) -> bool:
    """A fixed head does not, unless it is the pipe or the nozzle at which the flow is stopped."""
    row = surge.path.row[place]
    if row < 0 or state.points.kind[row] != PointKind.FIXED_HEAD:
        return bool(row >= 0)
    is_shut = not surge.event.is_trip and place == len(surge.path.row) - 1 and row != surge.path.row[0]
    return is_shut and state.graph.station(state.points.node[row]).kind != "tank"


def _name(surge: Surge, place: int) -> str:
    """A bare place is named as `--at` takes it."""
    path = surge.path
    return path.names[place] or f"{surge.steady.system.segments[path.segment[place]].name}@{path.along[place]:.6g} m"

"""The warnings of a surge."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.studies.surge import Surge
from pumpcalc.physics.arrays import known
from pumpcalc.solve.checks.maximums import check_maximum
from pumpcalc.solve.checks.ratings import check_rating
from pumpcalc.solve.grade.pipe_pressures import RUNNING, rated_rows
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.studies.surge.pumps import Characteristic
from pumpcalc.studies.surge.simulation import GRID_TOLERANCE
from pumpcalc.warning_codes import Code

_STOPS_DEAD = "Give the inertia of {pumps}, which is taken to stop dead."
_FASTER = 1.05  # times the flow; a pump that would run no faster than this is hardly throttled
_MIXED_FLOW = 80.0  # the specific speed, in rpm, m³/s and m, past which the torque may not fall with the flow


def check_surge(surge: Surge, pumps: Mapping[int, Sequence[Characteristic]], findings: Findings) -> None:
    _check_ratings(surge, findings)
    _check_maximums(surge, findings)
    _check_separation(surge, findings)
    _check_vessels(surge, findings)
    _check_grid(surge, findings)
    _check_liquid(surge, findings)
    _check_wave_speeds(surge, findings)
    if surge.event.is_trip:
        _check_drawing_through(surge, pumps, findings)
        _check_dead_stop(surge, findings)
        _check_throttling(surge, findings)
        _check_torques(surge, findings)


def _check_liquid(surge: Surge, findings: Findings) -> None:
    findings.warn(
        Code.OUTSIDE_RANGE,
        surge.steady.system.fluid.flow_curve is not None,
        "The surge starts from the right steady flow, but its friction then changes as a Newtonian liquid's does. "
        "This liquid's depends on shear, and a yield stress can trap pressure in it. Treat the peaks as rough.",
    )


def _where(surge: Surge, place: int) -> tuple[str, dict[str, Any]]:
    """A place as part of a template, with its values."""
    path = surge.path
    if name := path.names[place]:
        return "{place}", {"place": name}
    segment = surge.steady.system.segments[path.segment[place]].name
    return "{along:length} along segment {segment}", {"along": path.along[place], "segment": segment}


def _check_ratings(surge: Surge, findings: Findings) -> None:
    """The surge starts from the running pressure, so its warning takes the place of that one's."""
    system, path, envelope = surge.steady.system, surge.path, surge.simulation.envelope
    findings.warnings[:] = [
        each for each in findings.warnings if each.code != Code.OVER_RATING or each.values["state"] != RUNNING
    ]
    for index, segment in enumerate(system.segments):
        if rating := system.rating_of(segment):
            places = np.flatnonzero(path.segment == index)
            rows = path.row[places]
            places = places[(rows < 0) | (rows >= rated_rows(surge.steady.state.points, index).start)]
            highest, brief = (
                each[places].max() * system.specific_weight for each in (envelope.highest, envelope.brief)
            )
            states = {"in the surge": highest}
            if highest <= rating.pressure:
                states["in the surge, if the pump takes a moment to stop"] = brief
            check_rating(system, segment, states, findings)


def _check_maximums(surge: Surge, findings: Findings) -> None:
    state, path = surge.steady.state, surge.path
    for own in state.station_pressures:
        places = (path.row >= 0) & state.points.at_station(own.place)[path.row]
        highest = (
            np.fmax.reduce(surge.simulation.envelope.highest[places], initial=np.nan) * state.system.specific_weight
        )
        check_maximum(state.system, own, highest, "in the surge", findings)


def _check_separation(surge: Surge, findings: Findings) -> None:
    simulation = surge.simulation
    words, values = _where(surge, surge.lowest)
    after = "The peaks after it rejoins are only indicative, and may be higher."
    if not simulation.is_settled:
        after = "It has not rejoined after {duration:time}, so the pipe may drain. Its refilling is not simulated."
    if surge.stops_dead:
        after += " " + _STOPS_DEAD
    findings.warn(
        Code.COLUMN_SEPARATION,
        simulation.is_parted.any(),
        f"The pressure falls to the vapour pressure, and the column parts, most of all at {words}. {after}",
        duration=simulation.duration,
        pumps=_dead_pumps(surge),
        **values,
    )


def _check_vessels(surge: Surge, findings: Findings) -> None:
    stations = (surge.steady.system.stations[index] for index in surge.path.vessels.values())
    for station, greatest in zip(stations, surge.simulation.envelope.greatest_air, strict=True):
        assert station.air_vessel is not None
        findings.warn(
            Code.VESSEL_EMPTY,
            greatest >= station.air_vessel.volume,
            "The air vessel at {name} would empty, and let its air into the pipe: the air grows to {greatest:volume}, "
            "and it holds {volume:volume}. The pressures shown are those of a vessel that is large enough.",
            name=station.name,
            greatest=greatest,
            volume=station.air_vessel.volume,
        )


def _check_grid(surge: Surge, findings: Findings) -> None:
    simulation = surge.simulation
    findings.warn(
        Code.OUTSIDE_RANGE,
        simulation.grid_error > GRID_TOLERANCE,
        "Halving the finest step still moved a pressure by {error:percent} of the swing. Allow that much more.",
        error=simulation.grid_error,
    )
    findings.warn(
        Code.OUTSIDE_RANGE,
        not simulation.is_settled and not simulation.is_parted.any(),
        "The surge had not settled after {duration:time}, so a later extreme may be missed.",
        duration=simulation.duration,
    )


def _check_wave_speeds(surge: Surge, findings: Findings) -> None:
    for index in surge.assumed_speeds:
        findings.warn(
            Code.OUTSIDE_RANGE,
            index in surge.simulation.elastic_segments,
            "Segment {name} has no wave speed, and is long enough to need one. It is taken as {speed:velocity}; "
            "give its wave_speed, or its wall and elastic_modulus.",
            name=surge.steady.system.segments[index].name,
            speed=surge.wave_speeds[index],
        )


def _check_drawing_through(surge: Surge, pumps: Mapping[int, Sequence[Characteristic]], findings: Findings) -> None:
    """A stopped pump is taken to lose nothing. Carried past no head, its own parabola says what it might lose."""
    path, envelope, system = surge.path, surge.simulation.envelope, surge.steady.system
    for (place, side_by_side), drawn in zip(pumps.items(), envelope.drawn_through, strict=True):
        if drawn > 0 and not surge.simulation.is_parted.any():
            loss = max(each.heads[0] - each.head for each in side_by_side) * (drawn / path.flow) ** 2
            past = path.pipe_places[path.pipe_places > place]
            findings.warn(
                Code.OUTSIDE_RANGE,
                envelope.lowest[past].min() - loss < system.boiling_head,
                "Up to {flow:flow} is drawn through pump {name} once it has stopped, and it is taken to lose nothing. "
                "A real one may lose {loss:length} or more, which could part the column.",
                flow=drawn,
                name=side_by_side[0].pump.name,
                loss=loss,
            )


def _dead_pumps(surge: Surge) -> str:
    names = (surge.steady.system.pumps[index].name for index, time in surge.rundown_times.items() if not time)
    return "pump " + " and ".join(names)


def _check_dead_stop(surge: Surge, findings: Findings) -> None:
    system, simulation = surge.steady.system, surge.simulation
    if surge.has_brief_peaks:
        highest, pressure = surge.brief_peak
        words, values = _where(surge, highest)
        template = (
            "A dead stop is not the worst case here. A pump that takes a moment to stop could give about "
            f"{{pressure:gauge}}, at {words}. {_STOPS_DEAD}"
        )
        findings.warn(Code.OUTSIDE_RANGE, True, template, pressure=pressure, pumps=_dead_pumps(surge), **values)
    if len(dips := surge.brief_dips) and not simulation.is_parted.any():
        lowest = min(dips, key=lambda place: (simulation.brief_lowest[place], abs(place + 1 - surge.origin)))
        head, (words, values) = simulation.brief_lowest[lowest], _where(surge, lowest)
        outcome = "the column may part" if head <= system.boiling_head else "the pressure may fall to {pressure:gauge}"
        template = f"With a pump that takes a moment to stop, {outcome} at {words}. {_STOPS_DEAD}"
        pressure = head * system.specific_weight
        findings.warn(Code.OUTSIDE_RANGE, True, template, pressure=pressure, pumps=_dead_pumps(surge), **values)


def _check_throttling(surge: Surge, findings: Findings) -> None:
    """A pump that is too large for the file's flow is throttled at the end, where the file may have no valve."""
    result = surge.steady.result
    findings.warn(
        Code.OUTSIDE_RANGE,
        result.end_throttle_head_m > HEAD_SLACK and (result.operating_flow_m3_s or 0) > _FASTER * result.flow_m3_s,
        "To keep the flow of {flow:flow}, {head:length} is throttled at the end, which softens the surge. With no such "
        "valve the pump runs at {free:flow}; remove flow to simulate that.",
        flow=result.flow_m3_s,
        head=result.end_throttle_head_m,
        free=result.operating_flow_m3_s,
    )


def _check_torques(surge: Surge, findings: Findings) -> None:
    for index, time in surge.rundown_times.items():
        state = surge.steady.state.pumps[index]
        is_from_curve = known(state.performance.best_efficiency_flow_m3_s)
        findings.warn(
            Code.OUTSIDE_RANGE,
            time > 0 and not is_from_curve and state.performance.specific_speed_metric > _MIXED_FLOW,
            "Pump {name} has the specific speed of a mixed-flow or axial pump, whose torque may rise as its flow "
            "falls. It may stop faster than is shown; give a curve with its efficiencies.",
            name=state.pump.name,
        )

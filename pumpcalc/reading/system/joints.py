"""Checks each station against the segments that meet it, once both have been read."""

from collections.abc import Mapping, Sequence

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.ground import Ground
from pumpcalc.model.system import Segment, Station
from pumpcalc.physics.arrays import Real, rows_where, stacked
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.rows import Rows
from pumpcalc.reading.system.pumps import submersibles
from pumpcalc.reading.system.route import pump_station
from pumpcalc.warning_codes import Code

_APART = 5.0  # m; ends that are both further than this from their stations suggest another datum
_MEETS = 0.25  # m


def check_joints(
    rows: Rows, stations: Sequence[Station], segments: Sequence[Segment], pumps: Mapping[str, Record], is_network: bool
) -> None:
    """`rows` are those of the stations."""
    _check_vessels(rows, stations, segments, pumps)
    for segment in _short_segments(stations, segments):
        ends = stations[segment.start], stations[segment.finish]
        # A reservoir's elevation is often its surface, and a valve may join stations of any height.
        meets_reservoir = any(end.kind == "tank" and "level" not in rows.named(end.name) for end in ends)
        is_excused = is_network and (meets_reservoir or not np.any(segment.length))
        if not is_excused and not submersibles.is_open_water(segment, stations, pumps):
            _warn_of_short_segment(rows, segment, abs(ends[1].elevation - ends[0].elevation))
    _check_tank_diameters(rows, stations, segments)
    submersibles.warn_of_suction_pipes(pumps, stations, segments)
    for each in segments:
        if each.ground:
            _check_profile_ends(
                rows.reader.findings, each.name, each.ground, stations[each.start], stations[each.finish]
            )


def _check_vessels(
    rows: Rows, stations: Sequence[Station], segments: Sequence[Segment], pumps: Mapping[str, Record]
) -> None:
    """A vessel does nothing at a fixed head, unless it is on the discharge of a pump that stands there."""
    pumped, starts = {pump_station(name, pump) for name, pump in pumps.items()}, {each.start for each in segments}
    mend = "add a station for the vessel in the line, next to this one; the segment between may have length: 0 m"
    for index, station in enumerate(stations):
        if not station.air_vessel:
            continue
        is_fixed = station.kind in ("tank", "jet", "main") or (station.kind == "pipe" and index in starts)
        if is_fixed and not (station.name in pumped and index in starts):
            rows.named(station.name).refuse("air_vessel", f"the pressure at this {station.kind} never changes; {mend}")


def _check_tank_diameters(rows: Rows, stations: Sequence[Station], segments: Sequence[Segment]) -> None:
    """A `diameter` that is about its pipe's was more likely meant for a nozzle."""
    mend = "that is narrow for a tank on this pipe; for a nozzle add kind: jet, and for a tank write tank_diameter"
    tanks = {rows.labels[index] for index in rows.having("diameter")}
    for segment in segments if tanks else ():
        for station in (stations[segment.start], stations[segment.finish]):
            if station.shape and station.name in tanks:
                rows.named(station.name).reject("diameter", station.shape.diameter < 2 * segment.diameter, mend)


def _is_short(length: Real, rise: Real) -> Real:
    return length < rise * (1 - 1e-9)


def _short_segments(stations: Sequence[Station], segments: Sequence[Segment]) -> list[Segment]:
    """Those that, in some case, are too short to reach from the level of one end to that of the other."""
    elevations = stacked([station.elevation for station in stations])
    rises = abs(elevations[[each.finish for each in segments]] - elevations[[each.start for each in segments]])
    return [segments[index] for index in rows_where(_is_short(stacked([each.length for each in segments]), rises))]


def _warn_of_short_segment(rows: Rows, segment: Segment, rise: Real) -> None:
    rows.reader.findings.warn(
        Code.SHORT_SEGMENT,
        _is_short(segment.length, rise),
        "Segment {name} is {length:length} long, but its ends differ by {rise:length} in elevation. "
        "Check both; a tank's depth is its level.",
        name=segment.name,
        length=segment.length,
        rise=rise,
    )


def _check_profile_ends(findings: Findings, name: str, ground: Ground, start: Station, finish: Station) -> None:
    first, last = ground.elevations[0], ground.elevations[-1]
    is_apart = (abs(first - start.elevation) > _APART) & (abs(last - finish.elevation) > _APART)
    is_swapped = (abs(first - finish.elevation) < _MEETS) & (abs(last - start.elevation) < _MEETS)
    findings.warn(
        Code.SHORT_SEGMENT,
        is_apart | (is_swapped & (abs(first - last) > 4 * _MEETS)),
        "The profile of segment {name} runs from {first:length} to {last:length}, and its stations are at "
        "{start:length} and {finish:length}. Check its datum and its direction.",
        name=name,
        first=first,
        last=last,
        start=start.elevation,
        finish=finish.elevation,
    )

"""A pump's `start_level` and `stop_level`, and the wet well that they are in."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pumpcalc.errors import in_a_phrase, quote
from pumpcalc.model.system import LevelSwitch, Pump, Segment, Station
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.system.stations import read_level

_LEVELS = ("start_level", "stop_level")


def with_wet_wells(
    records: Sequence[Record], pumps: Sequence[Pump], stations: Sequence[Station], segments: Sequence[Segment]
) -> tuple[tuple[Pump, ...], tuple[Station, ...]]:
    """The pumps with their switches, and the stations with each well at least as high as its pumps let it rise."""
    pumps, stations = list(pumps), list(stations)
    for index, record in enumerate(records):
        if not any(key in record for key in (*_LEVELS, "max_starts")):
            continue
        for key in (key for key in _LEVELS if key not in record):
            record.missing(key, "the starts an hour need both start_level and stop_level, as depths in the wet well")
        if record.reader.faults:
            continue  # the stations may not be joined up
        if (well := _wet_well(record, _sources(pumps[index], pumps, stations, segments), stations)) is None:
            continue
        switch = _read_switch(record, well, stations[well])
        pumps[index] = replace(pumps[index], switch=switch)
        stations[well] = stations[well]._replace(high_level=np.maximum(stations[well].highest_level, switch.start))
    return tuple(pumps), tuple(stations)


def _read_switch(record: Record, well: int, station: Station) -> LevelSwitch:
    start, stop = (read_level(record, key, station) for key in _LEVELS)
    template = "it must be above the stop_level of {stop:length}; check that the two are not swapped"
    record.reject("start_level", start <= stop, template, stop=stop)
    assert station.shape is not None
    if station.shape.length is not None:
        is_above = start > station.shape.diameter * (1 + 1e-9)
        record.reject("start_level", is_above, "that is above the top of a tank on its side; check both")
    volume = station.shape.volume(start) - station.shape.volume(stop)
    return LevelSwitch(well, start, stop, volume, record.number("max_starts"))


def _wet_well(record: Record, sources: Sequence[int], stations: Sequence[Station]) -> int | None:
    tanks = [index for index in sources if stations[index].kind == "tank"]
    wells = [index for index in tanks if stations[index].shape]
    if len(wells) == 1:
        return wells[0]
    names = [quote(stations[index].name) for index in wells or tanks]
    if wells:
        mend = f"this pump draws from {in_a_phrase(names)}; give the area of them all to one, and none to the rest"
    elif tanks:
        mend = f"the wet well needs its size; give {in_a_phrase(names, 'or')} an area, as in area: 3 m2, or a diameter"
    else:
        mend = "this pump draws from no tank; remove its levels"
    record.refuse("start_level", mend)
    return None


def _sources(pump: Pump, pumps: Sequence[Pump], stations: Sequence[Station], segments: Sequence[Segment]) -> list[int]:
    """The fixed heads on its suction side, short of any other pump. One that has no place draws from the first."""
    suction = pump.ends[0] if pump.ends else pump.at or 0
    discharges_here = not pump.ends and not any(each.start == suction for each in segments)
    if stations[suction].kind != "junction" and not discharges_here:
        return [suction]
    at_pumps = {each.at for each in pumps if each.at is not None}
    reached, waiting = {suction}, [suction]
    while waiting:
        here = waiting.pop()
        for segment in segments:
            leads_on = segment.finish == here or (segment.start == here and here not in at_pumps)
            if leads_on and (other := segment.other_end(here)) not in reached:
                reached.add(other)
                waiting += [other] if stations[other].kind == "junction" and other not in at_pumps else []
    return sorted(index for index in reached - {suction} if stations[index].kind != "junction")

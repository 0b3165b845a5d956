"""Which segments meet at each station."""

from __future__ import annotations

from pumpcalc.model.system import System


def segments_at(system: System) -> list[list[int]]:
    """The indices of the segments that meet at each station."""
    meeting: list[list[int]] = [[] for _ in system.stations]
    for index, segment in enumerate(system.segments):
        meeting[segment.start].append(index)
        meeting[segment.finish].append(index)
    return meeting


def flowing_segments_at(system: System) -> list[list[int]]:
    """As `segments_at`, without the capped stubs. They can carry no flow, so they make no tee of a joint."""
    meeting, pumped = segments_at(system), pump_stations(system)
    ends = [index for index, segments in enumerate(meeting) if len(segments) == 1]
    while ends:
        station = system.stations[end := ends.pop()]
        is_capped = station.kind == "junction" and station.demand is None and not station.emitter
        if is_capped and end not in pumped and len(meeting[end]) == 1:
            stub = system.segments[index := meeting[end].pop()]
            root = stub.start + stub.finish - end
            meeting[root].remove(index)
            ends.append(root)
    return meeting


def pump_stations(system: System) -> set[int | None]:
    return {station for pump in system.pumps for station in pump.ends or [pump.at]}

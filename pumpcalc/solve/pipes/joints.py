"""Which segments meet at each station."""

from pumpcalc.model.system import System


def segments_at(system: System) -> list[list[int]]:
    """The indices of the segments that meet at each station."""
    meeting: list[list[int]] = [[] for _ in system.stations]
    for index, segment in enumerate(system.segments):
        meeting[segment.start].append(index)
        meeting[segment.finish].append(index)
    return meeting


def flowing_segments_at(system: System) -> list[list[int]]:
    """As `segments_at`, without closed segments and dead legs. They carry no flow, so they make no tee of a joint."""
    meeting = [[index for index in at if not system.segments[index].is_closed] for at in segments_at(system)]
    ends, pumped = [index for index, segments in enumerate(meeting) if len(segments) == 1], pump_stations(system)
    while ends:
        if system.stations[end := ends.pop()].is_plain and end not in pumped and len(meeting[end]) == 1:
            stub = system.segments[index := meeting[end].pop()]
            root = stub.start + stub.finish - end
            meeting[root].remove(index)
            ends.append(root)
    return meeting


def pump_stations(system: System) -> set[int | None]:
    return {station for pump in system.pumps for station in pump.ends or [pump.at]}

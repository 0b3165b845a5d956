"""Which segments meet at each station."""

from collections.abc import Iterator, Sequence

from pumpcalc.model.graph import Branch
from pumpcalc.model.system import Segment, System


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
            root = stub.other_end(end)
            meeting[root].remove(index)
            ends.append(root)
    return meeting


def branches_of(system: System, meeting: Sequence[Sequence[int]]) -> dict[int, Branch]:
    """A branch ends at a tee, a pump or an outflow, and short of anything else that sets its flow or its pressure."""
    pumped, branches = pump_stations(system), {}

    def onward(index: int, station: int) -> Iterator[tuple[int, int]]:
        while len(meeting[station]) == 2 and index in meeting[station] and system.stations[station].is_plain:
            after = system.segments[index := sum(meeting[station]) - index]
            if station in pumped or after.fixed_flow is not None or after.max_flow is not None or _regulates(after):
                return
            yield index, station
            station = after.other_end(station)

    for index, segment in enumerate(system.segments):
        if segment.fixed_flow is not None:
            past = {} if _regulates(segment) else dict(onward(index, segment.finish))
            ahead = [each for each, _ in onward(index, segment.start)]
            branches[index] = Branch(ahead[::-1], index, list(past), list(past.values()))
    return branches


def _regulates(segment: Segment) -> bool:
    return any(fitting.regulates for fitting in segment.fittings)


def pump_stations(system: System) -> set[int | None]:
    return {station for pump in system.pumps for station in pump.ends or [pump.at]}

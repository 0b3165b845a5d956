"""Finds what each segment joins, and puts a line's stations and segments in flow order."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from pumpcalc.catalog.names import suggestion
from pumpcalc.errors import quote
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.rows import Rows

Link: TypeAlias = tuple[str, str]


class Order(NamedTuple):
    """The rows of the stations and of the segments: a line's in flow order, and a network's in the file's."""

    stations: Sequence[int]
    segments: Sequence[int]


def find_station(record: Record, key: str, stations: Mapping[str, object]) -> str | None:
    name = record.text(key)
    if name and name not in stations:
        record.refuse(key, f"there is no such station; {suggestion(name, stations)}")
    return name if name in stations else None


def branches_or_loops(links: Sequence[Link]) -> bool:
    following = dict(links)
    if len(following) < len(links) or len(set(following.values())) < len(links):
        return True
    # Each station now has one way on, so what no start leads to is a loop.
    walked = 0
    for station in following.keys() - following.values():
        while station in following:
            station, walked = following[station], walked + 1
    return walked < len(links)


def trace_line(stations: Rows, segments: Rows, links: Sequence[Link]) -> Order | None:
    """None after a fault."""
    reader = segments.reader
    faults = len(reader.faults)
    leaving, arriving = ({link[end]: index for index, link in enumerate(links)} for end in (0, 1))
    starts = [station for station in leaving if station not in arriving]
    names, order = starts[:1], []
    while names and names[-1] in leaving:
        order.append(leaving[names[-1]])
        names.append(links[order[-1]][1])
    if len(starts) > 1:
        stray = segments[leaving[starts[1]]]
        message = f"the line from {quote(names[0])} ends at {quote(names[-1])}, and this starts another"
        reader.fault(stray.node, stray.path, f"{message} at {quote(starts[1])}; join the two with a segment")
    for record in (stations.named(name) for name in stations.labels if name not in leaving and name not in arriving):
        reader.fault(record.node, record.path, "no segment reaches this station; add one, or remove it")
    return Order([stations.places[name] for name in names], order) if len(reader.faults) == faults else None


def read_links(stations: Rows, segments: Rows) -> list[Link]:
    """Each sound segment's two stations. One that is left out follows the order of the file."""
    if len(stations) < 2:
        return []

    def station(index: int, key: str, name: str) -> str | None:
        if name in stations.places:
            return name
        return find_station(segments[index], key, stations.places) if name else None

    def fault(index: int, message: str) -> None:
        segments.reader.fault(segments[index].node, segments[index].path, message)

    following = dict(pairwise(stations.labels))
    links: list[Link] = []
    end: str | None = stations.labels[0]
    for index, (typed_start, typed_end) in enumerate(zip(segments.texts("from"), segments.texts("to"), strict=True)):
        start = end if typed_start is None else station(index, "from", typed_start)
        end = following.get(start or "") if typed_end is None else station(index, "to", typed_end)
        if start and start == end:
            fault(index, f"starts and ends at {quote(start)}; add a station between")
        elif start and end:
            links.append((start, end))
        elif start and typed_end is None:
            count = f"{len(segments)} segments need {len(segments) + 1} stations, and there are {len(stations)}"
            mend = count if len(stations) <= len(segments) else "give the segment from: and to:"
            fault(index, f"no station follows {quote(start)}; {mend}")
    return links


def pump_station(name: str, pump: Record) -> str:
    """The station that a pump stands at, which has its own name unless it says otherwise; "" if it joins two."""
    return "" if any(pump_link(pump)) else pump.typed_name("at") or name


def pump_link(pump: Record) -> Link:
    """Its `from` and `to`, each "" if it has none."""
    return pump.typed_name("from"), pump.typed_name("to")

"""A submersible pump has no suction pipe. These find the files that forget so, and say what to write."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from pumpcalc.catalog.pump_types import find_pump_type
from pumpcalc.errors import Unreadable, quote
from pumpcalc.model.system import Segment, Station
from pumpcalc.physics.arrays import Real
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.rows import Rows
from pumpcalc.reading.system.route import Link, pump_link, pump_station
from pumpcalc.units.display import Display
from pumpcalc.warning_codes import Code

_WELL_DEPTH = 5.0  # m; a pump that is further than this below its source may well be submerged


def refuse_unjoined_well(stations: Rows, segments: Rows, links: Sequence[Link], pumps: Mapping[str, Record]) -> None:
    """The well and its pump each have a station, and no segment was meant to join the two."""
    reached = {name for link in (*links, *map(pump_link, pumps.values())) for name in link}
    unreached = [name for name in stations.labels if name not in reached]
    is_in_order = not segments.having("from")
    for name, pump in pumps.items() if unreached else ():
        at = pump_station(name, pump)
        feeding = [start for start, finish in links if finish == at]
        # In the file's order, the drop pipe was taken to join the two. With from and to, the well is left alone.
        wells = feeding if is_in_order else unreached
        if at not in stations.places or not wells or wells[0] == at or (feeding and not is_in_order):
            continue
        well, station = stations.named(wells[0]), stations.named(at)
        depth = _depth_below(well, station)
        if np.ndim(depth) or not depth > (0 if _is_submersible(pump) else _WELL_DEPTH):
            continue
        level = Display("us" if station.measure("elevation").unit.customary else "si")("length", depth, 6)
        pump.reader.fault(
            well.node,
            well.path,
            f"a submersible pump has no suction pipe, so its own station is the well. Remove {quote(wells[0])}, and "
            f"give {quote(at)} a level, which is the depth of water above the pump while it runs. With the water at "
            f"{quote(wells[0])}, that is level: {level}. Any other pump needs one more segment, for its suction",
        )
        pump.reader.raise_faults()


def _depth_below(well: Record, pump: Record) -> Real:
    quiet = well.quiet(), pump.quiet()
    level = quiet[0].number("level") if "level" in quiet[0] else 0.0
    return quiet[0].number("elevation") + level - quiet[1].number("elevation")


def _is_submersible(pump: Record) -> bool:
    with suppress(Unreadable):
        return find_pump_type(pump.typed_name("type")).is_submersible
    return False


def warn_of_suction_pipes(
    pumps: Mapping[str, Record], stations: Sequence[Station], segments: Sequence[Segment]
) -> None:
    """A drop pipe that is listed before its pump would be taken for a suction. One that fills the well is not."""
    for name, pump in (each for each in pumps.items() if _is_submersible(each[1])):
        at = pump_station(name, pump)
        is_in_well = any(stations[each.start].name == at and stations[each.start].kind == "tank" for each in segments)
        for segment in (each for each in segments if stations[each.finish].name == at and not is_in_well):
            pump.reader.findings.warn(
                Code.OUTSIDE_RANGE,
                segment.length > 0,
                "The pump is submersible, but segment {name} runs to it, and is taken as its suction pipe. Make the "
                "pump's station the well, with the depth of water above it as its level, and start the pipe there.",
                name=segment.name,
            )


def is_open_water(segment: Segment, stations: Sequence[Station], pumps: Mapping[str, Record]) -> bool:
    """Whether a segment of no length only joins a tank's surface to a pump below it."""
    start, finish = stations[segment.start], stations[segment.finish]
    if start.kind != "tank" or segment.has_length:
        return False
    is_at_pump = any(pump_station(name, pump) == finish.name for name, pump in pumps.items())
    return is_at_pump and bool(np.all(finish.elevation <= start.surface))

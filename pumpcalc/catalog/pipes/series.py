"""Every series of standard pipe, by its name."""

from functools import cache

from pumpcalc.catalog.pipes.metals import METALS
from pumpcalc.catalog.pipes.plastics import PLASTICS
from pumpcalc.model.system import PipeSize

USUAL_SERIES = "sch 40"
SERIES = METALS | PLASTICS


@cache
def sizes_of(series: str) -> tuple[PipeSize, ...]:
    entry = SERIES[series]
    return tuple(size._replace(bore=round(size.bore, 9), material=entry.material) for size in entry.sizes(series))

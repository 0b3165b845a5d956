"""What a question adds to the file: a route, limits to size for, an event, a goal, and a duty with no file."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pumpcalc.catalog.names import suggestion
from pumpcalc.errors import Fault, InputError, input_error, quote
from pumpcalc.findings import Findings
from pumpcalc.model.studies.surge import Event
from pumpcalc.model.studies.transfer import Goal
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Real
from pumpcalc.physics.constants import REFERENCE_DENSITY, STANDARD_GRAVITY
from pumpcalc.reading.keys.declarations import QUANTITY, Key, Section
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.sections import FLUID, PUMP, SYSTEM
from pumpcalc.reading.keys.values import read_efficiency, read_flow, read_head
from pumpcalc.reading.syntax.documents import python_node
from pumpcalc.reading.system.liquid.density import read_specific_gravity, warn_of_odd_density
from pumpcalc.terms import UnitSystem
from pumpcalc.units import kinds

_LIMITS = Section(
    "size",
    [
        Key("max-velocity", QUANTITY, "", kinds.VELOCITY, 1e-6, 1e3),
        Key("min-velocity", QUANTITY, "", kinds.VELOCITY, 1e-6, 1e3),
        Key("max-head", QUANTITY, "", kinds.HEAD_OR_PRESSURE),
    ],
)
_STUDIES = Section(
    "studies",
    [
        Key("closure", QUANTITY, "", kinds.TIME),
        Key("until", QUANTITY, "", kinds.LENGTH, 0, 2e4),
        Key("volume", QUANTITY, "", kinds.VOLUME, 1e-12, 1e12),
    ],
)
_DUTY = Section(
    "power",
    [
        SYSTEM.keys["flow"],
        PUMP.keys["head"],
        FLUID.keys["density"]._replace(kind=kinds.DENSITY_OR_WEIGHT, high=25e4),
        FLUID.keys["specific_gravity"]._replace(name="sg"),
        SYSTEM.keys["efficiency"],
    ],
)


def read_options(values: Mapping[str, Any], section: Section, source: str, findings: Findings | None = None) -> Record:
    reader = Reader()
    reader.findings = findings or reader.findings
    return Record(reader, python_node(values, source), section, "")


def with_own_findings(system: System) -> System:
    """A copy to which the reading of a question's options may add its warnings."""
    return replace(system, origin=system.origin._replace(findings=Findings(system.origin.findings)))


def read_route(system: System, text: str) -> list[str]:
    """`A,B`, with any stations to pass on the way between them."""
    names, asked = [station.name for station in system.stations], [name.strip() for name in text.split(",")]
    for name in asked:
        if name not in names:
            raise input_error("--route", f"there is no station {quote(name)}; {suggestion(name, names)}")
    if len(set(asked)) < 2:
        raise input_error("--route", f"name two stations or more, as in {names[0]},{names[-1]}")
    return asked


def read_segment_choice(system: System, names: Iterable[str | int]) -> set[int]:
    """The segments' indices; all of them if none is named. A name comes before a number."""
    known = [segment.name for segment in system.segments]
    numbers = {segment.number: index for index, segment in enumerate(system.segments)}
    chosen, faults = set(), []
    for name in map(str, names):
        if name in known:
            chosen.add(known.index(name))
        elif name.isdecimal() and int(name[:12]) in numbers:
            chosen.add(numbers[int(name[:12])])
        else:
            message = f"there is no segment {quote(name)}; {suggestion(name, known)}"
            faults.append(Fault(system.origin.source, None, "--segment", message))
    unsized = {index for index, segment in enumerate(system.segments) if segment.is_unsized}
    for index in sorted(unsized - chosen) if chosen else ():
        message = "is missing; add its bore, or size it too with --segment"
        faults.append(Fault(system.origin.source, None, f"segments.{known[index]}.diameter", message))
    if faults:
        raise InputError(faults)
    return chosen or unsized or set(range(len(known)))


def read_limits(system: System, max_velocity: Any, max_head: Any, min_velocity: Any) -> tuple[Real, Real, Real]:
    """None for each that is not given."""
    record = read_options(
        {"max-velocity": max_velocity, "max-head": max_head, "min-velocity": min_velocity},
        _LIMITS,
        "size",
        system.origin.findings,
    )
    head = read_head(record, "max-head", system.specific_weight) if "max-head" in record else None
    limits = record.optional("max-velocity"), head, record.optional("min-velocity")
    record.reader.raise_faults()
    return limits


def read_event(system: System, closure: Any, trip: bool) -> Event:
    if trip and closure is not None:
        mend = "a surge has one event; give --closure for a valve that shuts, or --trip for a loss of power"
        raise input_error(system.origin.source, mend, key="--trip")
    record = read_options({"closure": closure}, _STUDIES, "surge", system.origin.findings)
    seconds = record.optional("closure")
    record.reader.raise_faults()
    return Event(bool(trip), None if seconds is None else float(seconds))


def read_goal(system: System, until: Any, volume: Any) -> Goal:
    """`until` is "STATION=LEVEL", or a pair of the two."""
    source = system.origin.source
    if (until is None) == (volume is None):
        raise input_error(source, 'give one of --until "STATION=LEVEL" and --volume V', key="transfer")
    name, level = (until.rpartition("=")[::2] if isinstance(until, str) else until) or ("", None)
    record = read_options(
        {"until": "0" if str(level).strip() == "empty" else level, "volume": volume},
        _STUDIES,
        "transfer",
        system.origin.findings,
    )
    goal = Goal(None, record.number("volume")) if until is None else None
    tanks = {station.name: index for index, station in enumerate(system.stations) if station.kind == "tank"}
    if goal is None:
        if (index := tanks.get(name := name.strip())) is None:
            mend = suggestion(name, tanks) if name and tanks else 'write it as in --until "T-1=0.5 m"'
            raise input_error(source, f"there is no tank {quote(name)}; {mend}", key="--until")
        if system.stations[index].shape is None:
            mend = "is missing; add the tank's area or its tank_diameter, so that its level moves"
            raise input_error(
                source, mend, system.origin.lines.get(f"stations.{name}.pressure"), f"stations.{name}.area"
            )
        goal = Goal(index, record.number("until"))
    record.reader.raise_faults()
    return goal


class BareDuty(NamedTuple):
    flow: Real
    head: Real
    density: Real
    efficiency: Real
    findings: Findings
    units: UnitSystem


@np.errstate(all="ignore")
def read_duty(options: Mapping[str, str | None]) -> BareDuty:
    record = read_options(options, _DUTY, "power")
    density = np.float64(REFERENCE_DENSITY)
    if "sg" in record:
        density = read_specific_gravity(record, "sg")
    elif "density" in record:
        value, unit = record.measure("density")
        density = value / STANDARD_GRAVITY if unit.dimension == "specific_weight" else value
    warn_of_odd_density(record, density)
    flow, head = read_flow(record, "flow", density), read_head(record, "head", density * STANDARD_GRAVITY)
    efficiency = read_efficiency(record)
    record.reader.raise_faults()
    units: UnitSystem = "us" if record.measure("head").unit.customary else "si"
    return BareDuty(flow, head, density, efficiency, record.reader.findings, units)

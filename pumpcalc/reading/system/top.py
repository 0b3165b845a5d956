"""A document to a system."""

from typing import Any

import numpy as np

from pumpcalc.errors import input_error, visible
from pumpcalc.model.fluid import Fluid
from pumpcalc.model.system import Origin, System, TitleFacts
from pumpcalc.physics.arrays import Real
from pumpcalc.physics.atmosphere import pressure_at_altitude
from pumpcalc.reading.keys.entries import typed_text
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.sections import FORMAT_VERSION, SYSTEM
from pumpcalc.reading.keys.values import (
    Site,
    read_absolute,
    read_efficiency,
    read_flow,
    read_margin,
    read_station_pressure,
)
from pumpcalc.reading.syntax.nodes import Document, ListNode, Scalar, is_empty
from pumpcalc.reading.system.display_units import read_units
from pumpcalc.reading.system.energy.profile import read_operation
from pumpcalc.reading.system.liquid.flow_curve import SHEAR_KEYS
from pumpcalc.reading.system.liquid.fluid import read_fluid
from pumpcalc.reading.system.liquid.moved import check_moved_temperature
from pumpcalc.reading.system.pipework import read_pipework, source_pressure
from pumpcalc.reading.system.pumps.machines import pump_records, read_motor, read_pumps, sized_pump, with_copies
from pumpcalc.reading.system.segments import ONLY_FOR_WATER


@np.errstate(all="ignore")
def read_system(document: Document, *, needs_flow: bool = False) -> System:
    """Raises InputError with every fault. A fault of only some cases is left in the origin's findings."""
    if is_empty(document.root):
        raise input_error(document.source, "is empty; pumpcalc init writes a starter file")
    reader = Reader()
    reader.faults += document.faults
    reader.is_sizing = document.is_sizing
    top = Record(reader, document.root, SYSTEM, "")
    if top.whole("version") > FORMAT_VERSION:
        reader.faults.clear()  # a later format's keys are no mistakes
        top.refuse("version", f"this pumpcalc reads format {FORMAT_VERSION}; install a later release")
        reader.raise_faults()
    liquid = top.child("fluid")
    defaults = _defaults(top, liquid)
    for name, default in defaults.items():
        if name not in top:
            reader.assume(name, default)
    if "margin" not in top:
        reader.assume("margin", "none")

    gravity = top.number("gravity")
    method = top.choice("fitting_method") if "fitting_method" in top else defaults["fitting_method"]
    atmosphere = _atmosphere(top)
    fluid = read_fluid(liquid, gravity, document.folder, lambda: _source_pressure(top, atmosphere))
    check_moved_temperature(liquid, fluid.temperature, document.earlier_fluids)
    friction = _friction_law(top, fluid)
    site = Site(fluid, gravity, atmosphere, document.folder, needs_c=friction == "hazen-williams")
    flow, margins, efficiency = read_flow(top, "flow", site.fluid.density), top.child("margin"), read_efficiency(top)
    margin, flow_margin = read_margin(margins, "head"), read_margin(margins, "flow")
    listed = pump_records(top)
    pipework = read_pipework(top, listed, site, method)
    if needs_flow and "flow" not in top and not pipework.is_network:
        top.missing("flow", "add flow: 50 m3/h, or run pumpcalc flow to find it")
    pumps, stations = read_pumps(listed, pipework, site, efficiency)
    segments = with_copies(pipework, pumps)
    least = read_station_pressure(top, "min_pressure", atmosphere) if "min_pressure" in top else None
    units, own_units = read_units(top, pipework.units)
    motor, heading = read_motor(top.child("motor"), units), _heading(top.child("document"))
    sized = sized_pump(top, pumps, document.sized_pump)
    counts_velocity_head = top.choice("velocity_head") == "include"
    energy = top.child("energy")
    hours, price = energy.number("hours"), energy.number("price")
    operation = read_operation(energy, top, document.folder)
    name = top.text("name") or document.title
    reader.raise_faults()

    for key, path in (("pump", "pump.at"), ("pumps", "pumps"), ("flow", "flow"), ("fluid", "fluid")):
        if key in top:
            reader.lines[path] = top.values[key].line
    origin = Origin(
        document.source,
        document.checksum,
        tuple(filter(None, (document.path, *reader.files))),
        document,
        reader.lines,
        reader.inputs,
        tuple(reader.assumptions),
        reader.findings,
        tuple(reader.notes),
    )
    return System(
        name=name,
        fluid=site.fluid,
        flow=flow,
        margin=margin,
        flow_margin=flow_margin,
        heading=heading,
        own_units=own_units,
        stations=stations,
        segments=segments,
        min_pressure=least,
        pumps=pumps,
        is_network=pipework.is_network,
        counts_velocity_head=counts_velocity_head,
        sized_pump=sized,
        motor=motor,
        friction="colebrook" if site.needs_c else friction,
        fitting_method=method,
        atmosphere=site.atmosphere,
        gravity=gravity,
        units=units,
        hours=hours,
        price=price,
        operation=operation,
        origin=origin,
    )


def _source_pressure(top: Record, atmosphere: Real) -> Real | None:
    """It is needed before the liquid, so its faults wait."""
    quiet = top.quiet()
    return source_pressure(quiet, pump_records(quiet).values(), atmosphere)


def _defaults(top: Record, liquid: Record) -> dict[str, Any]:
    names = ("friction", "fitting_method", "gravity", *([] if "altitude" in top else ["atmosphere"]))
    defaults = {name: SYSTEM.keys[name].default for name in names}
    if any(key in liquid for key in SHEAR_KEYS):
        defaults["fitting_method"] = "3k"
        del defaults["friction"]
    return defaults


def _friction_law(top: Record, fluid: Fluid) -> Any:
    """A flow curve has its own laws, which are built on Colebrook's."""
    law = top.choice("friction")
    if not fluid.flow_curve or law == "colebrook":
        return law
    if law == "hazen-williams":
        top.refuse("friction", f"{ONLY_FOR_WATER}; remove it, and give each pipe a roughness or a material")
    else:
        top.reader.notes.append(f"friction: {law} is for a Newtonian liquid, so Colebrook's equation takes its place")
    return "colebrook"


def _heading(record: Record) -> TitleFacts:
    node = record.values.get("notes")
    notes = node.items if isinstance(node, ListNode) else [node] if node else []
    if not all(isinstance(note, Scalar) for note in notes):
        record.refuse("notes", "write a list of sentences, each in quotes if it holds a colon")
    facts = {name: record.text(name) for name in record.section.keys if name != "notes"}
    return TitleFacts(facts, tuple(visible(" ".join(typed_text(note).split())) for note in notes))


def _atmosphere(top: Record) -> Real:
    if "altitude" not in top:
        return read_absolute(top, "atmosphere")
    pressure = pressure_at_altitude(top.number("altitude"))
    top.understood("altitude", "absolute", pressure)
    return pressure

"""The line as it was understood, its losses and its pressures, so that a reader can check them by hand."""

from __future__ import annotations

import math
from collections.abc import Sequence

from pumpcalc.model import fittings as rules
from pumpcalc.model.line import Solution
from pumpcalc.model.pipework import SizedFitting, SizedSegment
from pumpcalc.model.results import Result, SegmentResult
from pumpcalc.model.system import Pump, Segment, Station, System, rating_of
from pumpcalc.output.tables.grid import Column, Grid, numbers, pairs
from pumpcalc.physics.losses import CV_PER_KV
from pumpcalc.terms import Style
from pumpcalc.units.display import Display, significant


def head_terms(result: Result) -> dict[str, float]:
    return {
        "Static lift": result.static_head_m,
        "Pressure difference": result.pressure_head_m,
        "Velocity head": result.velocity_head_m,
        "Pipe friction": result.friction_loss_m,
        "Fittings": result.fitting_loss_m,
        "Equipment": result.equipment_loss_m,
        "Throttling": result.throttle_head_m,
    }


def inputs_table(solution: Solution, result: Result, show: Display) -> Grid:
    system = solution.system
    unknown = solution.unknown_end
    mass = f"{show('flow', result.flow_m3_s)} ({show('mass_flow', result.mass_flow_kg_s)})"
    mass += flow_margin_words(system, show) if solution.question == "head" else ""
    ends = [
        f"{end.name}: {boundary_words(system, end, show, end.name == unknown)}"
        for end in (system.stations[0], system.stations[-1])
    ]
    minimums = [
        f"{show('gauge', station.min_pressure - system.atmosphere)} at {station.name}"
        for station in system.stations
        if station.min_pressure is not None
    ]
    if system.min_pressure is not None:
        minimums.append(f"{show('gauge', system.min_pressure - system.atmosphere)} along the line")
    return pairs(
        [
            ("Liquid", liquid_words(system, show)),
            ("Flow", "" if solution.question == "flow" else mass),
            ("From", ends[0]),
            ("To", ends[1]),
            ("At least", ", ".join(minimums)),
            ("Pump", pump_words(system, system.pump, show)),
            ("Site", site_words(system, show)),
        ]
    )


def flow_margin_words(system: System, show: Display) -> str:
    return f", with a margin of {show('percent', system.flow_margin - 1)}" if system.flow_margin != 1 else ""


def site_words(system: System, show: Display) -> str:
    site = f"{show('absolute', system.atmosphere)}, g = {show('acceleration', system.gravity, 6)}"
    uses_law = any(segment.roughness is not None for segment in system.segments)
    site += f"; friction by {system.friction.title()}" if uses_law else ""
    return site + ("" if system.counts_velocity_head else "; velocity heads neglected")


def liquid_name(system: System, show: Display) -> str:
    share = system.fluid.concentration
    typical = " (typical values)" * system.fluid.source.startswith("Typical")
    return system.fluid.name + typical + ("" if math.isnan(share) else f" ({show('percent', share)} by mass)")


def liquid_words(system: System, show: Display) -> str:
    fluid, name = system.fluid, liquid_name(system, show)
    if not math.isnan(fluid.temperature):
        assumed = any(entry.key == "fluid.temperature" for entry in system.origin.assumptions)
        name += f" at {show('temperature', fluid.temperature)}{' (assumed)' if assumed else ''}"
    known_vapour = not math.isnan(fluid.vapor_pressure)
    vapour = f"vapour pressure {show('absolute', fluid.vapor_pressure)}" if known_vapour else "no vapour pressure"
    properties = f"{show('density', fluid.density)}, {show('viscosity', fluid.viscosity, 3)}"
    properties += (
        f" ({show('kinematic', fluid.kinematic_viscosity, 3)})" * bool(fluid.kinematic_viscosity > 2e-6) + f", {vapour}"
    )
    return f"{name.strip()}: {properties}" if name else properties


def boundary_words(system: System, end: Station, show: Display, was_unknown: bool = False) -> str:
    where = f"{end.kind} at {show('length', end.elevation, 6)}"
    if end.kind == "tank":
        where = f"tank with its surface at {show('length', end.surface, 6)}"
    if end.nozzle is not None:
        where += f", {show('bore', end.nozzle)} nozzle"
    pressure = "pressure to be found" if was_unknown else show("gauge", end.pressure - system.atmosphere)
    return f"{where}, {pressure}"


def pump_words(system: System, pump: Pump, show: Display) -> str:
    parts = [f"at {system.stations[pump.at].name}"] if pump.at is not None else []
    parts += (
        []
        if pump.is_centrifugal
        else [pump.type + f" ({pump.cylinders} strokes a turn)" * (pump.type == "reciprocating")]
    )
    if pump.ends:
        parts.append("from {} to {}".format(*(system.stations[end].name for end in pump.ends)))
    if pump.power is not None:
        parts.append(f"constant {show('power', pump.power)} to the liquid")
    if pump.count > 1:
        parts.append(f"{pump.count} in {'series' if pump.in_series > 1 else 'parallel'}")
    if pump.head is not None:
        parts.append(f"fixed head {show('length', pump.head)}{' each' if pump.count > 1 else ''}")
    if pump.curve:
        flows = pump.curve.head.x
        parts.append(f"curve of {len(flows)} points, {show.number('flow', flows[0])} to {show('flow', flows[-1])}")
    settings: tuple[tuple[Style, str, float, float], ...]
    settings = ("speed", "", pump.speed, pump.speed_ratio), ("bore", "impeller ", pump.impeller, pump.trim_ratio)
    for style, noun, value, ratio in settings:
        if not math.isnan(value):
            parts.append(noun + show(style, value) + (f" (rated {show(style, value / ratio)})" if ratio != 1 else ""))
    return ", ".join(parts)


def segments_table(result: Result, show: Display) -> Grid:
    length = show.unit("length")
    columns = [
        Column("Segment"),
        numbers("Length", length),
        numbers("Bore", show.unit("bore")),
        numbers("v", show.unit("velocity")),
        numbers("Re"),
        Column("Regime"),
        numbers("f"),
        numbers("Friction", length),
        numbers("Other", length),
    ]
    rows = [
        (
            segment.name,
            show.number("length", segment.length_m, 6),
            show.number("bore", segment.diameter_m, 5),
            show.number("velocity", segment.velocity_m_s, 3, pad=True),
            significant(float(f"{segment.reynolds:.3g}")),
            segment.regime,
            significant(segment.friction_factor, 3, pad=True),
            show.head(segment.friction_loss_m),
            show.head(segment.fitting_loss_m + segment.equipment_loss_m),
        )
        for segment in result.segments
    ]
    return Grid(columns, rows)


def parts_table(sized_segments: Sequence[SizedSegment], segments: Sequence[SegmentResult], show: Display) -> Grid:
    rows = []
    for sized, computed in zip(sized_segments, segments, strict=True):
        segment = sized.segment
        rows.append((segment.name, pipe_words(segment, show), "", show.head(computed.friction_loss_m)))
        for sized_fitting, fitting in zip(sized.fittings, computed.fittings, strict=True):
            k = fitting.k and fitting.k * fitting.count
            rows.append(
                ("", fitting_words(sized_fitting, show), significant(k, 3, pad=True), show.head(fitting.loss_m))
            )
    columns = [Column("Segment"), Column("Pipe and fittings"), numbers("K"), numbers("Loss", show.unit("length"))]
    return Grid(columns, rows)


def pipe_words(segment: Segment, show: Display) -> str:
    if segment.roughness is not None:
        wall = f"ε {show('roughness', segment.roughness)}"
    elif segment.hazen_williams is not None:
        wall = f"Hazen-Williams C {significant(segment.hazen_williams)}"
    else:
        wall = "fixed Darcy f"
    rating, copies = (
        show.said("rated {rating:gauge}", rating=rating_of(segment)),
        f"{segment.copies} side by side" * (segment.copies > 1),
    )
    return ", ".join(
        filter(None, (segment.pipe.name if segment.pipe else "pipe", segment.material, wall, rating, copies))
    )


def fitting_name(fitting: rules.Fitting) -> str:
    return f"{fitting.count} x {fitting.name}" if fitting.count > 1 else fitting.name


def fitting_words(sized_fitting: SizedFitting, show: Display) -> str:
    fitting, rule = sized_fitting.fitting, sized_fitting.fitting.rule
    notes = [fitting.type] if fitting.type not in ("", fitting.name) else []
    match rule:
        case rules.CraneK():
            notes.append(f"{significant(sized_fitting.crane_multiple)} fT")
        case rules.DarbyK():
            notes.append("3-K")
        case rules.BoreChange():
            reducer = "sudden" if rule.angle == 180 else f"{show('angle', rule.angle)} cone"
            bores = (
                f"{show.number('bore', each.upstream)} to {show('bore', each.downstream)}"
                for each in sized_fitting.reducers
            )
            notes.append(f"{' and '.join(bores)}, {reducer}")
        case rules.FlowCoefficient():
            notes.append(f"Kv {significant(rule.kv)}, Cv {significant(rule.kv * CV_PER_KV)}")
        case rules.Orifice():
            notes.append(f"bore {show('bore', rule.bore)}")
        case rules.EquivalentLength():
            notes.append(f"as {show('length', rule.length)} of pipe")
        case rules.LengthInBores():
            notes.append(f"as {significant(rule.bores)} bores")
        case rules.Drop(_, None) if not fitting.regulates:
            notes.append("fixed at any flow")
        case rules.Drop() if rule.rated_flow is not None:
            notes.append(f"{show('length', rule.head)} at {show('flow', rule.rated_flow)}")
    if fitting.at is not None:
        notes.append(f"at {show('length', fitting.at)}")
    return fitting_name(fitting) + (f" ({', '.join(notes)})" if notes else "")


def head_table(result: Result, show: Display) -> Grid:
    """A term's share is of all the terms that take head, so the shares add to 100 % on a falling line too."""
    terms = head_terms(result)
    taken = sum(value for value in terms.values() if value > 0)
    marks = {max(terms, key=terms.__getitem__): "largest"} if taken else {}
    rows = [
        (label, show.head(value), f"{value / taken:.1%}"[:-1] if value > 0 else "", marks.get(label, ""))
        for label, value in terms.items()
        if value or label in ("Static lift", "Pipe friction")
    ]
    columns = [Column("Head"), numbers("", show.unit("length")), numbers("Share", "%"), Column()]
    return Grid(columns, [*rows, ("Total", show.head(result.total_head_m), "", "")], strong=[len(rows)])


def points_table(solution: Solution, result: Result, show: Display, *, boxed: bool = False) -> Grid:
    summits = {grade_point.name for grade_point in solution.grade.grade_points if grade_point.role == "summit"}
    notes = dict.fromkeys(summits, "air valve") | {result.highest_point: "highest"}
    length = show.unit("length")
    columns = [
        Column("Point"),
        numbers("Distance", length),
        numbers("Elevation", length),
        numbers("Pressure", show.unit("gauge")),
        numbers("", show.unit("absolute")),
        numbers("as head", length),
        Column(),
    ]
    lowest = [
        index
        for index, point in enumerate(result.points)
        if (point.name, point.pressure_gauge_pa) == (result.lowest_point, result.lowest_pressure_gauge_pa)
    ]
    rows = [
        (
            point.name,
            show.number("length", point.distance_m, 6),
            show.number("length", point.elevation_m, 6),
            show.pressure("gauge", point.pressure_gauge_pa),
            show.pressure("absolute", point.pressure_abs_pa),
            show.head(point.gauge_head_m),
            "lowest" + ", air valve" * (point.name in summits) if index in lowest else notes.get(point.name, ""),
        )
        for index, point in enumerate(result.points)
    ]
    return Grid(columns, rows, strong=lowest, boxed=boxed)

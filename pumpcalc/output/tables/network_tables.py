"""A network as it was understood, and its flows and pressures, so that a reader can check them by hand."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pumpcalc.findings import Code
from pumpcalc.model.ground import CHAINAGE
from pumpcalc.model.network import NetworkSolution
from pumpcalc.model.results import NetworkPoint, NetworkResult, NetworkSegment, NetworkSizeResult
from pumpcalc.model.system import System
from pumpcalc.output.tables.answer_tables import NO_VACUUM, answer_table, caveats, minimum_reason, motor_size, pump_rows
from pumpcalc.output.tables.grid import Column, Grid, Rows, numbers, pairs
from pumpcalc.output.tables.line_tables import (
    boundary_words,
    flow_margin_words,
    head_table,
    liquid_words,
    parts_table,
    pump_words,
    site_words,
)
from pumpcalc.output.tables.pump_tables import flange_table, pump_details
from pumpcalc.output.tables.size_tables import network_size_tables
from pumpcalc.units.display import MISSING, Display, significant

LARGE = 60  # segments; past this, only the extremes are shown unless all is asked for
_EXTREMES = 8


def inputs_table(solution: NetworkSolution, result: NetworkResult, show: Display) -> Grid:
    system = solution.system
    counts = f"{len(system.stations)} stations and {len(system.segments)} segments"
    demands = [station.demand for station in system.stations if station.demand]
    counts += f"; {len(demands)} demands of {show('flow', sum(demands))} in all" if len(demands) > 1 else ""
    given = (
        show("flow", system.flow) + " through the pump"
        if system.flow is not None and solution.question == "head"
        else ""
    )
    if solution.question == "head" and system.flow_margin != 1:
        given = (given or "as given") + flow_margin_words(system, show)
    pumps = (
        [(pump.name, pump_words(system, pump, show)) for pump in system.pumps] if len(system.pumps) <= _EXTREMES else []
    )
    rows = [("Liquid", liquid_words(system, show)), ("Network", counts), ("Flow", given)]
    return pairs([*rows, *((f"Pump {name}", words) for name, words in pumps), ("Site", site_words(system, show))])


def boundaries_table(system: System, show: Display, most: int | None = None) -> Grid:
    """With a limit, only the heads that are held."""
    rows = []
    for station in system.stations:
        parts = [] if station.kind == "junction" else [boundary_words(system, station, show)]
        if most is None:
            if station.demand:
                parts.append(f"{'demand' if station.demand > 0 else 'inflow'} of {show('flow', abs(station.demand))}")
            if emitter := station.emitter:
                at = show("gauge", emitter.head * system.specific_weight)
                parts.append(f"emitter of {show('flow', emitter.flow)} at {at}, exponent {emitter.exponent:g}")
            if station.min_pressure is not None:
                parts.append(f"at least {show('gauge', station.min_pressure - system.atmosphere)}")
        rows += [(station.name, "; ".join(parts))] if parts else []
    return Grid([Column("Station"), Column("Taken as")], _shortened(rows, most))


def _shortened(rows: list[Any], most: int | None) -> list[Any]:
    if most is None or len(rows) <= most + 1:
        return rows
    return [*rows[:most], (f"{len(rows) - most} more", *[""] * (len(rows[0]) - 1))]


def flows_table(segments: Sequence[NetworkSegment], show: Display, title: str = "") -> Grid:
    """Each runs the way that its flow does."""
    columns = [
        Column("Segment"),
        Column("Runs"),
        numbers("Flow", show.unit("flow")),
        numbers("Bore", show.unit("bore")),
        numbers("v", show.unit("velocity")),
        numbers("Re"),
        numbers("Loss", show.unit("length")),
        Column(),
    ]
    rows = [
        (
            each.name,
            f"{each.to} → {each.from_}"
            if each.flow_m3_s < 0
            else f"{each.from_} {'→' if each.flow_m3_s else '-'} {each.to}",
            show.number("flow", abs(each.flow_m3_s), pad=True),
            show.number("bore", each.diameter_m),
            show.number("velocity", each.velocity_m_s, 3, pad=True),
            significant(float(f"{each.reynolds:.3g}"), 1),
            show.head(each.friction_loss_m + each.fitting_loss_m + each.equipment_loss_m),
            "" if each.status == "open" else each.status,
        )
        for each in segments
    ]
    return Grid(columns, rows, title)


def pressures_table(result: NetworkResult, points: Sequence[NetworkPoint], show: Display, title: str = "") -> Grid:
    length = show.unit("length")
    columns = [
        Column("Point"),
        numbers("Elevation", length),
        numbers("Pressure", show.unit("gauge")),
        numbers("Energy", length),
        numbers("Outflow", show.unit("flow")),
        Column(),
    ]
    rows = [
        (
            point.name,
            show.number("length", point.elevation_m, 5),
            show.pressure("gauge", point.pressure_gauge_pa),
            show.head(point.energy_grade_m),
            show.number("flow", point.outflow_m3_s, pad=True) if point.outflow_m3_s else "",
            "lowest" if point.name == result.lowest_point else "cut off" if point.energy_grade_m is None else "",
        )
        for point in points
    ]
    return Grid(columns, rows, title, strong=[index for index, row in enumerate(rows) if row[-1] == "lowest"])


def extremes(result: NetworkResult, show: Display) -> list[Grid]:
    fastest = sorted(result.segments, key=lambda each: -each.velocity_m_s)[:_EXTREMES]
    inner = (point for point in result.points if point.pressure_gauge_pa)
    ranked = sorted(inner, key=lambda point: point.pressure_gauge_pa or 0.0)
    ends = ranked[:_EXTREMES] + ranked[_EXTREMES:][-_EXTREMES // 2 :]
    return [
        flows_table(fastest, show, "The fastest segments"),
        pressures_table(result, ends, show, "The lowest and highest pressures"),
    ]


def pumps_table(system: System, result: NetworkResult, show: Display, most: int | None = None) -> Grid:
    length = show.unit("length")
    columns = [Column("Pump"), numbers("Flow", show.unit("flow")), numbers("Head", length), numbers("Efficiency", "%")]
    columns += [
        numbers("Shaft", show.unit("power")),
        numbers("Motor"),
        numbers("NPSHa", length),
        numbers("NPSHr", length),
        Column(),
    ]
    rows = [
        (
            pump.name,
            show.number("flow", pump.flow_m3_s, pad=True),
            show.number("length", pump.head_m, pad=True),
            show.number("percent", pump.efficiency, 3),
            show.number("power", pump.shaft_power_w, 3),
            motor_size(pump.motor_rating_w, system.motor.standard) if pump.motor_rating_w else MISSING,
            show.number("length", pump.npsh_available_m, 2 + (abs(pump.npsh_available_m or 0) >= 1)),
            show.number("length", pump.npsh_required_m, 3),
            "" if pump.status == "on" else pump.status,
        )
        for pump in (result.pumps if most is None else sorted(result.pumps, key=lambda pump: -pump.flow_m3_s))
    ]
    return Grid(columns, _shortened(rows, most))


def valves_table(result: NetworkResult, show: Display, most: int | None = None) -> Grid:
    segments = {segment.name: segment for segment in result.segments} if result.control_valves else {}
    columns = [
        Column("Valve"),
        Column("In"),
        numbers("Flow", show.unit("flow")),
        numbers("Drop", show.unit("difference")),
    ]
    columns += [numbers("Kv"), numbers("Cv")]
    has_pump = any(valve.with_pump_cv for valve in result.control_valves)
    columns += [numbers("Cv", "with pump")] * has_pump
    rows = []
    for valve in result.control_valves:
        flow = abs(segments[valve.segment].flow_m3_s)
        sizes = [valve.kv, valve.cv, *[valve.with_pump_cv] * has_pump]
        state = "shut" if not flow else "" if valve.throttle_head_m or valve.drop_pa else "wide open"
        name = "balancing" if valve.name == valve.segment else valve.name
        measures = show.number("flow", flow, pad=True), show.pressure("difference", valve.drop_pa)
        rows.append((name, valve.segment, *measures, *(significant(size, 3, pad=True) for size in sizes), state))
    return Grid([*columns, Column()], _shortened(rows, most))


def route_tables(result: NetworkResult, show: Display, most: int | None = None) -> list[Grid]:
    if result.route is None:
        return []
    names = list(result.route)
    if most is not None and len(names) > 2 * most:
        names[most:-most] = [f"({len(names) - 2 * most} more)"]
    return [pairs([("Route", " → ".join(names))]), head_table(result, show)]


def answer_rows(solution: NetworkSolution, result: NetworkResult, show: Display) -> Rows:
    system, index, rows = solution.system, solution.settled.pump, []
    if solution.question == "flow":
        rows.append(
            ("Flow", f"{show('flow', result.flow_m3_s)}, {'from all sources' if index is None else 'through the pump'}")
        )
    if index is not None and result.required_head_m and result.flow_m3_s:
        rows += pump_rows(system, solution.pumps[index], result, _set_by(system, result, show), show)
    elif solution.question == "head":
        rows.append(
            ("Pump head", show("length", result.required_head_m) + " at no flow" if result.required_head_m else "none")
        )
    elif index is None and result.hydraulic_power_w:
        rows.append(("Shaft power", show.said("{power:power} in all", power=result.shaft_power_w)))
    if index is None or not result.required_head_m:
        rows.append(
            (
                "Lowest",
                show.said("{gauge:gauge}, at {name}", gauge=result.lowest_pressure_gauge_pa, name=result.lowest_point),
            )
        )
    codes = {warning.code for warning in result.warnings}
    rows.append(("No vacuum", show.said(NO_VACUUM, head=result.head_without_vacuum_m)))
    return rows + caveats(result) + [("But", words) for code, words in _CAVEATS.items() if code in codes]


_CAVEATS = {
    Code.BOILING: "the liquid boils, so the pipe cannot run full and these flows do not hold",
    Code.FLOW_SHORT: "a held branch does not get its flow",
    Code.DEAD_HEADED: "a pump passes nothing",
    Code.MIN_PRESSURE: "a station is below its min_pressure",
}


def _set_by(system: System, result: NetworkResult, show: Display) -> str:
    if result.governed_by is None:
        return ""
    segment = next(
        (each for each in result.segments if each.name == result.governed_by and each.status == "held"), None
    )
    if segment:
        return f"{segment.name}, to pass {show('flow', abs(segment.flow_m3_s))}"
    has_profile = any(each.ground and f"{CHAINAGE} " in result.governed_by for each in system.segments)
    min_heads = ["boiling", "min-pressure"] + ["vacuum"] * (has_profile and system.min_pressure is None)
    missed = (each.message for each in result.warnings if each.code in min_heads)
    if any(f" {result.governed_by}{after}" in f" {message}" for message in missed for after in " :"):
        return f"{result.governed_by}, raised as far as a pump can"
    station = next((each for each in system.stations if each.name == result.governed_by), None)
    return result.governed_by + (f", {minimum_reason(system, station)}" if station or has_profile else "")


def network_tables(
    solution: NetworkSolution, result: NetworkResult, show: Display, most: int | None
) -> list[Grid | str]:
    """All that follows the flows and the pressures."""
    system, index = solution.system, solution.settled.pump
    blocks: list[Grid | str] = [pumps_table(system, result, show, most), valves_table(result, show, most)]
    blocks += route_tables(result, show, most)
    if index is not None and result.flow_m3_s:
        blocks += [flange_table(solution, result, show), pairs(pump_details(system, system.pumps[index], result, show))]
    return blocks


def network_screen(
    command: str, solution: NetworkSolution, result: NetworkResult, show: Display, in_full: bool
) -> list[Grid | str]:
    is_brief = len(result.segments) > LARGE and not in_full
    most = _EXTREMES if is_brief else None
    blocks: list[Grid | str] = [
        result.name,
        inputs_table(solution, result, show),
        boundaries_table(solution.system, show, most),
    ]
    if isinstance(result, NetworkSizeResult):
        return blocks + network_size_tables(solution, result, show)
    pressures = pressures_table(result, result.points, show) if not is_brief or len(result.points) <= LARGE else None
    if is_brief:
        blocks += [
            *extremes(result, show)[: 1 if pressures else 2],
            pairs([("", "--all prints every segment and station.")]),
        ]
    else:
        blocks += [
            flows_table(result.segments, show),
            parts_table(solution.settled.network.sized_segments, result.segments, show),
        ]
    rest, answer = network_tables(solution, result, show, most), answer_rows(solution, result, show)
    if command == "pressure" and pressures:
        return [*blocks, *rest, pairs(answer), pressures._replace(boxed=True)]
    return [*blocks, *([pressures] if pressures else []), *rest, answer_table(answer)]

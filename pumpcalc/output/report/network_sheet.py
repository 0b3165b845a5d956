"""A network's part of the sheet: each segment's working, and the proof that each junction and loop balances."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pumpcalc.model.charts import InnerTerms, Loop
from pumpcalc.model.network import NetworkSolution
from pumpcalc.model.results import NetworkResult
from pumpcalc.output.report import line_steps, pump_steps
from pumpcalc.output.report.blocks import Block, Heading, Parts, Steps, headed
from pumpcalc.output.report.steps import Working
from pumpcalc.output.tables import network_tables
from pumpcalc.output.tables.answer_tables import answer_table
from pumpcalc.output.tables.grid import Column, Grid, numbers
from pumpcalc.units.display import Display

MOST_WORKED = 200  # segments, junctions or loops; a larger network is worked through along its route


def worked_segments(result: NetworkResult) -> list[int]:
    if len(result.segments) <= MOST_WORKED:
        return list(range(len(result.segments)))
    route = set(result.route or ())
    ranked = sorted(enumerate(result.segments), key=lambda each: (each[1].name not in route, -each[1].friction_loss_m))
    return sorted(index for index, _ in ranked[: min(max(len(route), 20), MOST_WORKED)])


def network_parts(
    solution: NetworkSolution, result: NetworkResult, terms: InnerTerms, loops: Sequence[Loop], show: Display
) -> Parts:
    most = None if len(result.segments) <= MOST_WORKED else 40
    answer = answer_table(network_tables.answer_rows(solution, result, show))
    inputs = [
        network_tables.inputs_table(solution, result, show),
        network_tables.boundaries_table(solution.system, show, most),
    ]
    tables = network_tables.network_tables(solution, result, show, most)
    return Parts([answer, *tables], inputs, _working(solution, result, terms, loops, show))


def _working(
    solution: NetworkSolution, result: NetworkResult, terms: InnerTerms, loops: Sequence[Loop], show: Display
) -> Iterator[Block]:
    system, work, worked = solution.system, Working(show), worked_segments(result)
    line_steps.liquid_steps(work, system)
    yield Steps(work.taken())
    is_whole = len(worked) == len(result.segments)
    if not is_whole:
        yield f"Of {len(result.segments)} segments, {len(worked)} are worked through, from the route on."
    for index in worked:
        segment = result.segments[index]
        start, end = (segment.to, segment.from_) if segment.flow_m3_s < 0 else (segment.from_, segment.to)
        yield Heading(f"Segment {segment.name}: {start} to {end}", 3)
        if not segment.flow_m3_s:
            yield "It is closed." if segment.status == "closed" else "Nothing flows in it."
            continue
        note = "held" if segment.status == "held" else "found with all the others; the balances below prove it"
        work.step("Flow", "Q", abs(segment.flow_m3_s), "m³/s", note)
        sized, flow = solution.settled.network.sized_segments[index], solution.flows.of(index)
        line_steps.segment_steps(work, system, sized, flow, segment, terms.friction.get(index))
        if segment.throttle_head_m:
            work.step(
                "Throttling", "h_t", segment.throttle_head_m, "m", "what its two ends differ by beyond its losses"
            )
        yield Steps(work.taken())
    yield from (Heading("Each junction balances", 3), _junctions(solution, result, show))
    if loops:
        yield Heading("Each loop balances", 3)
        yield "Going round, a loss counts with the flow and a pump against it. Held heads close a loop by the datum."
        yield _loops(loops, show)
    yield Heading("Flows and pressures", 3)
    if is_whole:
        yield from (
            network_tables.flows_table(result.segments, show),
            network_tables.pressures_table(result, result.points, show),
        )
    else:
        yield from network_tables.extremes(result, show)
    for state, pump, curve in zip(solution.pumps, result.pumps, terms.curves, strict=True):
        if pump.flow_m3_s:
            work.step("Flow", "Q", pump.flow_m3_s, "m³/s")
            work.step("Head", "H", pump.head_m, "m", "the energy grade at its discharge less that at its suction")
            if state.duty.required not in (0, state.duty.total):
                work.step("Head with margin", "H_r = m * H", state.duty.required, "m", m=solution.margin)
            pump_steps.pump_steps(work, system, state, pump, curve)
            yield from headed(f"Pump {pump.name}, and its motor", work.taken())
    pump_steps.valve_steps(work, result, solution.valve_sizing_drops)
    yield from headed("Valves", work.taken())


def _junctions(solution: NetworkSolution, result: NetworkResult, show: Display) -> Grid:
    system = solution.system
    meeting: dict[str, list[tuple[str, float]]] = {s.name: [] for s in system.stations if s.kind == "junction"}
    links = [
        (each.name, each.from_, each.to, each.flow_m3_s * given.copies)
        for each, given in zip(result.segments, system.segments, strict=True)
    ]
    for pump, computed in zip(system.pumps, result.pumps, strict=True):
        if pump.ends:
            links.append(
                (
                    f"pump {pump.name}",
                    system.stations[pump.ends[0]].name,
                    system.stations[pump.ends[1]].name,
                    computed.flow_m3_s,
                )
            )
    for name, start, end, flow in links:
        meeting.get(start, []).append((name, -flow))
        meeting.get(end, []).append((name, flow))
    for point in result.points:
        meeting.get(point.name if point.name in meeting else point.name.rpartition(".")[0], []).append(
            ("outflow", -point.outflow_m3_s)
        )

    def side(flows: Sequence[tuple[str, float]], sign: int) -> str:
        return (
            " + ".join(f"{show.number('flow', abs(flow), 6)} ({name})" for name, flow in flows if sign * flow > 0)
            or "0"
        )

    left = {name: sum(flow for _, flow in flows) for name, flows in meeting.items()}
    shown = sorted(left, key=lambda name: -abs(left[name]))[:10] if len(left) > MOST_WORKED else left
    rows = [
        (name, side(meeting[name], 1), side(meeting[name], -1), show.number("flow", left[name], 2)) for name in shown
    ]
    unit = show.unit("flow")
    columns = [Column("Junction" if shown is left else "The worst ten"), Column("In", unit), Column("Out", unit)]
    return Grid([*columns, numbers("Left", unit)], rows)


def _loops(loops: Sequence[Loop], show: Display) -> Grid:
    rows = []
    for number, loop in enumerate(loops, 1):
        terms = (
            f"{'−' if loss < 0 else '+'} {show.number('length', abs(loss), 6)} ({name})" for name, loss in loop.steps
        )
        total = round(sum(loss for _, loss in loop.steps), 6)
        rows.append((str(number), " ".join(terms).removeprefix("+ "), show.number("length", total, 2)))
    return Grid([Column("Loop"), Column("Head lost", show.unit("length")), numbers("Sum", show.unit("length"))], rows)

"""A line's part of the sheet."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcalc.model.charts import InnerTerms
from pumpcalc.model.line import Solution
from pumpcalc.model.results import Result
from pumpcalc.output.report import line_steps, pump_steps
from pumpcalc.output.report.blocks import Block, Heading, Parts, Steps, headed
from pumpcalc.output.report.steps import Working
from pumpcalc.output.tables import answer_tables, line_tables, pump_tables
from pumpcalc.units.display import Display


def line_parts(solution: Solution, result: Result, terms: InnerTerms, show: Display) -> Parts:
    system, answer = solution.system, answer_tables.answer_rows(solution, result, show)
    if unknown := solution.unknown_end:
        end = system.stations[0 if unknown == system.stations[0].name else -1]
        answer.insert(0, (f"Pressure at {unknown}", show("gauge", end.pressure - system.atmosphere)))
    tables = pump_tables.flange_table(solution, result, show), pump_tables.datasheet_table(solution, result, show)
    inputs = [line_tables.inputs_table(solution, result, show)]
    return Parts([answer_tables.answer_table(answer), *tables], inputs, _working(solution, result, terms, show))


def _working(solution: Solution, result: Result, terms: InnerTerms, show: Display) -> Iterator[Block]:
    system, work = solution.system, Working(show)
    found = "found by Brent's method; the balance below proves it" if solution.question == "flow" else ""
    work.step("Flow", "Q", result.flow_m3_s, "m³/s", found)
    line_steps.liquid_steps(work, system)
    yield Steps(work.taken())
    for index, segment in enumerate(result.segments):
        named = "" if segment.name == str(index + 1) else f", {segment.name}"
        yield Heading(f"Segment {index + 1}{named}: {segment.from_} to {segment.to}", 3)
        sized, flow = solution.line.sized_segments[index], solution.balance.segments[index]
        if (copies := sized.segment.copies) > 1:
            work.step("Flow of one pipe", f"Q = Q_all / {copies}", flow.flow, "m³/s", Q_all=result.flow_m3_s)
        line_steps.segment_steps(work, system, sized, flow, segment, terms.friction.get(index))
        work.know(Q=result.flow_m3_s)
        yield Steps(work.taken())
    yield Heading("The balance", 3)
    line_steps.balance_steps(work, solution, result)
    yield Steps(work.taken())
    yield line_tables.head_table(result, show)

    yield Heading("Pressure at each station", 3)
    line_steps.pressure_steps(work, solution, result)
    if steps := work.taken():
        yield "Σh is the head lost between the inlet and the station, and the kinetic head is αv²/2g in its pipe."
        yield Steps(steps)
    elif len(system.stations) > 2:
        yield "The pressures inside the line depend on where the pump stands, and pump.at is not given."
    yield line_tables.points_table(solution, result, show)

    pump_steps.pump_steps(work, system, solution.pump, result, terms.curves[0])
    yield from headed("Pump and motor", work.taken())
    pump_steps.valve_steps(work, result, solution.valve_sizing_drops)
    yield from headed("Control valves", work.taken())

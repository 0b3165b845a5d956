"""The range that each control valve must cover with the one pump."""

from collections.abc import Iterator
from typing import Any

from pumpcalc.model.results import ValveResult
from pumpcalc.model.results.datasheet import DatasheetResult
from pumpcalc.model.studies.envelope import Envelope
from pumpcalc.output.report.blocks import Heading
from pumpcalc.output.tables.case_tables import figure
from pumpcalc.output.tables.grid import Column, Grid, numbers
from pumpcalc.units.display import Display

MOST_VALVES = 6


def valve_blocks(result: DatasheetResult, envelope: Envelope, show: Display) -> Iterator[Heading | Grid | str]:
    if not (rows := list(_rows(result, envelope, show))):
        return
    yield Heading("Control valves, with this pump")
    drops = (numbers(f"{end} drop", show.unit("difference")) for end in ("Least", "Most"))
    yield Grid([Column("Valve"), numbers("Least Cv"), numbers("Most Cv"), *drops, Column()], rows[:MOST_VALVES])
    if len(rows) > MOST_VALVES:
        yield f"{len(rows) - MOST_VALVES} more valves are in --format json."


def flowing_valves(result: DatasheetResult, envelope: Envelope) -> Iterator[tuple[Any, ValveResult, bool]]:
    """Each with its case, and whether the file lists it."""
    for case, solved in zip(result.cases, envelope.cases, strict=True):
        flowing = {segment.name for segment in case.segments if segment.flow_m3_s}
        for valve, at_work in zip(case.control_valves, solved.solution.state.grade.control_valves, strict=True):
            if valve.segment in flowing:
                yield case.case, valve, not at_work.is_implied


def _rows(result: DatasheetResult, envelope: Envelope, show: Display) -> Iterator[list[str]]:
    states: dict[tuple[str, str], list[tuple[Any, ValveResult]]] = {}
    for case, valve, is_listed in flowing_valves(result, envelope):
        if is_listed:
            states.setdefault((valve.name, valve.segment), []).append((case, valve))
    for (name, segment), found in states.items():
        sizes = [valve.cv for _, valve in found if valve.cv is not None]
        drops = [valve.drop_pa for _, valve in found if valve.drop_pa is not None]
        cells = [figure(show, "number", end(sizes, default=None)) for end in (min, max)]
        cells += [figure(show, "difference", end(drops, default=None)) for end in (min, max)]
        reasons = (
            (reason, [case for case, valve in found if valve.cv is None and (valve.drop_pa is None) == is_short])
            for reason, is_short in (("the pump falls short", True), ("wide open", False))
        )
        note = "; ".join(f"{reason} in {', '.join(cases)}" for reason, cases in reasons if cases)
        yield [f"in {segment}" if name in (segment, "control valve") else name, *cells, note]

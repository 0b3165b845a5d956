"""The parts of a datasheet, in order."""

from collections.abc import Iterable, Iterator, Sequence

from pumpcalc.model.results import Warned
from pumpcalc.model.results.datasheet import DatasheetResult
from pumpcalc.model.studies.envelope import Envelope
from pumpcalc.output.report.blocks import Heading
from pumpcalc.output.report.datasheet.assumptions import assumptions
from pumpcalc.output.report.datasheet.conditions import conditions_table
from pumpcalc.output.report.datasheet.rating import kind_of_pump, rating_table
from pumpcalc.output.report.datasheet.valves import valve_blocks
from pumpcalc.output.tables.grid import Column, Grid, pairs
from pumpcalc.output.tables.system_tables import liquid_name
from pumpcalc.units.display import Display

_MOST_WARNINGS = 6
_SMALL_POWER = 100.0  # W; a dosing pump's would be a row of zeros in kW


def datasheet_title(name: str) -> str:
    return f"Pump datasheet: {name}"


def _each_kind_first(warnings: Sequence[Warned]) -> list[Warned]:
    """There is room for only a few, and one that every case repeats must not crowd out the others."""
    codes = [warning.code for warning in warnings]
    return [warnings[at] for at in sorted(range(len(codes)), key=lambda at: codes.index(codes[at]) < at)]


def datasheet_blocks(
    result: DatasheetResult, envelope: Envelope, warnings: Sequence[Warned], show: Display
) -> Iterator[Heading | Grid | str]:
    system = envelope.rated.solution.system
    if max(case.pump.performance.hydraulic_power_w for case in envelope.cases) < _SMALL_POWER:
        show = Display(show.system, {**show.own, "power": "W"})
    names = dict.fromkeys(liquid_name(case.solution.system, show) for case in envelope.cases)
    yield Heading(f"Liquid: {', '.join(filter(None, names)) or 'by its properties'}")
    yield conditions_table(envelope, show)
    yield Heading(f"Pump and motor: {kind_of_pump(envelope, show)}")
    yield rating_table(result, envelope, show)
    yield from valve_blocks(result, envelope, show)
    yield Heading("Warnings")
    warnings = _each_kind_first(warnings)
    told = [(warning.code, warning.message) for warning in warnings[:_MOST_WARNINGS]]
    others = ", ".join(dict.fromkeys(warning.code for warning in warnings[_MOST_WARNINGS:]))
    yield pairs([*told, ("Also", others)]) if warnings else "None."
    yield Heading("Assumptions")
    yield pairs([*assumptions(result, envelope, show), *(("Note", note) for note in system.heading.notes)])


def for_terminal(blocks: Iterable[Heading | Grid | str]) -> Iterator[Grid]:
    """Each heading becomes the title of what follows it."""
    title = ""
    for block in blocks:
        if isinstance(block, Heading):
            title = block.text
            continue
        yield (block if isinstance(block, Grid) else Grid([Column()], [[block]]))._replace(title=title)
        title = ""

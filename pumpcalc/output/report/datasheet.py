"""The one page of conditions that goes to a vendor."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pumpcalc.model.envelope import Case, Envelope, sources_among
from pumpcalc.model.results import DatasheetResult, ValveResult, Warned
from pumpcalc.output.report.blocks import Heading
from pumpcalc.output.tables.answer_tables import motor_words
from pumpcalc.output.tables.case_tables import CaseTable, Service, figure
from pumpcalc.output.tables.grid import Column, Figure, Grid, Rows, numbers, pairs
from pumpcalc.output.tables.pipe_tables import nearest_rating_words
from pumpcalc.output.tables.system_tables import liquid_name, pump_type_words, relative_speed_words
from pumpcalc.physics.constants import HORSEPOWER
from pumpcalc.terms import Style
from pumpcalc.units.display import Display, significant

_MOST_VALVES = _MOST_WARNINGS = 6
_SMALL_POWER = 100.0  # W; a dosing pump's would be a row of zeros in kW


def datasheet_title(name: str) -> str:
    return f"Pump datasheet: {name}"


def datasheet_blocks(
    result: DatasheetResult, envelope: Envelope, warnings: Sequence[Warned], show: Display
) -> Iterator[Heading | Grid | str]:
    system = envelope.rated.solution.system
    if max(case.pump.performance.hydraulic_power_w for case in envelope.cases) < _SMALL_POWER:
        show = Display(show.system, {**show.own, "power": "W"})
    names = dict.fromkeys(liquid_name(case.solution.system, show) for case in envelope.cases)
    yield Heading(f"Liquid: {', '.join(filter(None, names)) or 'by its properties'}")
    yield _conditions(envelope, show)
    yield Heading(f"Pump and motor: {_kind_of_pump(envelope, show)}")
    yield _rating(result, envelope, show)
    if valves := list(_valves(result, envelope, show)):
        yield Heading("Control valves, with this pump")
        drops = (numbers(f"{end} drop", show.unit("difference")) for end in ("Least", "Most"))
        columns = [numbers("Least Cv"), numbers("Most Cv"), *drops]
        yield Grid([Column("Valve"), *columns, Column()], valves[:_MOST_VALVES])
        yield from [f"{len(valves) - _MOST_VALVES} more valves are in --format json."] * (len(valves) > _MOST_VALVES)
    yield Heading("Warnings")
    told = [(warning.code, warning.message) for warning in warnings[:_MOST_WARNINGS]]
    others = ", ".join(dict.fromkeys(warning.code for warning in warnings[_MOST_WARNINGS:]))
    yield pairs([*told, ("Also", others)]) if warnings else "None."
    yield Heading("Assumptions")
    yield pairs([*_assumptions(result, envelope, show), *(("Note", note) for note in system.heading.notes)])


def for_terminal(blocks: Iterable[Heading | Grid | str]) -> Iterator[Grid]:
    """Each heading becomes the title of what follows it."""
    title = ""
    for block in blocks:
        if isinstance(block, Heading):
            title = block.text
            continue
        yield (block if isinstance(block, Grid) else Grid([Column()], [[block]]))._replace(title=title)
        title = ""


def _conditions(envelope: Envelope, show: Display) -> Grid:
    cases = {case.name: case for case in envelope.cases}
    liquid = CaseTable({name: case.solution.system.fluid for name, case in cases.items()}, show)
    liquid.add("Temperature", "temperature", lambda fluid: fluid.temperature)
    liquid.add("Density", "density", lambda fluid: fluid.density)
    liquid.add("Viscosity", "viscosity", lambda fluid: fluid.viscosity)
    liquid.add("Vapour pressure", "absolute", lambda fluid: fluid.vapor_pressure)
    services = {
        name: Service(case.pump.performance, case.pump.duty.flow, case.pump.duty.total, case.pump.duty.required)
        for name, case in cases.items()
    }
    duty, pumps = CaseTable(services, show), CaseTable(cases, show)
    pumps.rows = duty.rows  # the two fill one table
    duty.add_flows()
    if "mass_flow" in show.own:
        pumps.add("Mass flow", "mass_flow", _mass_flow)
    if any(case.pump.pump.in_parallel > 1 for case in envelope.cases):
        pumps.add("Flow of each", "flow", lambda case: case.flow_of_each)
    duty.add_pressures()
    if envelope.rated.pump.pump.is_centrifugal:
        duty.add_heads(envelope.rated.solution.system)
    if any(case.pump.pump.in_series > 1 for case in envelope.cases):
        pumps.add("Head of each", "length", lambda case: case.head_of_each)
    duty.add_npsh()
    duty.add_powers()
    # The motor may be sized on this, and it is where a pump with no control valve really runs.
    whose = ", in all" if any(case.pump.pump.count > 1 for case in envelope.cases) else ""
    pumps.add("Flow running free" + whose, "flow", lambda case: case.pump.performance.operating_flow_m3_s)
    pumps.add("Power running free" + whose, "power", lambda case: case.pump.performance.operating_power_w)
    grid = duty.grid()
    return grid._replace(rows=[*liquid.rows, *grid.rows], strong=[index + len(liquid.rows) for index in grid.strong])


def _mass_flow(case: Case) -> float:
    return float(case.pump.duty.flow * case.solution.system.fluid.density)


def _kind_of_pump(envelope: Envelope, show: Display) -> str:
    pump = envelope.rated.pump.pump
    speed = relative_speed_words(pump, show) if math.isnan(pump.speed) else show("speed", pump.speed)
    words = [pump_type_words(pump), *filter(None, [speed])]
    if not math.isnan(pump.impeller):
        words.append(f"impeller {show('bore', pump.impeller)}")
    if pump.count > 1:
        words.append(f"{pump.count} running in {'series' if pump.in_series > 1 else 'parallel'}")
    return ", ".join(words)


def _row(show: Display, label: str, style: Style, value: float | None, note: str = "") -> list[str]:
    return [label, show.unit(style), figure(show, style, value), note]


def _in_case(envelope: Envelope, name: str | None) -> str:
    return f"in the case {name}" if len(envelope.cases) > 1 else ""


def _rating(result: DatasheetResult, envelope: Envelope, show: Display) -> Grid:
    rated = _rated_point(result, envelope, show)
    rows = [*rated, *_limits(result, envelope, show), _motor(result, envelope, show)]
    strong = [index for index, row in enumerate(rated) if row[0].startswith("Rated")]
    return Grid([Column(), Column(), numbers(""), Column()], rows, strong=[*strong, len(rows) - 1])


def _rated_point(result: DatasheetResult, envelope: Envelope, show: Display) -> list[list[str]]:
    """A vendor quotes one pump, so its figures come first."""
    (pump, duty, performance, _), system = envelope.rated.pump, envelope.rated.solution.system
    basis = "on the pump's own curve" if duty.question == "flow" and pump.curve else ""
    basis = "with its margin" if duty.question == "head" and system.flow_margin != 1 else basis
    of_each = ", of each" if pump.count > 1 else ""
    note = ", ".join(filter(None, [_in_case(envelope, result.rated_case), basis]))
    rows = [_row(show, "Rated flow" + of_each, "flow", result.rated_flow_m3_s / pump.in_parallel, note)]
    if "mass_flow" in show.own:
        rows.append(_row(show, "as a mass flow", "mass_flow", _mass_flow(envelope.rated) / pump.in_parallel))
    margin = "with its margin" if duty.required != duty.total else ""
    if pump.is_centrifugal:
        rows.append(_row(show, "Rated head" + of_each, "length", result.rated_head_m / pump.in_series, margin))
    else:
        rise = Service(performance, duty.flow, duty.total, duty.required).rise
        rows.append(_row(show, "Rated differential" + of_each, "difference", rise and rise / pump.in_series, margin))
    if case := envelope.uncovered:
        note, needed = f"in the case {case.name}, which the rated point does not cover", case.pump.duty
        if pump.is_centrifugal:
            rows.append(_row(show, "Greatest head" + of_each, "length", case.head_of_each, note))
        else:
            rise = Service(case.pump.performance, needed.flow, needed.total, needed.required).rise
            rows.append(
                _row(
                    show,
                    "Greatest differential" + of_each,
                    "difference",
                    rise and rise / case.pump.pump.in_series,
                    note,
                )
            )
    return rows


def _limits(result: DatasheetResult, envelope: Envelope, show: Display) -> Iterator[list[str]]:
    pump = envelope.rated.pump.pump
    unknown = "not known without " + ("fluid.vapor_pressure" if pump.is_placed else "pump.at")
    if result.least_npsh_available_m is None or len(envelope.cases) > 1:
        note = unknown if result.least_npsh_case is None else _in_case(envelope, result.least_npsh_case)
        yield _row(show, "Least NPSH available", "length", result.least_npsh_available_m, note)
    suction = "not known without pump.at" if result.max_suction_pressure_gauge_pa is None else "with no flow"
    yield _row(show, "Maximum suction pressure", "gauge", result.max_suction_pressure_gauge_pa, suction)
    if not pump.is_centrifugal:
        note = "not given" if result.shutoff_pressure_gauge_pa is None else "the setting of its relief valve"
        if any(_discharge_with_margin(case) > case.pump.pump.relief for case in envelope.cases):
            note += ", which is below the discharge pressure"
        yield _row(show, "Relief pressure", "gauge", result.shutoff_pressure_gauge_pa, note)
        return
    source = f"an estimate: {significant(pump.shutoff_ratio)} times the rated head"
    if pump.curve:
        source += ", or the curve carried to no flow if that is more"
    in_series = max(case.pump.pump.in_series for case in envelope.cases)
    label = "Shut-off head" + (f" of the {in_series}" if in_series > 1 else "")
    yield _row(
        show, label, "length", result.shutoff_head_m, "from the curve" if result.shutoff_source == "curve" else source
    )
    note = f"that suction plus that head, at {show('density', envelope.density)}"
    yield _row(show, "Shut-off pressure", "gauge", result.shutoff_pressure_gauge_pa, note)
    first, last = result.max_suction_pressure_gauge_pa, result.shutoff_pressure_gauge_pa
    if in_series > 1 and first is not None and last is not None:
        yield _row(
            show, "Suction of the last pump", "gauge", last - (last - first) / in_series, "its maximum, at shut-off"
        )


def _discharge_with_margin(case: Case) -> float:
    duty, performance = case.pump.duty, case.pump.performance
    margin = max(duty.required - duty.total, 0.0) * case.solution.system.specific_weight
    return float(performance.discharge_pressure_gauge_pa + margin)


def _motor(result: DatasheetResult, envelope: Envelope, show: Display) -> list[str]:
    system, pump = envelope.rated.solution.system, envelope.rated.pump.pump
    unit, size = ("kW", 1e3) if system.motor.standard == "iec" else ("hp", HORSEPOWER)
    rating = None if result.motor_rating_w is None else result.motor_rating_w / size
    words = motor_words(system, pump, envelope.motor, show) or "not known without the pump's efficiency"
    if rating is not None:
        words = ", ".join(
            filter(
                None, [words.split(" ", 2)[2].replace(" each,", ",", 1), _in_case(envelope, envelope.motor_case.name)]
            )
        )
    return [
        "Motor" + ", of each" * any(case.pump.pump.count > 1 for case in envelope.cases),
        unit,
        Figure(significant(rating), rating),
        words,
    ]


def _flowing_valves(result: DatasheetResult, envelope: Envelope) -> Iterator[tuple[Any, ValveResult, bool]]:
    """Each with its case, and whether the file lists it."""
    for case, solved in zip(result.cases, envelope.cases, strict=True):
        flowing = {segment.name for segment in case.segments if segment.flow_m3_s}
        for valve, at_work in zip(case.control_valves, solved.solution.state.grade.control_valves, strict=True):
            if valve.segment in flowing:
                yield case.case, valve, not at_work.is_implied


def _valves(result: DatasheetResult, envelope: Envelope, show: Display) -> Iterator[list[str]]:
    states: dict[tuple[str, str], list[tuple[Any, ValveResult]]] = {}
    for case, valve, is_listed in _flowing_valves(result, envelope):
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


def _assumptions(result: DatasheetResult, envelope: Envelope, show: Display) -> Rows:
    system, state = envelope.rated.solution.system, envelope.rated.pump
    margins = (("flow", system.flow_margin), ("head", system.margin))
    added = [
        f"{show('percent', factor - 1)} on {noun}"
        for noun, factor in margins
        if factor != 1 and state.duty.question == "head"
    ]
    is_estimate = any(case.pump.performance.efficiency_source == "estimate" for case in envelope.cases)
    valves = list(_flowing_valves(result, envelope))
    driven = (
        "the pump's own head"
        if state.pump.gives_head
        else "the rated head at every flow. A real curve rises, and needs less Cv"
    )
    has_valves = state.pump.is_centrifugal and any(is_listed for _, _, is_listed in valves)
    balanced = list(dict.fromkeys(valve.segment for _, valve, is_listed in valves if not is_listed and valve.drop_pa))
    names = ", ".join(balanced) if len(balanced) <= _MOST_VALVES else f"{len(balanced)} segments"
    atmosphere = show("absolute", system.atmosphere)
    damped = [segment.name for segment in system.segments if any(each.is_damper for each in segment.fittings)]
    rating = nearest_rating_words(system, envelope.rated_pressures, show)
    source = "The properties are as given." if system.fluid.source == "given" else f"Properties: {system.fluid.source}."
    return [
        ("Margins", f"The figures include {' and '.join(added)}." if added else "The flow and the head include none."),
        ("Pressures", f"They are as gauges at the pump's elevation would read. The atmosphere is {atmosphere}."),
        ("Suction", _suction_words(envelope)),
        ("Efficiency", "It is an estimate for a centrifugal pump on water. The vendor's replaces it." * is_estimate),
        ("Valves", f"They are sized with {driven}." * has_valves),
        ("Balancing", f"The flow is taken to be throttled in {names}, where no valve is listed." * bool(balanced)),
        ("Dampers", f"The figures rely on a pulsation damper in segment {' and '.join(damped)}." * bool(damped)),
        ("Pipe rating", rating and f"Nearest to its rating, {rating}."),
        ("Liquid", source),
    ]


def _suction_words(envelope: Envelope) -> str:
    system, has_cases = envelope.rated.solution.system, len(envelope.cases) > 1
    states = []
    for source in sources_among(envelope.cases)[:3]:
        usual = "highest" if has_cases else "given"
        state = f"{source.name} at its {usual if source.design_pressure is None else 'design'} pressure"
        states.append(
            state + f" and its {usual if source.high_level is None else 'high'} level" * (source.kind == "tank")
        )
    if sum(not pump.is_off for pump in system.pumps) > 1:
        states.append("any pump before this one at its shut-off; a check valve after this one")
    if states and any(each.regulates == "outlet" for segment in system.segments for each in segment.fittings):
        states.append("no credit for a reducing valve")
    return f"Its maximum is with {'; '.join(states)}." if states else ""

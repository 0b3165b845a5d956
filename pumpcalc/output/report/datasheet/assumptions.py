"""What a datasheet's figures rest on, in sentences."""

from pumpcalc.model.results.datasheet import DatasheetResult
from pumpcalc.model.studies.envelope import Envelope, sources_among
from pumpcalc.output.report.datasheet.valves import MOST_VALVES, flowing_valves
from pumpcalc.output.tables.grid import Rows
from pumpcalc.output.tables.pipe_tables import nearest_rating_words
from pumpcalc.units.display import Display


def assumptions(result: DatasheetResult, envelope: Envelope, show: Display) -> Rows:
    system, state = envelope.rated.solution.system, envelope.rated.pump
    margins = (("flow", system.flow_margin), ("head", system.margin))
    added = [
        f"{show('percent', factor - 1)} on {noun}"
        for noun, factor in margins
        if factor != 1 and state.duty.question == "head"
    ]
    is_estimate = any(case.pump.performance.efficiency_source == "estimate" for case in envelope.cases)
    valves = list(flowing_valves(result, envelope))
    driven = (
        "the pump's own head"
        if state.pump.gives_head
        else "the rated head at every flow. A real curve rises, and needs less Cv"
    )
    has_valves = state.pump.is_centrifugal and any(is_listed for _, _, is_listed in valves)
    balanced = list(dict.fromkeys(valve.segment for _, valve, is_listed in valves if not is_listed and valve.drop_pa))
    names = ", ".join(balanced) if len(balanced) <= MOST_VALVES else f"{len(balanced)} segments"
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
        pressure = "design" if source.design_pressure is not None else "highest" if has_cases else "given"
        level = "highest" if has_cases or source.highest_level != source.level else "given"
        state = f"{source.name} at its {pressure} pressure"
        states.append(f"{state} and its {level} level" if source.kind == "tank" else state)
    if sum(not pump.is_off for pump in system.pumps) > 1:
        states.append("any pump before this one at its shut-off; a check valve after this one")
    if states and any(each.regulates == "outlet" for segment in system.segments for each in segment.fittings):
        states.append("no credit for a reducing valve")
    return f"Its maximum is with {'; '.join(states)}." if states else ""

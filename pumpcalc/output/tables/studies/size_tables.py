"""The standard sizes around the least bore."""

from pumpcalc.model.results.size import SizeResult
from pumpcalc.model.state import Solution
from pumpcalc.output.tables.answer_tables import answer_table
from pumpcalc.output.tables.grid import Column, Grid, numbers, pairs
from pumpcalc.output.tables.pipe_tables import nearest_rating_words
from pumpcalc.terms import Style
from pumpcalc.units.display import MISSING, Display


def size_tables(solution: Solution, result: SizeResult, show: Display) -> list[Grid | str]:
    *tables, answer = (_options if result.sizes else _each_segment)(result, show)
    pump = solution.state.pump
    if result.sizes and result.annual_cost is not None and pump and pump.runs_throttled:
        tables.append(pairs([("", "The cost is that of the given pump, throttled, wherever it meets the duty.")]))
    tables.append(pairs([("Rating", nearest_rating_words(solution.system, solution.state.rated_pressures, show))]))
    if pump and pump.pump.count > 1 and result.sizes:
        tables.append(pairs([("", f"The head and the power are those of the {pump.pump.count} pumps together.")]))
    return [_question(solution, result, show), *tables, answer]


def _options(result: SizeResult, show: Display) -> list[Grid]:
    length = show.unit("length")
    has_shaft = all(size.shaft_power_w is not None for size in result.sizes)
    power = ("Shaft", "shaft_power_w") if has_shaft else ("Hydr.", "hydraulic_power_w")
    measures: list[tuple[Column, Style, str]] = [
        (numbers("Bore", show.unit("bore")), "bore", "diameter_m"),
        (numbers("v", show.unit("velocity")), "velocity", "velocity_m_s"),
        (numbers("Head", length), "length", "required_head_m"),
        (numbers(power[0], show.unit("power")), "power", power[1]),
        (numbers("NPSHa", length), "length", "npsh_available_m"),
        (numbers("Cost", "a year"), "number", "annual_cost"),
    ]
    if any(size.total_head_m < 0 for size in result.sizes):
        measures.insert(3, (numbers("Total", length), "length", "total_head_m"))
    measures = [entry for entry in measures if any(getattr(size, entry[2]) is not None for size in result.sizes)]
    rows = [
        (
            size.pipe,
            *(show.number(style, getattr(size, key), pad=True) for _, style, key in measures),
            "chosen" if size.chosen else "" if size.meets_limits else "fails",
        )
        for size in result.sizes
    ]
    chosen = [index for index, size in enumerate(result.sizes) if size.chosen]
    answer = [
        ("Least bore", show.said("{bore:bore}", bore=result.minimum_diameter_m)),
        ("Greatest bore", show.said("{bore:bore}", bore=result.maximum_diameter_m)),
        ("Pipe", f"{result.chosen_pipe}, bore {show('bore', result.chosen_diameter_m)}"),
    ]
    columns = [Column("Pipe"), *(column for column, _, _ in measures), Column()]
    return [Grid(columns, rows, strong=chosen), answer_table(answer)]


def _question(solution: Solution, result: SizeResult, show: Display) -> Grid:
    limits = (
        show.said("velocity up to {limit:velocity}", limit=result.max_velocity_m_s)
        + (", the usual limit" if solution.has_usual_limit else ""),
        show.said("velocity of at least {limit:velocity}", limit=result.min_velocity_m_s),
        show.said("head up to {limit:length}", limit=result.max_head_m),
    )
    is_all = len(result.sized_segments + result.segments_without_flow) == len(result.segments)
    names = "all" if is_all else ", ".join(result.sized_segments)
    return pairs([("Segments", names), ("Limits", ", ".join(filter(None, limits)))])


def _each_segment(result: SizeResult, show: Display) -> list[Grid]:
    flows, bore = {segment.name: abs(segment.flow_m3_s) for segment in result.segments}, show.unit("bore")
    columns = [Column("Segment"), numbers("Flow", show.unit("flow")), numbers("Least", bore), Column("Pipe")]
    columns += [numbers("Bore", bore), numbers("v", show.unit("velocity"))]
    rows = [
        (
            size.name,
            show.number("flow", flows[size.name], pad=True),
            show.number("bore", size.minimum_diameter_m, pad=True),
            size.chosen_pipe,
            show.number("bore", size.chosen_diameter_m, pad=True),
            show.number("velocity", size.velocity_m_s, 3, pad=True),
        )
        for size in result.segment_sizes
    ]
    rows += [(name, "0", MISSING, "no flow: not sized", MISSING, MISSING) for name in result.segments_without_flow]
    head = show.said(
        "{head:length} at {flow:flow}, in these pipes", head=result.required_head_m or None, flow=result.flow_m3_s
    )
    return [pairs([("Pump head", head)]), Grid(columns, rows, boxed=True)]

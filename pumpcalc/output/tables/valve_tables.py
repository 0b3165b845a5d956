"""The valves that throttle, and the head that is throttled where there is none."""

from collections.abc import Iterator
from typing import NamedTuple

from pumpcalc.model.results import Result, ValveResult
from pumpcalc.model.state import Solution, SolvedState, Valve
from pumpcalc.output.tables.grid import NOISE, Column, Grid, Rows, numbers, shortened
from pumpcalc.units.display import Display, significant


class _Sizes(NamedTuple):
    drop: float | None
    kv: float | None
    cv: float | None


def valve_tables(solution: Solution, result: Result, show: Display, most: int | None = None) -> Iterator[Grid]:
    """Beside a given pump there are two: with just the duty's head, and with the pump's own."""
    state, valves = solution.state, result.control_valves
    as_solved = [_Sizes(each.drop_pa, each.kv, each.cv) for each in valves]
    tables = [("", as_solved, True)]
    if state.pump and any(each.duty_drop_pa is not None for each in valves):
        is_at_duty = state.pump.duty.question == "head"
        at_duty = [_Sizes(each.duty_drop_pa, each.duty_kv, each.duty_cv) for each in valves]
        with_pump = [_Sizes(each.with_pump_drop_pa, each.with_pump_kv, each.with_pump_cv) for each in valves]
        tables = [
            ("With just the duty's head", at_duty, is_at_duty),
            ("With this pump's head", with_pump, not is_at_duty),
        ]
        if _are_alike(at_duty, with_pump):
            tables = [("", as_solved, True)]
    columns = [Column("Valve"), Column("In"), numbers("Flow", show.unit("flow")), numbers("Inlet", show.unit("gauge"))]
    columns += [numbers("Drop", show.unit("difference")), numbers("Kv"), numbers("Cv"), Column()]
    for title, sizes, is_solved in tables:
        listed = zip(state.grade.control_valves, valves, sizes, strict=True)
        grid = Grid(columns, shortened([_row(*each, is_solved, show) for each in listed], most), title)
        yield grid if is_solved else grid.only([0, 1, 4, 5, 6, 7])


def _are_alike(first: list[_Sizes], second: list[_Sizes]) -> bool:
    """Whether two tables would only repeat each other."""
    return all(list(map(significant, a)) == list(map(significant, b)) for a, b in zip(first, second, strict=True))


def _row(valve: Valve, solved: ValveResult, sizes: _Sizes, is_solved: bool, show: Display) -> tuple[str, ...]:
    note = ""
    if sizes.drop is None:
        note = "the pump falls short"
    elif not valve.flow:
        note = "shut"
    elif not sizes.drop:
        note = "wide open"
    elif is_solved and valve.throttle > NOISE and valve.loss:
        note = f"{show('difference', sizes.drop * valve.throttle / (valve.throttle + valve.loss))} of it is surplus"
    return (
        "balancing" if valve.is_implied else solved.name,
        solved.segment,
        show.number("flow", valve.flow, pad=True),
        show.pressure("gauge", solved.inlet_pressure_gauge_pa),
        show.pressure("difference", sizes.drop),
        *(significant(size, 3, pad=True) for size in (sizes.kv, sizes.cv)),
        note,
    )


def throttled_rows(state: SolvedState, show: Display) -> Rows:
    """The surplus that no listed valve takes."""
    graph, surplus, rows = state.graph, state.hydraulics.surplus[:, 0], []
    balanced = {valve.segment for valve in state.grade.valves if valve.is_implied}
    for link in (link for link in (surplus > NOISE).nonzero()[0].tolist() if link not in balanced):
        place = "the pump's discharge" if link >= len(graph.segments) else f"the end of segment {graph.link_name(link)}"
        rows.append(("Throttled", f"{show('length', surplus[link])} of surplus, at {place}"))
    return rows

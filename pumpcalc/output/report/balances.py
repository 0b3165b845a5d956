"""The proof that each junction and each loop balances."""

from collections.abc import Sequence

from pumpcalc.model.charts import Loop
from pumpcalc.model.state import SolvedState
from pumpcalc.output.tables.grid import Column, Grid, numbers
from pumpcalc.units.display import Display


def junctions_table(state: SolvedState, show: Display, most: int) -> Grid:
    """Of more than `most` junctions, only the ten that balance worst are shown."""
    system, flows = state.system, state.flows.flow[:, 0]
    meeting: list[list[tuple[str, float]]] = [[] for _ in system.stations]
    links = [
        (each.name, each.start, each.finish, flow * each.copies)
        for each, flow in zip(system.segments, flows, strict=True)
    ]
    links += [(f"pump {each.pump.name}", *each.pump.ends, each.duty.flow) for each in state.pumps if each.pump.ends]
    for name, start, finish, flow in links:
        meeting[start].append((name, -flow))
        meeting[finish].append((name, flow))
    for index, outflow in enumerate(state.hydraulics.outflow[: len(meeting), 0]):
        meeting[index].append(("outflow", -outflow))

    def side(index: int, sign: int) -> str:
        terms = (f"{show.number('flow', abs(flow), 6)} ({name})" for name, flow in meeting[index] if sign * flow > 0)
        return " + ".join(terms) or "0"

    junctions = (index for index, station in enumerate(system.stations) if station.kind == "junction")
    left = {index: sum(flow for _, flow in meeting[index]) for index in junctions}
    shown = sorted(left, key=lambda index: -abs(left[index]))[:10] if len(left) > most else left
    rows = [(system.stations[i].name, side(i, 1), side(i, -1), show.number("flow", left[i], 2)) for i in shown]
    unit = show.unit("flow")
    columns = [Column("Junction" if shown is left else "The worst ten"), Column("In", unit), Column("Out", unit)]
    return Grid([*columns, numbers("Left", unit)], rows)


def loops_table(loops: Sequence[Loop], show: Display) -> Grid:
    rows = []
    for number, loop in enumerate(loops, 1):
        terms = (
            f"{'−' if loss < 0 else '+'} {show.number('length', abs(loss), 6)} ({name})" for name, loss in loop.steps
        )
        total = round(sum(loss for _, loss in loop.steps), 6)
        rows.append((str(number), " ".join(terms).removeprefix("+ "), show.number("length", total, 2)))
    return Grid([Column("Loop"), Column("Head lost", show.unit("length")), numbers("Sum", show.unit("length"))], rows)

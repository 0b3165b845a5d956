"""Cases side by side, and the one pump that serves them all."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from operator import methodcaller
from typing import Any, NamedTuple, TypeAlias

from pumpcalc.model.results import Result
from pumpcalc.model.results.datasheet import DatasheetResult
from pumpcalc.model.state import Solution
from pumpcalc.model.studies.envelope import Envelope
from pumpcalc.model.system import System
from pumpcalc.output.tables.answer_tables import answer_table, caveats, motor_words, together
from pumpcalc.output.tables.grid import LARGE, Column, Figure, Grid, Rows, numbers, pairs
from pumpcalc.output.tables.pipe_tables import nearest_rating_words
from pumpcalc.output.tables.point_tables import nearest_maximum_words, pressures_by_label
from pumpcalc.terms import Style
from pumpcalc.units.display import MISSING, Display, significant

Columns: TypeAlias = Mapping[str, Result | None]  # by case; None where it has no answer
Measure: TypeAlias = Callable[[Any], float | None]


def figure(show: Display, style: Style, value: float | None) -> Figure:
    """Heads and pressures have fixed decimals, so that they can be subtracted."""
    if value is None or math.isnan(value):
        return Figure(MISSING, None)
    shown = float(show.convert(style, value))
    if style in ("length", "gauge", "absolute", "difference"):
        return Figure(f"{round(shown, show.decimals(style)) + 0.0:.{show.decimals(style)}f}", shown)
    digits = 4 if style in ("flow", "mass_flow", "density") else 3
    return Figure(significant(shown, digits, pad=not isinstance(value, int)), shown)


class Service(NamedTuple):
    """A pump at one duty. `required` is `total` with its margin."""

    result: Any
    flow: float
    total: float | None
    required: float | None

    @property
    def pumps(self) -> int:
        return self.result.pump_count or 1

    @property
    def power_of_each(self) -> float | None:
        return None if (power := _given(self.result.shaft_power_w)) is None else power / self.pumps

    @property
    def rise(self) -> float | None:
        """From flange to flange, with the margin."""
        each = self.result
        whole, suction, discharge = map(
            _given, (each.differential_pressure_pa, each.suction_pressure_gauge_pa, each.discharge_pressure_gauge_pa)
        )
        if not whole or not self.required or suction is None or discharge is None:
            return whole or None
        return discharge - suction + whole * (1 - (self.total or 0.0) / self.required)

    @property
    def velocity_head(self) -> float | None:
        return self.rise and (self.required or 0.0) * (1 - self.rise / self.result.differential_pressure_pa)


def _given(value: float | None) -> float | None:
    return None if value is None or math.isnan(value) else value


class CaseTable:
    """A row a figure, and a column a case."""

    def __init__(self, columns: Mapping[str, Any], show: Display) -> None:
        self.columns, self.show = columns, show
        self.rows: list[list[str]] = []
        self.strong: list[int] = []

    def add(
        self,
        label: str,
        style: Style,
        measure: Measure,
        governs: Callable[..., Any] | None = None,
        *,
        is_optional: bool = False,
    ) -> None:
        """A row that no case has a figure for is left out. No case governs if one lacks it, unless it is optional."""
        values = {name: _given(each and measure(each)) for name, each in self.columns.items()}
        if found := {name: value for name, value in values.items() if value is not None}:
            mark = ""
            is_whole = len(found) == sum(each is not None for each in self.columns.values())
            if governs and (is_whole or is_optional) and max(found.values()) - min(found.values()) > 1e-6:
                mark = f"{'least' if governs is min else 'most'}: {governs(found, key=found.get)}"
            self.strong += [len(self.rows)] * (governs is not None)
            cells = (figure(self.show, style, value) for value in values.values())
            self.rows.append([label, self.show.unit(style), *cells, mark])

    def add_flows(self) -> None:
        """In this and the methods below, each column holds a Service."""
        if self._has_set:
            self.add("Pumps running", "number", lambda each: each.pumps)
        self.add("Flow" + self._in_all, "flow", lambda each: each.flow)

    def add_pressures(self) -> None:
        self.add("Discharge pressure", "gauge", self._discharge)
        self.add("Peak of each stroke", "gauge", lambda each: each.result.peak_discharge_pressure_gauge_pa)
        self.add("Suction pressure", "gauge", lambda each: each.result.suction_pressure_gauge_pa)
        self.add("Differential pressure", "difference", lambda each: each.rise)

    def add_heads(self, system: System) -> None:
        self.add("Head", "length", lambda each: each.required, max)
        if any(each and abs(each.velocity_head or 0) > 0.005 for each in self.columns.values()):
            # A pump that joins two stations may climb from one to the other.
            may_climb = any(pump.ends for pump in system.pumps)
            label = "of which velocity, level" if may_climb else "of which velocity head"
            self.add(label, "length", lambda each: each.velocity_head)

    def add_npsh(self) -> None:
        self.add("NPSH available", "length", lambda each: each.result.npsh_available_m, min)
        self.add("as a pressure", "difference", lambda each: each.result.npsh_available_pa)
        self.add("Suction acceleration head", "length", lambda each: each.result.acceleration_head_m)
        self.add("NPSH required", "length", lambda each: each.result.npsh_required_m)

    def add_powers(self) -> None:
        self.add("Hydraulic power" + self._in_all, "power", lambda each: each.result.hydraulic_power_w)
        self.add("Efficiency", "percent", lambda each: each.result.efficiency)
        governs = None if self._has_set else max
        self.add("Shaft power" + self._in_all, "power", lambda each: each.result.shaft_power_w, governs)
        if self._has_set:
            self.add("Shaft power of each", "power", lambda each: each.power_of_each, max)

    @property
    def _has_set(self) -> bool:
        """Whether some case runs several like pumps."""
        return any(each and each.pumps > 1 for each in self.columns.values())

    @property
    def _in_all(self) -> str:
        return ", in all" if self._has_set else ""

    def _discharge(self, service: Service) -> float | None:
        """The sum of the two figures as they are shown, so that they subtract to the last digit."""
        suction, step = _given(service.result.suction_pressure_gauge_pa), self.show.convert("gauge", 1.0)
        if suction is None or service.rise is None:
            return None
        return float(sum(round(each * step, self.show.decimals("gauge")) for each in (suction, service.rise)) / step)

    def grid(self) -> Grid:
        is_marked = any(row[-1] for row in self.rows)
        columns = [Column(), Column(), *map(numbers, self.columns), Column("Governs" * is_marked)]
        return Grid(columns, self.rows, strong=self.strong, labels=2)


def cases_table(command: str, system: System, columns: Columns, show: Display) -> Grid:
    services = {
        name: each and Service(each, each.flow_m3_s, each.total_head_m, each.required_head_m)
        for name, each in columns.items()
    }
    table = CaseTable(services, show)
    table.add_flows()
    if any(each and each.required for each in services.values()):
        table.add_pressures()
        table.add_heads(system)
        table.add_npsh()
        table.add_powers()
    if command == "head":
        table.add("This pump's head", "length", lambda each: each.result.pump_head_m)
    table.add("Highest velocity", "velocity", lambda each: each.result.highest_velocity_m_s)
    lowest = None if command == "head" else min
    table.add("Lowest delivery", "gauge", lambda each: each.result.lowest_delivery_gauge_pa, min, is_optional=True)
    table.add("Main's pressure", "gauge", lambda each: each.result.residual_pressure_gauge_pa, min)
    table.add("Starts an hour", "number", lambda each: each.result.starts_per_hour, max)
    table.add("Head to restart", "length", lambda each: each.result.restart_head_m, max)
    # Beside a delivery, a lowest pressure of 0 is only a tank's surface.
    if any(each.lowest_pressure_gauge_pa or not each.lowest_delivery_point for each in columns.values() if each):
        table.add("Lowest pressure", "gauge", lambda each: each.result.lowest_pressure_gauge_pa, lowest)
    if any(each and each.lowest_delivery_point for each in columns.values()):
        table.add("Highest pressure", "gauge", lambda each: each.result.highest_pressure_gauge_pa, max)
    if command == "pressure":
        points = CaseTable({name: each and pressures_by_label(each) for name, each in columns.items()}, show)
        labels = dict.fromkeys(label for pressures in points.columns.values() for label in pressures or ())
        for label in labels if len(labels) <= LARGE else ():
            points.add(label, "gauge", methodcaller("get", label))
        table.rows += points.rows
    return table.grid()


def envelope_rows(result: DatasheetResult, envelope: Envelope, show: Display) -> Rows:
    rated = f"{show('length', result.rated_head_m)} at {show('flow', result.rated_flow_m3_s)} ({result.rated_case})"
    rated += together(envelope.rated.pump.pump)
    case, motor, above = envelope.motor_case, envelope.motor, envelope.uncovered
    largest_set = max((each.pump.pump for each in envelope.cases), key=lambda pump: pump.count)
    words = motor_words(case.solution.system, largest_set, motor, show)
    of_each = " from each pump" if envelope.has_set else ""
    short = [each.name for each in envelope.cases if each.pump.performance.spare_head_m < -1e-6]
    return [
        ("Rated head", rated),
        ("Motor", words and f"{words}, in the case {case.name}"),
        (
            "Least NPSH",
            show.said("{head:head} ({name})", head=result.least_npsh_available_m, name=result.least_npsh_case),
        ),
        ("But", f"{above.name} needs {show('length', above.pump.head_of_each)}{of_each}" if above else ""),
        *(
            ("But", f"{each.name} needs {show('flow', each.pump.flow_of_each)}{of_each}")
            for each in envelope.overloaded
        ),
        ("But", f"the pump falls short in {', '.join(short)}" * bool(short)),
    ]


def cases_screen(
    command: str,
    solutions: Sequence[Solution],
    columns: Columns,
    sized: tuple[DatasheetResult, Envelope] | None,
    show: Display,
) -> Sequence[Grid | str]:
    name = next(each.name for each in columns.values() if each)
    failed = pairs([("No answer", ", ".join(case for case, each in columns.items() if each is None))])
    rows = envelope_rows(*sized, show) if sized else []
    rows = rows if command == "head" else [row for row in rows if row[0] == "Motor"]
    hint = pairs([("", "--case NAME shows the working of one.")])
    table = cases_table(command, solutions[0].system, columns, show)
    return [name, table, failed, hint, cases_answer(rows, solutions, columns, show)]


def cases_answer(rows: Rows, solutions: Sequence[Solution], columns: Columns, show: Display) -> Grid:
    """These `rows`, then what is nearest to a rating or a maximum in any case, then the warnings that undo a case."""
    tried = [each for solution in solutions for each in solution.state.rated_pressures_in_case]
    limited = [each for solution in solutions for each in solution.state.station_pressures]
    nearest = [
        ("Rating", nearest_rating_words(solutions[0].system, tried, show)),
        ("Maximum", nearest_maximum_words(limited, show)),
    ]
    return answer_table([*rows, *nearest, *_caveats_by_case(columns)])


def _caveats_by_case(columns: Columns) -> Rows:
    cases: dict[tuple[str, str], list[str]] = defaultdict(list)
    for name, result in columns.items():
        for caveat in caveats(result.warnings) if result else ():
            cases[caveat].append(name)
    return [
        (label, f"{words}, in the case{'s' * (len(names) > 1)} {', '.join(names)}")
        for (label, words), names in cases.items()
    ]

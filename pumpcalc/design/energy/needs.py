"""What the system needs of its pump in each row of the profile. That does not depend on the pump's curve."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pumpcalc.answers.asking import solve
from pumpcalc.design.pumps import is_switched_off, without_pump
from pumpcalc.errors import input_error
from pumpcalc.model.graph import Graph
from pumpcalc.model.operation import Band
from pumpcalc.model.state import Solution
from pumpcalc.model.system import Pump, System
from pumpcalc.physics.arrays import NAN, ONE, Indices, Real, Table, first_known, row, split_as_needed, where
from pumpcalc.physics.roots import false_position
from pumpcalc.reading.requests.named_cases import in_case
from pumpcalc.reading.system.top import read_system
from pumpcalc.solve.grade.state import suction_fall
from pumpcalc.solve.margins import with_flows_scaled
from pumpcalc.solve.pump.choice import pump_to_size

_VALUES_AT_ONCE = 200_000  # rows times segments


class Need(NamedTuple):
    """An entry a row, and NaN where there is no answer.

    `pressure` is the discharge header's, with its velocity head, and `rise` is that over the suction's. Both are in Pa.
    """

    flow: Table
    head: Table
    pressure: Table
    rise: Table
    npsh_available: Table
    suction_fall: Table  # for each metre of spare head


class Service(NamedTuple):
    """The rows of one case in which the pump runs.

    `needs` goes by the number of pumps that run. The `solutions` are with all of them, each for some of these rows.
    """

    system: System
    pump: Pump
    rows: Indices
    asked: Table  # the flow (m³/s) that each row asks for
    headers: tuple[int, int]  # the nodes before and after the pumps, beyond their own pipes
    needs: dict[int, Need]
    solutions: Sequence[tuple[Indices, Solution]]

    @property
    def need(self) -> Need:
        return self.needs[self.pump.in_parallel]


def bands_of(system: System) -> tuple[Band, ...]:
    """With no profile, the file's `hours` are all at its own flow."""
    if not system.operation.profile and np.isnan(system.hours):
        mend = "is missing; add energy: {profile: [{flow: 100 %, hours: 2000}, {flow: 60 %, hours: 4000}]}"
        raise input_error(system.origin.source, mend, key="energy.profile")
    return system.operation.profile or (Band(float(system.hours)),)


def services_of(system: System, bands: Sequence[Band], usual_case: str | None) -> list[Service]:
    """A row that names no case is in the usual one. One with no flow, or with the pump off, is in none of them."""
    document, by_case = system.origin.document, dict[str | None, list[int]]()
    for index, band in enumerate(bands):
        if band.flow > 0:
            by_case.setdefault(band.case or usual_case, []).append(index)
    services = []
    for case, rows in by_case.items():
        own = system if case == document.case else read_system(in_case(document, case))
        if not is_switched_off(own):
            services.append(service_of(own, np.array(rows), [bands[index] for index in rows]))
    return services


def service_of(system: System, rows: Indices, bands: Sequence[Band]) -> Service:
    index = pump_to_size(system)
    bare = replace(without_pump(system, index), margin=ONE, flow_margin=ONE)
    is_share = np.array([band.measure == "share" for band in bands])
    given = np.array([band.flow / (system.fluid.density if band.measure == "mass" else 1) for band in bands])
    if not is_share.any() and not _has_given_flow(bare):
        bare = replace(bare, flow=given.max())
    usual = bare.flow if bare.flow is not None else _solved(bare).result.flow_m3_s
    if not (is_share.all() or usual > 0):
        raise input_error(system.origin.source, "the pump's flow is 0, so no row can be scaled from it", key="flow")
    asked, factors = np.where(is_share, given * usual, given), np.where(is_share, given, given / usual)
    if bare.flow is None and not is_share.all():
        factors[~is_share] = _factors_for(bare, factors[~is_share], asked[~is_share])

    own_pipes = [place for place, each in enumerate(system.segments) if index in each.of_pumps]
    solutions, most = list(_scaled(bare, factors)), system.pumps[index].in_parallel
    headers = _headers(solutions[0][1].state.graph, index, own_pipes)
    needs = {most: _need(solutions, len(rows), headers)}
    for count in range(1, most):
        fewer = _scaled(_with_count(bare, index, count, own_pipes), factors) if own_pipes else None
        needs[count] = _need(list(fewer), len(rows), headers) if fewer else needs[most]
    return Service(system, system.pumps[index], rows, asked, headers, needs, solutions)


def _has_given_flow(system: System) -> bool:
    has_outflow = any(station.demand is not None or station.emitter for station in system.stations)
    return system.flow is not None or has_outflow or any(each.fixed_flow is not None for each in system.segments)


def _solved(system: System) -> Solution:
    return solve(system, "head", find=false_position)


def _scaled(system: System, factors: Table) -> Iterator[tuple[Indices, Solution]]:
    def attempt(rows: Indices) -> tuple[Indices, Solution]:
        return rows, _solved(with_flows_scaled(system, factors[rows]))

    parts = -(-len(factors) * len(system.segments) // _VALUES_AT_ONCE)
    for rows in np.array_split(np.arange(len(factors)), min(parts, len(factors))):
        yield from split_as_needed(attempt, rows)


def _column(solutions: Sequence[tuple[Indices, Solution]], size: int, figure: Callable[[Solution], Real]) -> Table:
    column = np.full(size, np.nan)
    for rows, solution in solutions:
        values = figure(solution)
        for failure in solution.findings.failures:
            values = where(failure.where, NAN, values)
        column[rows] = values
    return column


def _factors_for(system: System, factors: Table, flows: Table) -> Table:
    """Where some of the pump's flow follows the pressure, as in a bypass, it is not in proportion to the given ones."""

    def excess(trial: Table) -> Table:
        solutions = list(_scaled(system, np.broadcast_to(trial, flows.shape)))
        return _column(solutions, len(flows), lambda solution: solution.result.flow_m3_s) / flows - 1

    if not (abs(first := excess(factors)) > 1e-9).any():
        return factors
    other_end = factors * np.where(first > 0, 1e-6, 2.0)
    return np.array(first_known(false_position(excess, factors, other_end), factors))


def _need(solutions: Sequence[tuple[Indices, Solution]], size: int, headers: tuple[int, int]) -> Need:
    def above(solution: Solution, datum: Real) -> Real:
        return (row(solution.state.hydraulics.energy, headers[1]) - datum) * solution.system.specific_weight

    return Need(
        flow=_column(solutions, size, lambda solution: solution.result.flow_m3_s),
        head=_column(solutions, size, lambda solution: solution.result.total_head_m),
        pressure=_column(solutions, size, lambda each: above(each, row(each.state.graph.elevation, headers[1]))),
        rise=_column(solutions, size, lambda each: above(each, row(each.state.hydraulics.energy, headers[0]))),
        npsh_available=_column(solutions, size, lambda solution: solution.result.npsh_available_m),
        suction_fall=_column(solutions, size, lambda solution: suction_fall(solution.state)),
    )


def _with_count(system: System, index: int, count: int, own_pipes: Sequence[int]) -> System:
    pumps, segments = list(system.pumps), list(system.segments)
    for place in own_pipes:
        segments[place] = segments[place]._replace(copies=segments[place].copies // pumps[index].in_parallel * count)
    pumps[index] = replace(pumps[index], in_parallel=count)
    return replace(system, pumps=tuple(pumps), segments=tuple(segments))


def _headers(graph: Graph, index: int, own_pipes: Sequence[int]) -> tuple[int, int]:
    """The nodes at which the pumps' own pipes part, and at which they have joined again."""
    suction, discharge = graph.pump_nodes(index)
    ends = [(int(graph.from_node[each]), int(graph.to_node[each])) for each in own_pipes]
    onward, back = dict(ends), {finish: start for start, finish in ends}
    while suction in back:
        suction = back.pop(suction)
    while discharge in onward:
        discharge = onward.pop(discharge)
    return suction, discharge

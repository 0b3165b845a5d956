"""Puts a question to the solver that suits the system, and gives its answer or raises its failure."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from pumpcalc.answers.plain import plain_result, warnings_of, worded
from pumpcalc.catalog.pipes.series import USUAL_SERIES, sizes_of
from pumpcalc.errors import BAD_INPUT, Fault, InputError, NoAnswerError
from pumpcalc.findings import Code
from pumpcalc.model.network import Solved
from pumpcalc.model.results import Warned
from pumpcalc.model.screens import StudyResult, Surge, Transfer
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import ONE
from pumpcalc.physics.roots import RootFinder, brent
from pumpcalc.reading.requests import questions
from pumpcalc.solve.flow import solve_flow
from pumpcalc.solve.head import solve_head
from pumpcalc.solve.line.balance import unknown_ends
from pumpcalc.solve.margins import with_flow_margin
from pumpcalc.solve.pipes.bores import Limits
from pumpcalc.solve.pipes.law import USUAL_VELOCITY
from pumpcalc.solve.power import solve_power
from pumpcalc.solve.pressure import solve_pressure
from pumpcalc.terms import Question, UnitSystem
from pumpcalc.units.display import Display


class Answer(NamedTuple):
    """`result` words its warnings in SI, as JSON does. `warnings` and `display` are for people."""

    result: Any
    warnings: tuple[Warned, ...]
    display: Display
    solution: Solved | None = None
    working: Surge | Transfer | None = None


def solve(system: System, question: Question, at: Iterable[Any] = (), find: RootFinder = brent) -> Solved:
    system = with_flow_margin(system) if question == "head" else replace(system, flow_margin=ONE)
    if system.is_network:
        from pumpcalc.solve.network.solution import solve_network

        return solve_network(system, question, questions.read_places(system, at))
    if question == "pressure":
        return solve_pressure(system, questions.read_places(system, at), find)
    return solve_head(system) if question == "head" else solve_flow(system, find)


def natural_question(system: System) -> Question:
    """What a file asks by itself, for a plot or a report."""
    if system.is_network:
        # --pump alone says which pump to show, and asks for no head.
        runs_free = system.flow is None and all(pump.gives_head or pump.is_off for pump in system.pumps)
        return "flow" if runs_free else "head"
    if unknown_ends(system):
        return "pressure"
    return "flow" if system.flow is None else "head"


def export_question(system: System) -> Question:
    """EPANET finds the flow, so a pump with its own head or curve, or a line that needs none, runs free."""
    if system.is_network:
        return "flow" if all(pump.gives_head or pump.is_off for pump in system.pumps) else "head"
    question = natural_question(system)
    runs_free = question == "head" and (system.pump.gives_head or solve_head(system).result.total_head_m < 0)
    return "flow" if runs_free else question


def solve_sizes(
    system: System, segments: Iterable[str | int], max_velocity: Any, max_head: Any, min_velocity: Any
) -> Solved:
    from pumpcalc.solve.size import solve_size

    system = with_flow_margin(system)
    velocity, head, least = given = questions.read_limits(system, max_velocity, max_head, min_velocity)
    sized, usual = questions.read_segment_choice(system, segments), given == (None, None, None)
    limits = Limits(USUAL_VELOCITY if usual else velocity, head, usual, least)
    if system.is_network:
        from pumpcalc.solve.network.size import size_network

        pipes = ((index, system.segments[index].pipe) for index in sorted(sized))
        return size_network(system, {i: sizes_of((pipe and pipe.series) or USUAL_SERIES) for i, pipe in pipes}, limits)
    by_length = sorted((system.segments[index] for index in sorted(sized)), key=lambda segment: -segment.length)
    own_series = [*dict.fromkeys(segment.pipe.series for segment in by_length if segment.pipe and segment.pipe.series)]
    series = own_series[0] if own_series else USUAL_SERIES
    solution = solve_size(system, sized, sizes_of(series), limits)
    template = "The segments are of {all}, and are all sized in {series}. Name one with --segment to keep its own."
    solution.findings.warn(
        Code.MIXED_SERIES, len(own_series) > 1, template, all=" and ".join(own_series), series=series
    )
    return solution


def display_of(system: System, units: UnitSystem | None) -> Display:
    return Display(units) if units else Display(system.units, system.own_units)


def answer(solution: Solved | StudyResult, units: UnitSystem | None = None) -> Answer:
    """Raises InputError or NoAnswerError if the solution failed."""
    system = solution.system
    display = display_of(system, units)
    for failure in solution.findings.failures[:1]:
        if failure.code == BAD_INPUT:
            line = system.origin.lines.get(failure.key)
            raise InputError([Fault(system.origin.source, line, failure.key, worded(failure, display))])
        raise NoAnswerError(worded(failure, display))
    found = solution.findings.warnings
    result = replace(plain_result(solution.result, found, file=system.origin.source), case=system.origin.document.case)
    if isinstance(solution, StudyResult):
        return Answer(result, warnings_of(found, display), display, working=solution.working)
    return Answer(result, warnings_of(found, display), display, solution)


def idle_margin(found: Answer) -> str:
    """Says so where a margin on the head was given, and has no head to act on."""
    solution = found.solution
    if not solution or solution.question != "head" or solution.system.margin == 1 or found.result.required_head_m:
        return ""
    return "margin multiplies the pump's head, so it adds nothing where none is needed. margin: {flow: 10 %} would."


def answer_power(options: Mapping[str, str | None], units: UnitSystem | None) -> Answer:
    duty = questions.read_duty(options)
    result = solve_power(duty.flow, duty.head, duty.density, duty.efficiency, duty.findings)
    display, found = Display(units or duty.units), duty.findings.warnings
    return Answer(plain_result(result, found), warnings_of(found, display), display)

"""Puts a question to the solver, and gives its answer or raises its failure."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pumpcalc import solve as solver
from pumpcalc.answers.plain import plain_result, warnings_of, worded
from pumpcalc.errors import BAD_INPUT, Fault, InputError, NoAnswerError
from pumpcalc.findings import Findings
from pumpcalc.model.results import Warned
from pumpcalc.model.state import Solution
from pumpcalc.model.studies import StudyResult, StudyWorking
from pumpcalc.model.system import Inputs, System
from pumpcalc.physics.arrays import ONE
from pumpcalc.physics.roots import RootFinder, brent
from pumpcalc.solve.margins import with_flow_margin
from pumpcalc.terms import Question, UnitSystem
from pumpcalc.units.display import Display


class Answer(NamedTuple):
    """`result` words its warnings in SI, as JSON does. `warnings` and `display` are for people."""

    result: Any
    warnings: tuple[Warned, ...]
    display: Display
    solution: Solution | None = None
    working: "StudyWorking | None" = None
    inputs: Inputs = Inputs()  # of a study; what its plot may not overwrite


class Outcome(NamedTuple):
    """Of one file or case among several. Its `status` is ok, or else says why it has no answer."""

    source: str
    case: str | None
    answer: Answer | None
    status: str


def solve(system: System, question: Question, at: Sequence[Any] = (), find: RootFinder = brent) -> Solution:
    """Only `head` takes the margin on the flow."""
    system = with_flow_margin(system) if question == "head" else replace(system, flow_margin=ONE)
    if not at:
        return solver.solve(system, question, find=find)
    from pumpcalc.reading.requests.places import read_places

    return solver.solve(system, question, read_places(system, at), find)


def natural_question(system: System) -> Question:
    """What a file asks by itself, for a plot or a report."""
    return solver.kernel_for(system).own_question(system)


@np.errstate(all="ignore")
def export_question(system: System) -> Question:
    """EPANET finds the flow, so pumps with their own heads or curves run free, and so does a flow that needs none."""
    if (question := natural_question(system)) != "head":
        return question
    if all(pump.gives_head or pump.is_off for pump in system.pumps):
        return "flow"
    return "flow" if system.flow is not None and solver.kernel_for(system).needed_head(system) < 0 else "head"


def display_of(system: System, units: UnitSystem | None) -> Display:
    return Display(units) if units else Display(system.units, system.own_units)


def raise_failure(system: System, findings: Findings, units: UnitSystem | None) -> None:
    """Raises InputError or NoAnswerError if the findings hold a failure."""
    display = display_of(system, units)
    for failure in findings.failures[:1]:
        if failure.code == BAD_INPUT:
            line = system.origin.lines.get(failure.key)
            raise InputError([Fault(system.origin.source, line, failure.key, worded(failure, display))])
        raise NoAnswerError(worded(failure, display))


def answer(solution: Solution | StudyResult, units: UnitSystem | None = None) -> Answer:
    """Raises InputError or NoAnswerError if the solution failed."""
    system, found = solution.system, solution.findings.warnings
    raise_failure(system, solution.findings, units)
    display = display_of(system, units)
    result = plain_result(solution.result, found, file=system.origin.source, case=system.origin.document.case)
    if isinstance(solution, StudyResult):
        return Answer(
            result, warnings_of(found, display), display, None, solution.working, system.origin.document.inputs
        )
    return Answer(result, warnings_of(found, display), display, solution)


def idle_margin(found: Answer) -> str:
    """Says so where a margin on the head was given, and has no head to act on."""
    solution = found.solution
    if not solution or solution.question != "head" or solution.system.margin == 1 or found.result.required_head_m:
        return ""
    return "margin multiplies the pump's head, so it adds nothing where none is needed. margin: {flow: 10 %} would."

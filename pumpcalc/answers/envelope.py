"""Answers for all of a file's cases, and for the one pump that serves them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from pumpcalc.answers.asking import Answer, answer, natural_question, solve
from pumpcalc.answers.plain import plain_result, warnings_of
from pumpcalc.errors import NoAnswerError, input_error
from pumpcalc.model.results import Result, Warned
from pumpcalc.model.results.datasheet import DatasheetResult
from pumpcalc.model.state import Solution
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.studies.envelope import Case, Envelope
from pumpcalc.model.system import System
from pumpcalc.terms import Question, UnitSystem
from pumpcalc.units.display import Display

ONLY_CASE = "rated"


class PumpSpecification(NamedTuple):
    """`result` and `warnings` are as in an Answer."""

    result: DatasheetResult
    warnings: tuple[Warned, ...]
    display: Display
    envelope: Envelope


def answer_each(
    systems: Sequence[System],
    question: Question | None,
    units: UnitSystem | None,
    own_question: Callable[[System], Question] = natural_question,
) -> list[Answer]:
    """With no question, each answers its own."""
    return answer_cases(systems, lambda system: solve(system, question or own_question(system)), units)


def answer_cases(
    systems: Sequence[System], solver: Callable[[System], Solution | StudyResult], units: UnitSystem | None
) -> list[Answer]:
    """A case with no answer stops all, and is named."""
    answers = []
    for system in systems:
        try:
            answers.append(answer(solver(system), units))
        except NoAnswerError as error:
            case = system.origin.document.case
            raise NoAnswerError(f"{case}: {error}" if case else str(error)) from None
    return answers


def governing(answers: Sequence[Answer]) -> Answer:
    """The case of the greatest head; or, where the flow is what is found, of the greatest flow."""

    def severity(found: Answer) -> tuple[float, float]:
        head, flow = found.result.required_head_m or 0.0, found.result.flow_m3_s
        return (flow, head) if found.solution and found.solution.question == "flow" else (head, flow)

    return max(answers, key=severity)


def pump_cases(answers: Sequence[Answer]) -> list[Case]:
    """Empty unless every case has one pump, and some case needs it."""
    cases = []
    for found in answers:
        if found.solution is None or (pump := found.solution.state.chosen_pump) is None:
            return []
        cases.append(Case(found.result.case or ONLY_CASE, found.solution, found.solution.state.pumps[pump]))
    return cases if any(case.needs_pump for case in cases) else []


def one_pump(answers: Sequence[Answer]) -> PumpSpecification | None:
    """None unless every case has one pump, and some case needs it."""
    from pumpcalc.studies.datasheet import solve_envelope

    if not (cases := pump_cases(answers)):
        return None
    envelope = solve_envelope(cases)
    display = next(found.display for found in answers if found.solution is envelope.rated.solution)
    own = envelope.findings.warnings
    results = tuple(
        replace(plain_result(result, ()), file=found.result.file, case=case.name, warnings=found.result.warnings)
        for result, found, case in zip(envelope.result.cases, answers, cases, strict=True)
    )
    result = plain_result(replace(envelope.result, cases=()), own, file=answers[0].result.file)
    result = replace(result, cases=results, warnings=result.warnings + told_once([each.result for each in answers]))
    return PumpSpecification(result, warnings_of(own, display) + warnings_told_once(answers), display, envelope)


def warnings_told_once(answers: Sequence[Answer]) -> tuple[Warned, ...]:
    return told_once([replace(found.result, warnings=found.warnings) for found in answers])


def told_once(results: Sequence[Result]) -> tuple[Warned, ...]:
    """Each warning starts with its cases, unless all have it."""
    cases: dict[Warned, list[str]] = {}
    for result in results:
        for warning in dict.fromkeys(result.warnings):
            cases.setdefault(warning, []).append(result.case or "")
    return tuple(
        warning if len(names) == len(results) else Warned(warning.code, f"{', '.join(names)}: {warning.message}")
        for warning, names in cases.items()
    )


def _duty_question(system: System) -> Question:
    """Fixed flows, or demands with a margin, are a duty that a pump's own curve must not replace."""
    has_margin = system.margin != 1 or system.flow_margin != 1
    has_duty = any(each.fixed_flow for each in system.segments) or (
        has_margin and any(each.demand for each in system.stations)
    )
    return "head" if has_duty and system.sized_pump is not None else natural_question(system)


def answer_datasheet(systems: Sequence[System], units: UnitSystem | None = None) -> PumpSpecification:
    answers = answer_each(systems, None, units, _duty_question)
    if specification := one_pump(answers):
        return specification
    running = [pump.name for pump in systems[0].pumps if not pump.is_off]
    if len(running) > 1 and systems[0].origin.document.sized_pump is None:
        mend = f"a datasheet is for one pump; name it, as in --pump {running[0]}"
        raise input_error(systems[0].origin.source, mend, key="pumps")
    if any(pump.duty.is_dead_headed for each in answers if each.solution for pump in each.solution.state.pumps):
        raise NoAnswerError("The pump passes nothing, so there is no datasheet. See pumpcalc flow for the reason.")
    raise NoAnswerError("No pump is needed here, so there is no datasheet. See pumpcalc flow, or give a flow.")

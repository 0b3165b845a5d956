"""Sweeps one input until a figure meets its target, and gives the question's answer there."""

from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np

from pumpcalc.answers.asking import answer, display_of, raise_failure, solve
from pumpcalc.batch.sweep import Sweep, check_question
from pumpcalc.design.goal_seek.goal import Goal, read_goal
from pumpcalc.design.goal_seek.search import CLOSE, Scan, Span, across, outward, search
from pumpcalc.errors import BAD_INPUT, InputError, NoAnswerError, in_a_phrase
from pumpcalc.model.results.solved import Solved, SolvedResult
from pumpcalc.model.state import Solution
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Table, known
from pumpcalc.reading.requests.overrides import with_settings
from pumpcalc.reading.requests.unknowns import SOURCE, Unknown, read_unknown
from pumpcalc.reading.requests.variations import axis_of_numbers
from pumpcalc.reading.system.top import read_system
from pumpcalc.terms import Question, UnitSystem
from pumpcalc.warning_codes import Code

_LARGE = 500  # segments; each value then takes long enough that the scan is thinned
_MOST_NAMED = 4


class Trials:
    """Answers the question with the unknown at any value, in SI."""

    def __init__(self, system: System, question: Question, unknown: Unknown, at: Sequence[Any]) -> None:
        self.document, self.question, self.unknown, self.at = system.origin.document, question, unknown, at

    def solved(self, text: str) -> Solution:
        """Just as `--set` gives it."""
        document = with_settings(self.document, [f"{self.unknown.target.typed}={text}"], SOURCE)
        return solve(read_system(document), self.question, self.at)

    def figures(self, goal: Goal, values: Table) -> Table:
        """NaN where there is no answer, or the figure does not apply."""
        unknown = self.unknown
        axis = axis_of_numbers(SOURCE, unknown.target, unknown.unit.from_si(values), unknown.unit_text)
        columns = [
            chunk.column(goal.figure) for chunk in Sweep(self.document, self.question, [axis], at=self.at).chunks()
        ]
        return np.concatenate([np.full(len(each), np.nan) if each.dtype == object else each for each in columns])

    def failure_at(self, value: float, units: UnitSystem | None) -> str:
        """Why there is no answer; or nothing, if there is one."""
        try:
            answer(self.solved(self.unknown.text(value, 12)), units)
        except InputError as error:
            return "; ".join(fault.message for fault in error.faults) + "."
        except NoAnswerError as error:
            return str(error)
        return ""


@np.errstate(all="ignore")
def seek_goal(
    system: System, question: Question, spec: str, target: Any, at: Sequence[Any] = (), units: UnitSystem | None = None
) -> Solution:
    """`spec` and `target` are those of `--for` and `--target`. Raises NoAnswerError if no value meets the target."""
    check_question("solve", question, at)
    unknown = read_unknown(system, spec, display_of(system, None))
    trials = Trials(system, question, unknown, at)
    first = trials.solved(unknown.text(unknown.start, 12))
    if any(failure.code == BAD_INPUT for failure in first.findings.failures[:1]):
        raise_failure(system, first.findings, units)
    goal = read_goal(target, first.result)

    def miss(values: Table) -> Table:
        return (trials.figures(goal, values) - goal.value) / goal.size

    size, thinning = abs(unknown.start) or unknown.usual, 4 if len(system.segments) > _LARGE else 1
    rings = list(outward(unknown.start, size, unknown.low, unknown.high, thinning))
    if unknown.has_range:
        rings = [np.union1d(rings[0], across(unknown.low, unknown.high, thinning))]
    scan = search(miss, rings, unknown.start, size)
    if not (spans := scan.solutions()):
        raise NoAnswerError(_why_not(trials, goal, scan, units))
    text, solution = _settled(trials, _texts(trials, goal, spans[0].best))
    _warn_of_others(solution, unknown, spans)
    solved = Solved(unknown.target.typed, unknown.value_of(text), text)
    return solution._replace(result=SolvedResult(**vars(solution.result), solved=solved))


def _settled(trials: Trials, texts: Sequence[str]) -> tuple[str, Solution]:
    """The first text whose rounding raises no warning, as it would by just passing a limit that was the target."""
    exact = trials.solved(texts[-1])
    for text in texts[:-1]:
        found = (solution := trials.solved(text)).findings
        if not found.failures and len(found.warnings) <= len(exact.findings.warnings):
            return text, solution
    return texts[-1], exact


def _texts(trials: Trials, goal: Goal, value: float, fewest: int = 7) -> list[str]:
    """The roundings of a value that keep its figure, the shortest first. At the edge of a step, only one way does."""
    unknown, texts = trials.unknown, []
    for digits in (fewest, 9, 12):
        number = unknown.unit.from_si(value)
        step = 10.0 ** (np.floor(np.log10(abs(number))) - digits + 1) if number else 0.0
        texts += [unknown.text(unknown.unit.to_si(number + each), digits) for each in (0.0, -step, step)]
    texts.append(unknown.text(value, 17))
    values = np.array([unknown.value_of(text) for text in texts])
    *figures, own = trials.figures(goal, values)
    keeps = abs(np.array(figures) - own) <= max(goal.size, abs(own)) * max(CLOSE, 10.0 ** (1 - fewest))
    keeps &= (values[:-1] >= unknown.low) & (values[:-1] <= unknown.high)
    return [*compress(texts, keeps), texts[-1]]


def _warn_of_others(solution: Solution, unknown: Unknown, spans: Sequence[Span]) -> None:
    others = [
        unknown.text(span.best, 5)
        if span.low == span.high
        else f"any from {unknown.text(span.low, 5)} to {unknown.text(span.high, 5)}"
        for span in (spans if spans[0].low != spans[0].high else spans[1:])
    ]
    solution.findings.warn(
        Code.SEVERAL_SOLUTIONS,
        bool(others),
        "Other values of {path} also meet the target: {others}. The nearest to the file's is given.",
        path=unknown.target.typed,
        others=in_a_phrase(others[:_MOST_NAMED] + ["more"] * (len(others) > _MOST_NAMED)),
    )


def _why_not(trials: Trials, goal: Goal, scan: Scan, units: UnitSystem | None) -> str:
    unknown, path = trials.unknown, trials.unknown.target.typed
    within = f" from {unknown.text(unknown.low)} to {unknown.text(unknown.high)}" if unknown.has_range else ""
    figures = goal.value + scan.misses * goal.size
    if not known(figures).any():
        tried = float(np.clip(unknown.start, unknown.low, unknown.high))
        if failure := trials.failure_at(tried, units):
            return f"No value of {path}{within} has an answer. At {unknown.text(tried)}: {failure}"
        return f"{goal.key} does not apply here, at any value of {path}{within}."
    opening = f"No value of {path}{within} makes {goal.key} {goal.shown(goal.value)}."
    place = scan.closest()
    if np.nanmax(scan.misses) - np.nanmin(scan.misses) <= CLOSE * max(abs(scan.misses[place]), 1):
        return f"{opening} It is {goal.shown(figures[place])} at every value that has an answer."
    for before in scan.steps()[:1]:
        opening += f" It steps from {goal.shown(figures[before])} to {goal.shown(figures[before + 1])}."
        place = before + int(abs(scan.misses[before + 1]) < abs(scan.misses[before]))
    text = _texts(trials, goal, scan.inputs[place], fewest=5)[0]
    words = f"{opening} The nearest is {goal.shown(figures[place])}, at {text}."
    if (beyond := scan.gap_beside(place)) is None:
        return words
    failure = trials.failure_at(beyond, units)
    return f"{words} At {unknown.text(beyond, 5)}" + (f": {failure}" if failure else ", the figure does not apply.")

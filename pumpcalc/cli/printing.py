"""Answers for one file or several, in the format that was asked for."""

import sys
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, get_args

from pumpcalc.answers.asking import Answer, answer, answer_power, idle_margin, solve
from pumpcalc.answers.envelope import one_pump
from pumpcalc.answers.lookup import read_getter
from pumpcalc.cli.getting import print_bare, print_for_programs
from pumpcalc.cli.loading import load
from pumpcalc.cli.options import DEFAULT_FILE, Changes, Showing
from pumpcalc.cli.status import say, say_error, say_warnings, status_of, worst
from pumpcalc.errors import PumpcalcError
from pumpcalc.model.results import SolvedResult
from pumpcalc.model.state import Solution
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.system import System
from pumpcalc.output import records
from pumpcalc.output.console import as_data
from pumpcalc.output.json_text import as_json, failed_record
from pumpcalc.reading.syntax.text import source_name
from pumpcalc.terms import Question
from pumpcalc.units.display import Display


class Outcome(NamedTuple):
    source: str
    case: str | None
    answer: Answer | None
    status: str


def ask(question: Question, paths: Sequence[str], changes: Changes, showing: Showing, at: Sequence[str] = ()) -> int:
    return answer_files(question, paths, changes, showing, lambda system: solve(system, question, at), at)


def answer_files(
    command: str,
    paths: Sequence[str],
    changes: Changes,
    showing: Showing,
    solver: Callable[[System], Solution | StudyResult],
    at: Sequence[str] = (),
    load: Callable[[str, Changes, str], list[System]] = load,
) -> int:
    """A bad file or case does not stop the others, and keeps its place among them."""
    printer = _Printer(command, showing, has_files=len(paths) > 1)
    for path in paths or (DEFAULT_FILE,):
        try:
            systems = load(path, changes, command)
        except PumpcalcError as error:
            printer.failed(error, source_name(path), None)
            continue
        printer.is_several |= len(systems) > 1
        for system in systems:
            try:
                printer.answered(answer(solver(system), showing.units))
            except PumpcalcError as error:
                printer.failed(error, source_name(path), system.origin.document.case)
    printer.finish(by_point=bool(at))
    return worst(printer.codes)


class _Printer:
    """Bare numbers and JSON go out at once. Tables and CSV of several answers wait for the last."""

    def __init__(self, command: str, showing: Showing, *, has_files: bool) -> None:
        self.command, self.showing, self.has_files, self.is_several = command, showing, has_files, has_files
        self.getters = [read_getter(text) for text in showing.get]
        self.codes: list[int] = []
        self.outcomes: list[Outcome] = []
        if self.getters or showing.format in ("csv", "json"):
            as_data(sys.stdout)

    def answered(self, found: Answer) -> None:
        result = found.result
        if self.getters:
            print_bare(result, self.getters)
        elif self.showing.format == "json":
            print(as_json(result, indent=None if self.is_several else 2))
        elif self.is_several:
            kept = found._replace(solution=None) if self.has_files else found
            self.outcomes.append(Outcome(result.file, result.case, kept, "ok"))
        else:
            _print_one(self.command, found, self.showing)
        if self.command in ("head", "size") and (note := idle_margin(found)):
            say(f"note: {note}")
        labels = [result.file] * self.has_files + [result.case] * self.is_several
        self.codes.append(say_warnings(found.warnings, self.showing.strict, ": ".join(filter(None, labels))))

    def failed(self, error: PumpcalcError, source: str, case: str | None) -> None:
        self.codes.append(say_error(error, f"{source}: {case}" if case else source))
        if self.is_several and self.getters:
            print()
        elif self.is_several and self.showing.format == "json":
            print(as_json(failed_record(source, case, status_of(error))))
        elif self.is_several:
            self.outcomes.append(Outcome(source, case, None, status_of(error)))

    def finish(self, *, by_point: bool) -> None:
        answers = [outcome.answer for outcome in self.outcomes if outcome.answer]
        # Where each case has an input of its own, they are no longer one system for one pump to serve.
        is_one_system = answers and not self.has_files and not isinstance(answers[0].result, SolvedResult)
        if is_one_system and self.showing.format != "csv" and self.command in get_args(Question):
            from pumpcalc.output.tables import case_tables, terminal

            specification = one_pump(answers) if len(answers) == len(self.outcomes) else None
            columns = {each.case or "": each.answer and each.answer.result for each in self.outcomes}
            sized = specification and (specification.result, specification.envelope)
            solutions, show = (
                [each.solution for each in answers if each.solution],
                (specification or answers[0]).display,
            )
            terminal.show(case_tables.cases_screen(self.command, solutions, columns, sized, show), sys.stdout)
        elif self.outcomes:
            _print_several(self.command, self.outcomes, self.showing, by_point=by_point)


def answer_duty(duty: Mapping[str, str | None], showing: Showing) -> int:
    found = answer_power(duty, showing.units)
    if not print_for_programs(found.result, showing):
        from pumpcalc.output.tables import answer_tables, terminal

        given = bool(duty["density"] or duty["sg"])
        terminal.show(answer_tables.power_tables(found.result, found.display, density_given=given), sys.stdout)
    return say_warnings(found.warnings, showing.strict)


def print_study(study: Callable[[], Answer], showing: Showing, output: str | None, draw: Callable[..., None]) -> int:
    """For a study that gives one answer for the whole file. `draw` takes a figure, its working, result and units."""
    from pumpcalc.output.files import ending_of, write_file
    from pumpcalc.output.plots.canvas import FORMATS, render

    ending = output and ending_of(output, *FORMATS)
    found = study()
    assert found.working is not None
    if output and ending:
        drawn = render(lambda figure: draw(figure, found.working, found.result, found.display), ending)
        write_file(output, drawn.content, found.inputs)
    if not print_for_programs(found.result, showing):
        _print_one("", found, showing)
    return say_warnings(found.warnings, showing.strict)


def _print_one(command: str, found: Answer, showing: Showing) -> None:
    if showing.format == "csv":
        sys.stdout.write(records.csv_of_records([records.flat_record(found.result, with_points=command == "pressure")]))
        return
    from pumpcalc.output.tables import screens, terminal

    if found.working:
        terminal.show(screens.working_screen(found.working, found.result, found.display, showing.in_full), sys.stdout)
    elif found.solution:
        terminal.show(screens.screen(command, found.solution, found.result, found.display, showing.in_full), sys.stdout)


def _print_several(command: str, outcomes: Sequence[Outcome], showing: Showing, *, by_point: bool) -> None:
    if showing.format == "csv":
        rows = [
            records.flat_record(found.result, with_points=command == "pressure")
            if found
            else {"file": source, "status": status} | ({"case": case} if case else {})
            for source, case, found, status in outcomes
        ]
        sys.stdout.write(records.csv_of_records(rows))
        return
    from pumpcalc.output.tables import screens, terminal

    results = [outcome.answer and outcome.answer.result for outcome in outcomes]
    notes = [screens.short_status(outcome.status, result) for outcome, result in zip(outcomes, results, strict=True)]
    show = next((outcome.answer.display for outcome in outcomes if outcome.answer), Display("si"))
    files = {"File": [outcome.source for outcome in outcomes]}
    if any(outcome.case for outcome in outcomes):
        files = (files if len(set(files["File"])) > 1 else {}) | {"Case": [each.case or "" for each in outcomes]}
    terminal.show([screens.summary_table(command, files, results, notes, show, by_point=by_point)], sys.stdout)

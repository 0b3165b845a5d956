"""Answers for one file or several, in the format that was asked for."""

from collections.abc import Callable, Sequence
from typing import Protocol

from pumpcalc.answers.asking import Answer, Outcome, answer, idle_margin, solve
from pumpcalc.cli.loading import load
from pumpcalc.cli.options import DEFAULT_FILE, Changes, Showing
from pumpcalc.cli.status import say, say_error, say_warnings, status_of, worst
from pumpcalc.errors import PumpcalcError
from pumpcalc.model.state import Solution
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.system import System
from pumpcalc.reading.syntax.text import source_name
from pumpcalc.terms import Question


class Printer(Protocol):
    def print_only(self, found: Answer) -> None:
        """Prints the answer of a command that has just one."""

    def add(self, outcome: Outcome) -> None:
        """Prints one of several, or keeps it until the last."""

    def finish(self) -> None: ...


def printer_for(command: str, showing: Showing, *, has_files: bool = False, by_point: bool = False) -> Printer:
    """A program has no use for rich, and a person none for the names of the figures."""
    if showing.is_for_programs:
        from pumpcalc.cli.for_programs import DataPrinter

        return DataPrinter(command, showing)
    from pumpcalc.cli.for_people import TablePrinter

    return TablePrinter(command, showing, has_files=has_files, by_point=by_point)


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
    has_files, codes = len(paths) > 1, []
    printer = printer_for(command, showing, has_files=has_files, by_point=bool(at))

    def failed(error: PumpcalcError, source: str, case: str | None, is_several: bool) -> None:
        codes.append(say_error(error, source, case))
        if is_several:
            printer.add(Outcome(source, case, None, status_of(error)))

    def answered(found: Answer, is_several: bool) -> None:
        file, case = found.result.file, found.result.case
        if is_several:
            printer.add(Outcome(file, case, found, "ok"))
        else:
            printer.print_only(found)
        if command in ("head", "size") and (note := idle_margin(found)):
            say(f"note: {note}")
        label = ": ".join(filter(None, (file if has_files else "", case if is_several else "")))
        codes.append(say_warnings(found.warnings, showing.strict, label))

    for path in paths or (DEFAULT_FILE,):
        try:
            systems = load(path, changes, command)
        except PumpcalcError as error:
            failed(error, source_name(path), None, has_files)
            continue
        is_several = has_files or len(systems) > 1
        for system in systems:
            try:
                answered(answer(solver(system), showing.units), is_several)
            except PumpcalcError as error:
                failed(error, source_name(path), system.origin.document.case, is_several)
    printer.finish()
    return worst(codes)


def print_study(study: Callable[[], Answer], showing: Showing, output: str | None, draw: Callable[..., None]) -> int:
    """For a study that gives one answer for the whole file. `draw` takes a figure, its working, result and units."""
    from pumpcalc.cli.plotting import plotter

    plot, found = plotter(output), study()
    assert found.working is not None
    plot(lambda figure: draw(figure, found.working, found.result, found.display), found.inputs)
    printer_for("", showing).print_only(found)
    return say_warnings(found.warnings, showing.strict)

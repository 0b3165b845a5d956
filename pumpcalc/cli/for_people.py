"""Answers as tables on the terminal."""

import sys
from collections.abc import Sequence
from typing import get_args

from pumpcalc.answers.asking import Answer, Outcome
from pumpcalc.cli.options import Showing
from pumpcalc.output.tables import screens, terminal
from pumpcalc.output.tables.grid import Grid
from pumpcalc.terms import Question
from pumpcalc.units.display import Display


class TablePrinter:
    """Several answers make one table, which waits for the last. `by_point` gives it a column for each point."""

    def __init__(self, command: str, showing: Showing, *, has_files: bool, by_point: bool) -> None:
        self.command, self.showing, self.has_files, self.by_point = command, showing, has_files, by_point
        self.outcomes: list[Outcome] = []

    def print_only(self, found: Answer) -> None:
        if found.solution:
            blocks = screens.screen(self.command, found.solution, found.result, found.display, self.showing.in_full)
        else:
            from pumpcalc.output.tables.working_screen import working_screen

            assert found.working is not None
            blocks = working_screen(found.working, found.result, found.display, self.showing.in_full)
        terminal.show(blocks, sys.stdout)

    def add(self, outcome: Outcome) -> None:
        if self.has_files and outcome.answer:  # the solutions of a thousand files would only take up memory
            outcome = outcome._replace(answer=outcome.answer._replace(solution=None))
        self.outcomes.append(outcome)

    def finish(self) -> None:
        answers = [outcome.answer for outcome in self.outcomes if outcome.answer]
        # Where each case has an input of its own, they are no longer one system for one pump to serve.
        is_one_system = answers and not self.has_files and not hasattr(answers[0].result, "solved")
        if is_one_system and self.command in get_args(Question):
            terminal.show(self._side_by_side(answers), sys.stdout)
        elif self.outcomes:
            terminal.show(
                [self._summary(answers[0].display if answers else Display(self.showing.units or "si"))], sys.stdout
            )

    def _side_by_side(self, answers: Sequence[Answer]) -> Sequence[Grid | str]:
        from pumpcalc.answers.envelope import one_pump
        from pumpcalc.output.tables.case_tables import cases_screen

        specification = one_pump(answers) if len(answers) == len(self.outcomes) else None
        columns = {each.case or "": each.answer and each.answer.result for each in self.outcomes}
        sized = specification and (specification.result, specification.envelope)
        solutions = [each.solution for each in answers if each.solution]
        return cases_screen(self.command, solutions, columns, sized, (specification or answers[0]).display)

    def _summary(self, show: Display) -> Grid:
        from pumpcalc.output.tables.summary import short_status, summary_table

        results = [each.answer and each.answer.result for each in self.outcomes]
        notes = [short_status(each.status, result) for each, result in zip(self.outcomes, results, strict=True)]
        labels = {"File": [each.source for each in self.outcomes]}
        if any(each.case for each in self.outcomes):
            labels = labels if len(set(labels["File"])) > 1 else {}
            labels["Case"] = [each.case or "" for each in self.outcomes]
        return summary_table(self.command, labels, results, notes, show, by_point=self.by_point)

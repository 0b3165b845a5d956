"""What the commands that write a file share: solving the system, and writing without losing anything."""

from collections.abc import Sequence
from typing import NamedTuple

from pumpcalc.answers.asking import Answer
from pumpcalc.answers.envelope import answer_each, governing, warnings_told_once
from pumpcalc.cli.loading import load
from pumpcalc.cli.options import Changes
from pumpcalc.cli.status import say, say_warnings
from pumpcalc.model.system import System
from pumpcalc.output.files import ending_of, write_file
from pumpcalc.output.plots.canvas import Scene
from pumpcalc.terms import Question, UnitSystem


def scene_of(found: Answer) -> Scene:
    assert found.solution is not None
    return Scene(found.solution, found.result, found.display)


class Request(NamedTuple):
    file: str
    output: str
    solve: Question | None
    changes: Changes
    units: UnitSystem | None
    strict: bool

    def ending(self, *allowed: str) -> str:
        return ending_of(self.output, *allowed)

    def systems(self) -> list[System]:
        return load(self.file, self.changes)

    def solved(self, systems: Sequence[System], question: Question | None = None) -> tuple[list[Answer], Scene]:
        """Every case, and the one that governs."""
        answers = answer_each(systems, self.solve or question, self.units)
        return answers, scene_of(governing(answers))

    def write(self, content: bytes, answers: Sequence[Answer], scene: Scene) -> int:
        write_file(self.output, content, scene.solution.system.origin.document.inputs)
        return say_warnings(warnings_told_once(answers), self.strict)

    def say_which(self, answers: Sequence[Answer], scene: Scene) -> None:
        if len(answers) > 1:
            say(f"note: this is the case {scene.result.case}, which governs; --case NAME takes another.")

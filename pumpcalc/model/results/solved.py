"""The result of `solve`."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcalc.model.results import Result


@dataclass(frozen=True)
class Solved:
    """An input that meets a target. `text` is in the file's unit, and `value` is that same quantity in SI."""

    path: str
    value: float
    text: str


@dataclass(frozen=True, kw_only=True)
class SolvedResult(Result):
    """What `solve` gives: the question's result at the input that was found."""

    solved: Solved

"""Some thousands of a sweep's cases, solved, with each figure as a column in the cases' order."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pumpcalc.answers.asking import display_of
from pumpcalc.answers.plain import plain_result, worded
from pumpcalc.errors import BAD_INPUT, EXIT_CODES, NO_ANSWER, Unreadable
from pumpcalc.findings import Finding
from pumpcalc.model.state import Solution
from pumpcalc.terms import UnitSystem
from pumpcalc.units.display import Display


class Group(NamedTuple):
    """Cases that differ only in numbers. `fault` says why there is no solution."""

    rows: Any
    solution: Solution | None
    fault: str = ""


class Chunk:
    def __init__(self, first: int, size: int, groups: list[Group], units: UnitSystem | None) -> None:
        self.first, self.size, self.groups, self.units = first, size, groups, units
        self.inputs: dict[str, Any] = {}
        self.labels: Any = None
        self.lines: Any = None

    def case_columns(self) -> dict[str, Any]:
        """What tells the cases apart: their labels, if they have any, and the varied inputs."""
        return ({} if self.labels is None else {"name": self.labels}) | self.inputs

    def solved(self) -> Iterator[tuple[Any, Solution]]:
        return ((group.rows, group.solution) for group in self.groups if group.solution)

    @cached_property
    def exit_codes(self) -> Any:
        codes = np.zeros(self.size, dtype=np.int8)
        for rows, solution, _ in self.groups:
            if solution is None:
                codes[rows] = EXIT_CODES[BAD_INPUT]
            for failure in reversed(solution.findings.failures if solution else []):
                codes[_where(rows, failure)] = EXIT_CODES[BAD_INPUT if failure.code == BAD_INPUT else NO_ANSWER]
        return codes

    @cached_property
    def _has_failures(self) -> bool:
        return bool(self.exit_codes.any())

    @cached_property
    def _owners(self) -> tuple[Any, Any]:
        """Each case's group, and its place in that group."""
        owner, place = np.empty(self.size, dtype=int), np.empty(self.size, dtype=int)
        for index, group in enumerate(self.groups):
            owner[group.rows], place[group.rows] = index, np.arange(len(group.rows))
        return owner, place

    def _case(self, row: int) -> tuple[Group, int]:
        owner, place = self._owners
        return self.groups[owner[row]], place[row]

    def _display(self, solution: Solution) -> Display:
        return display_of(solution.system, self.units)

    def status(self, row: int) -> str:
        if not self.exit_codes[row]:
            return "ok"
        (_, solution, fault), case = self._case(row)
        if solution is None:
            return f"{BAD_INPUT}: {fault}"
        failure = next(found for found in solution.findings.failures if _holds(found, case))
        return ": ".join(filter(None, (failure.code, failure.key, worded(failure, self._display(solution), case))))

    def statuses(self) -> Any:
        if not self._has_failures:
            return np.broadcast_to(np.array("ok", dtype=object), self.size)
        statuses = np.full(self.size, "ok", dtype=object)
        for row in np.flatnonzero(self.exit_codes).tolist():
            statuses[row] = self.status(row)
        return statuses

    def result(self, row: int) -> Any:
        """One answered case, as a single run would give it."""
        (_, solution, _), case = self._case(row)
        assert solution is not None
        source = solution.system.origin.source
        return plain_result(solution.result, solution.findings.warnings, case, file=source)

    def column(self, figure: Callable[[Any], Any]) -> Any:
        """Floats with NaN, or objects with None, where a case has no such figure."""
        shares = [(rows, _cells(figure, solution)) for rows, solution in self.solved()]
        if len(self.groups) == 1 and not self._has_failures:
            return np.broadcast_to(shares[0][1], self.size)  # takes no memory where all cases agree
        is_text = any(cells.dtype == object for _, cells in shares)
        gap = None if is_text else np.nan
        column = np.full(self.size, gap)
        for rows, cells in shares:
            if cells.dtype == column.dtype:
                column[rows] = cells
        column[self.exit_codes > 0] = gap
        return column

    @cached_property
    def warned(self) -> dict[str, Any]:
        """For each warning code, which of the answered cases raise it."""
        masks: dict[str, Any] = {}
        for rows, solution in self.solved():
            for warning in solution.findings.warnings:
                mask = masks.setdefault(str(warning.code), np.zeros(self.size, dtype=bool))
                mask[rows if len(self.groups) > 1 else slice(None)] |= warning.where
        return {code: mask & (self.exit_codes == 0) for code, mask in sorted(masks.items())}

    def warning_message(self, code: str, row: int) -> str:
        (_, solution, _), case = self._case(row)
        assert solution is not None
        warning = next(found for found in solution.findings.warnings if found.code == code and _holds(found, case))
        return worded(warning, self._display(solution), case)

    def warning_codes(self) -> Any:
        """Each case's codes, with spaces between."""
        if not self.warned:
            return np.broadcast_to(np.array("", dtype=object), self.size)
        bits = np.zeros(self.size, dtype=np.int64)
        for place, mask in enumerate(self.warned.values()):
            bits |= mask.astype(np.int64) << place
        patterns, which = np.unique(bits, return_inverse=True)
        words = [" ".join(code for place, code in enumerate(self.warned) if bits >> place & 1) for bits in patterns]
        return np.array(words, dtype=object)[which]


def _cells(figure: Callable[[Any], Any], solution: Solution) -> Any:
    try:
        value = figure(solution.result)
    except Unreadable:
        value = None  # this group's line has no such point or fitting
    if isinstance(value, str) or getattr(value, "dtype", None) == np.dtype(object):
        return np.asarray(value, dtype=object)
    cells = np.asarray(np.nan if value is None else value, dtype=float) + 0.0  # no -0
    return np.where(np.isinf(cells), np.nan, cells) if np.isinf(cells).any() else cells


def _where(rows: Any, finding: Finding) -> Any:
    return rows[finding.where] if np.ndim(finding.where) else rows


def _holds(finding: Finding, case: int) -> bool:
    return bool(finding.where[case]) if np.ndim(finding.where) else True

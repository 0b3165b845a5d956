"""Runs a grid of cases in chunks, so that memory does not grow with their count."""

import itertools
import math
import os
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, get_args

import numpy as np

from pumpcalc.answers.asking import solve
from pumpcalc.batch.chunk import Chunk, Group
from pumpcalc.errors import Fault, InputError, Unreadable, input_error, quote
from pumpcalc.model.system import Inputs, System
from pumpcalc.physics.arrays import split_as_needed
from pumpcalc.physics.roots import false_position
from pumpcalc.reading import limits
from pumpcalc.reading.keys.sections import SYSTEM
from pumpcalc.reading.requests.cases import Cases
from pumpcalc.reading.requests.overrides import keeping_fluid, with_value
from pumpcalc.reading.requests.places import read_places
from pumpcalc.reading.requests.variations import KEEP, Axis, Listed, Span, Taken, Target
from pumpcalc.reading.syntax.documents import FILE_KEYS
from pumpcalc.reading.syntax.nodes import Document, Node, Scalar, is_empty, walk
from pumpcalc.reading.system.top import read_system
from pumpcalc.terms import Question, UnitSystem

_QUESTIONS = get_args(Question)
_CHUNK_CASES = 32_768  # arrays of this length stay in the processor's cache
_CHUNK_VALUES = 2_000_000  # cases times the values in the file; a longer line takes fewer cases at once
_GROUP_VALUES = 100_000  # likewise for the groups that a chunk holds
_MOST_NOTES = 50


def check_question(command: str, question: Question, at: Sequence[Any]) -> None:
    """A caller in Python may pass any word."""
    if question not in _QUESTIONS:
        raise input_error(command, f"{quote(str(question))} is not one of: {', '.join(_QUESTIONS)}")
    if at and question != "pressure":
        raise input_error("--at", f"is for {command} pressure only; remove it")


class Sweep:
    """Checks all that is common to the cases at once. The cases file is the grid's slowest axis."""

    def __init__(
        self,
        document: Document,
        question: Question,
        axes: Sequence[Axis],
        cases_path: str | None = None,
        at: Sequence[Any] = (),
        units: UnitSystem | None = None,
    ) -> None:
        check_question("sweep", question, at)
        if not axes and cases_path is None:
            raise input_error("sweep", 'nothing varies; add --vary "flow=10 m3/h..100 m3/h:50" or --cases FILE.csv')
        self.document, self.question, self.axes, self.at, self.units = document, question, axes, at, units
        self.cases = None if cases_path is None else Cases(cases_path)
        self.size = math.prod(axis.size for axis in axes) * (self.cases.size if self.cases else 1)
        if self.size > limits.CASES:
            raise input_error("sweep", f"{self.size} cases are over the limit of {limits.CASES}; use fewer")
        self._notes_of_cases: dict[str, None] = {}
        self.targets = self._checked_targets()
        self.base = self._checked_base()

    def _checked_targets(self) -> list[Target]:
        given: list[tuple[str, int | None, Target]]
        given = [(axis.source, None, column.target) for axis in self.axes for column in axis.columns]
        if self.cases:
            table = self.cases.table
            given[:0] = [(table.source, table.header.line, target) for target, _ in self.cases.columns.values()]
        faults, paths = [], set()
        for source, line, target in given:
            try:
                with_value(self.document, target.path, Scalar(source, line, "0"))
                if target.path in paths:
                    raise Unreadable("is varied twice; keep one")
            except Unreadable as error:
                faults.append(Fault(source, line, quote(target.typed)[1:-1], str(error)))
            paths.add(target.path)
        if faults:
            raise InputError(faults)
        return [target for _, _, target in given]

    def _checked_base(self) -> System | None:
        """The file by itself. Its faults end the sweep, unless they are in keys that the cases may mend."""
        varied = {name for target in self.targets for name in SYSTEM.rivals(SYSTEM.keys[target.path[0]])}
        if self.document.faults:
            raise InputError(self.document.faults)
        try:
            base = read_system(self.document, needs_flow=self.question == "head" and "flow" not in varied)
        except InputError as error:
            if faults := [fault for fault in error.faults if fault.key.partition(".")[0] not in varied]:
                raise InputError(faults) from None
            return None
        if not any(target.key.name in ("at", "fittings", "name") for target in self.targets):
            read_places(base, self.at)
        return base

    def notes(self) -> list[str]:
        """Remarks on the files that were read, and on a flow that is varied to no effect."""
        notes = [*(self.base.origin.notes if self.base else ()), *(self.cases.notes if self.cases else ())]
        if self.question == "flow" and any(target.path == ("flow",) for target in self.targets):
            notes.append("sweep flow finds the flow, so the cases' own flow is not used")
        return list(dict.fromkeys([*notes, *self._notes_of_cases]))

    def inputs(self) -> Inputs:
        """Every file that a case may read, those that only some cases name included."""
        varies_file = any(target.key.name in FILE_KEYS for target in self.targets)
        axes = itertools.chain(self.axes, self.cases.blocks(_CHUNK_CASES) if self.cases and varies_file else ())
        columns = (column for axis in axes for column in axis.columns if column.target.key.name in FILE_KEYS)
        files = [form.text or "" for column in columns for form in column.forms]
        own = self.document.inputs
        paths = (*own.paths, *(os.path.join(self.document.folder, file) for file in files))
        if self.cases is None:
            return own._replace(paths=paths)
        return Inputs((*paths, self.cases.table.source), (*own.piped, *self.cases.table.piped))

    def is_ascii(self) -> bool:
        """Whether the user's own text in the output is plain ASCII."""
        texts = [heading(column) + str(column.forms) for axis in self.axes for column in axis.columns]
        texts += [station.name for station in self.base.stations] if self.base else []
        return "".join(texts).isascii() and (not self.cases or self.cases.table.text.isascii())

    def chunks(self) -> Iterator[Chunk]:
        values = sum(1 for _ in walk(self.document.root))
        step, most_groups = max(min(_CHUNK_CASES, _CHUNK_VALUES // values), 1), max(_GROUP_VALUES // values, 1)
        done = 0
        for block in self.cases.blocks(step) if self.cases else [None]:
            axes = [block, *self.axes] if block else list(self.axes)
            start, size = 0, math.prod(axis.size for axis in axes)
            while start < size:
                chunk = self._chunk(axes, np.arange(start, min(start + step, size)), done, most_groups)
                start, done = start + chunk.size, done + chunk.size
                yield chunk

    def _chunk(self, axes: Sequence[Axis], cases: Any, first: int, most_groups: int) -> Chunk:
        indices = np.unravel_index(cases, [axis.size for axis in axes]) if len(axes) > 1 else (cases,)
        taken = [
            (axis.source, column, column.take(along))
            for axis, along in zip(axes, indices, strict=True)
            for column in axis.columns
        ]
        keys = [values.form_ids for _, _, values in taken if values.form_ids is not None]
        if axes[0].faults:
            keys.append(np.where(np.isin(indices[0], list(axes[0].faults)), indices[0] + 1, 0))
        row_sets = _split(keys, len(cases))
        if len(row_sets) > most_groups:
            return self._chunk(axes, cases[: sorted(rows[0] for rows in row_sets)[most_groups]], first, most_groups)
        groups: list[Group] = []
        for rows in row_sets:
            fault = axes[0].faults.get(indices[0][rows[0]])
            groups += [Group(rows, None, fault)] if fault else split_as_needed(partial(self._solve, taken), rows)
        chunk = Chunk(first, len(cases), groups, self.units)
        chunk.inputs = {heading(column): values.shown for _, column, values in taken}
        if axes[0].lines is not None:
            chunk.lines = axes[0].lines[indices[0]]
        if axes[0].labels is not None:
            chunk.labels = axes[0].labels[indices[0]]
        return chunk

    def _solve(self, taken: Sequence[tuple[str, Listed | Span, Taken]], rows: Any) -> Group:
        changes = []
        try:
            for source, column, values in taken:
                form = column.forms[0 if values.form_ids is None else values.form_ids[rows[0]]]
                if form != KEEP:
                    changes.append((column.target, form.node(values.numbers[rows], source)))
            system = read_system(_with_values(self.document, changes))
            if len(self._notes_of_cases) < _MOST_NOTES:
                self._notes_of_cases |= dict.fromkeys(system.origin.notes)
            return Group(rows, solve(system, self.question, self.at, false_position))
        except InputError as error:
            return Group(rows, None, "; ".join(f"{f.key}: {f.message}".removeprefix(": ") for f in error.faults))
        except Unreadable as error:
            return Group(rows, None, str(error))


def heading(column: Listed | Span) -> str:
    """An input's column. `efficiency` is a result's name too, so it always gets brackets."""
    unit = column.unit or ("input" if column.target.path in (("efficiency",), ("name",)) else "")
    return f"{column.target.typed} [{unit}]" if unit else column.target.typed


def _split(keys: Sequence[Any], size: int) -> list[Any]:
    """The rows of each combination of keys, each in rising order."""
    if not keys:
        return [np.arange(size)]
    order = np.lexsort(keys)
    changes = np.flatnonzero((np.diff(np.array(keys)[:, order]) != 0).any(axis=0))
    return np.split(order, changes + 1)


def _with_values(document: Document, values: Sequence[tuple[Target, Node]]) -> Document:
    """Two paths may reach one key, by name and by number, or through its alternative. Neither may win silently."""
    document = keeping_fluid(document)
    for target, node in values:
        document = with_value(document, target.path, node)
    if len(values) > 1:
        kept = set(walk(document.root))
        for target, node in values:
            if node not in kept and not is_empty(node) and not target.key.section:
                raise Unreadable(f"{target.typed} is varied twice, under another path or as its alternative; keep one")
    return document

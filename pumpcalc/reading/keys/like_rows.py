"""Finds the rows of a list that differ only in their figures and their names, and puts their figures in columns."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pumpcalc.errors import Unreadable
from pumpcalc.physics.arrays import Table
from pumpcalc.reading.keys.declarations import CHOICE, QUANTITY, TEXT, WHOLE, Section
from pumpcalc.reading.keys.record import effective_entries, plain_text, split_figure
from pumpcalc.reading.syntax.nodes import MapNode, Measured, Node, Scalar
from pumpcalc.units.fractions import has_slash

LEAST_ALIKE = 8  # fewer rows are quicker to read one by one
_ONE_VALUE = (QUANTITY, WHOLE, TEXT, CHOICE)


@dataclass(frozen=True, eq=False)
class LikeRows:
    """Rows with the same keys, words and units. Each of the mappings has a column for a declared key."""

    first: MapNode
    rows: list[int]
    cells: Mapping[str, Sequence[Node]]  # the figures, as they were typed
    figures: Mapping[str, tuple[Table, str]]  # their numbers, and the unit of all
    names: Mapping[str, Sequence[str]]

    def as_one(self, section: Section) -> MapNode:
        """The first row, with a column in place of each of its figures."""
        columns = {key: Measured(self.first.source, None, *figure) for key, figure in self.figures.items()}
        entries = [(key, columns.get(section.declared(key.text), cell)) for key, cell in self.first.entries]
        return replace(self.first, entries=entries)

    def parted_by(self, marks: Sequence[Hashable]) -> Iterator["LikeRows"]:
        """The parts that are large enough, in each of which the rows have one mark. `marks` is for the whole list."""
        for places in _large_groups([marks[row] for row in self.rows]):
            yield LikeRows(
                self.first,
                _taken(self.rows, places),
                {key: _taken(column, places) for key, column in self.cells.items()},
                {key: (numbers[places], unit) for key, (numbers, unit) in self.figures.items()},
                {key: _taken(column, places) for key, column in self.names.items()},
            )


def find_like_rows(nodes: Sequence[Node], section: Section, name_keys: Collection[str]) -> Iterator[LikeRows]:
    """`name_keys` are those whose text may differ from row to row."""
    for rows in _large_groups(map(_keys_of, nodes)):
        mappings = _taken(nodes, rows)
        keys = [section.find(key.text) for key, _ in effective_entries(mappings[0], section)]
        if all(key and key.form in _ONE_VALUE for key in keys):
            yield from _with_like_values(mappings, rows, section, name_keys)


def _keys_of(node: Node) -> Hashable:
    """A mapping's own keys, and the templates that it merges. Any other node is like no other."""
    if not isinstance(node, MapNode):
        return object()
    return *[key.text for key, _ in node.entries], *map(id, node.layers)


def _with_like_values(
    mappings: Sequence[MapNode], rows: Sequence[int], section: Section, name_keys: Collection[str]
) -> Iterator[LikeRows]:
    cells: dict[str, list[Node]] = {}
    figures: dict[str, list[Any]] = {}
    names: dict[str, list[str]] = {}
    marks: list[Sequence[Hashable]] = [[None] * len(rows)]  # what each row must share with its like, a column a key
    for place, (typed_key, _) in enumerate(mappings[0].entries):
        key, column = section.keys[section.declared(typed_key.text)], [each.entries[place][1] for each in mappings]
        words = [(cell.text, cell.unit, cell.decimal_mark) if type(cell) is Scalar else cell for cell in column]
        if key.name in name_keys:
            names[key.name] = [plain_text(cell) if type(cell) is Scalar else "" for cell in column]
            marks.append([None if name else object() for name in names[key.name]])
        elif key.form == QUANTITY and not key.grouped:
            found = {each: _figure_in(cell) for each, cell in dict(zip(words, column, strict=True)).items()}
            cells[key.name], figures[key.name] = column, [found[each] for each in words]
            marks.append([figure[1] if figure else each for figure, each in zip(figures[key.name], words, strict=True)])
        else:
            marks.append(words)
    for places in _large_groups(zip(*marks, strict=True)):
        varying = {key: _taken(column, places) for key, column in figures.items() if column[places[0]]}
        yield LikeRows(
            mappings[places[0]],
            _taken(rows, places),
            {key: _taken(cells[key], places) for key in varying},
            {key: (np.array([number for number, _ in own])[:, None], own[0][1]) for key, own in varying.items()},
            {key: _taken(column, places) for key, column in names.items()},
        )


def _figure_in(cell: Node) -> tuple[float, str] | None:
    """None for a word, and for a fraction, which may be two values."""
    try:
        return split_figure(cell) if type(cell) is Scalar and not has_slash(cell.text) else None
    except Unreadable:
        return None


def _large_groups(marks: Iterable[Hashable]) -> list[list[int]]:
    """The places of equal marks."""
    groups = defaultdict(list)
    for place, mark in enumerate(marks):
        groups[mark].append(place)
    return [places for places in groups.values() if len(places) >= LEAST_ALIKE]


def _taken(column: Sequence[Any], places: Iterable[int]) -> list[Any]:
    return [column[place] for place in places]

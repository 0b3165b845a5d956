"""Finds the rows of a list that differ only in their figures and their names, and puts their figures in columns."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pumpcalc.errors import Unreadable
from pumpcalc.physics.arrays import Table
from pumpcalc.reading.keys.declarations import CHOICE, QUANTITY, TEXT, WHOLE, Section
from pumpcalc.reading.keys.entries import as_mapping, effective_entries, plain_text, split_figure
from pumpcalc.reading.syntax.nodes import MapNode, Measured, Node, Scalar, TextRow
from pumpcalc.units.fractions import has_slash

Cell: TypeAlias = str | Node  # its text, where that is all there is to it
LEAST_ALIKE = 8  # fewer rows are quicker to read one by one
_ONE_VALUE = (QUANTITY, WHOLE, TEXT, CHOICE)


class Figures(NamedTuple):
    """One key's figures in like rows: as they were typed, and as a table of numbers in one unit."""

    typed: Sequence[str]
    numbers: Table
    unit: str

    def at(self, places: Sequence[int]) -> "Figures":
        return Figures(_taken(self.typed, places), self.numbers[places], self.unit)


class LikeRows(NamedTuple):
    """Rows with the same keys, words and units. `figures` and `names` are by declared key."""

    first: MapNode
    rows: Sequence[int]
    figures: Mapping[str, Figures]
    names: Mapping[str, Sequence[str]]

    def as_one(self, section: Section) -> MapNode:
        """The first row, with a column in place of each of its figures."""
        columns = {key: Measured(self.first.source, None, own.numbers, own.unit) for key, own in self.figures.items()}
        entries = [(key, columns.get(section.declared(key.text), cell)) for key, cell in self.first.entries]
        return replace(self.first, entries=entries)

    def parted_by(self, marks: Sequence[Hashable]) -> Iterator["LikeRows"]:
        """The parts that are large enough, in each of which the rows have one mark. `marks` is for the whole list."""
        for places in _large_groups(_taken(marks, self.rows)):
            figures = {key: own.at(places) for key, own in self.figures.items()}
            names = {key: _taken(own, places) for key, own in self.names.items()}
            yield LikeRows(self.first, _taken(self.rows, places), figures, names)


def find_like_rows(nodes: Sequence[Node], section: Section, name_keys: Collection[str]) -> Iterator[LikeRows]:
    """`name_keys` are those whose text may differ from row to row."""
    if len(nodes) < LEAST_ALIKE:
        return
    for rows in _large_groups(map(_keys_of, nodes)):
        keys = [section.find(key.text) for key, _ in effective_entries(_mapping(nodes[rows[0]], section), section)]
        if all(key and key.form in _ONE_VALUE for key in keys):
            yield from _with_like_values(nodes, rows, section, name_keys)


def _keys_of(node: Node) -> Hashable:
    """A mapping's own keys, and the templates that it merges. Any other node is like no other."""
    if isinstance(node, TextRow):
        return tuple(node.texts)
    if isinstance(node, MapNode):
        return *[key.text for key, _ in node.entries], *map(id, node.layers)
    return object()


def _cells_of(node: Node) -> Iterable[Cell]:
    if isinstance(node, TextRow):
        return node.texts.values()
    assert isinstance(node, MapNode)
    return [
        cell.text if type(cell) is Scalar and not cell.unit and not cell.decimal_mark else cell
        for _, cell in node.entries
    ]


def _mapping(node: Node, section: Section) -> MapNode:
    mapping = as_mapping(node, section)
    assert isinstance(mapping, MapNode)
    return mapping


def _with_like_values(
    nodes: Sequence[Node], rows: Sequence[int], section: Section, name_keys: Collection[str]
) -> Iterator[LikeRows]:
    """These rows have the same keys. They are alike if they have the same mark in each column."""
    keys = [section.keys[section.declared(key.text)] for key, _ in _mapping(nodes[rows[0]], section).entries]
    columns = zip(*map(_cells_of, _taken(nodes, rows)), strict=True)
    figures: dict[str, tuple[Sequence[Cell], Sequence[Any], Sequence[Any]]] = {}
    names: dict[str, list[str]] = {}
    marks: list[Sequence[Hashable]] = []
    for key, cells in zip(keys, columns, strict=True):
        if key.name in name_keys:
            names[key.name] = [plain_text(cell) if isinstance(cell, str) else "" for cell in cells]
            marks.append([None if name else object() for name in names[key.name]])
        elif key.form == QUANTITY and not key.grouped:
            parsed = {cell: _number_and_unit(cell) for cell in set(cells)}
            numbers, units = zip(*map(parsed.__getitem__, cells), strict=True)
            figures[key.name] = cells, numbers, units
            marks.append(units)
        else:
            marks.append(cells)
    differing = [each for each in marks if len(set(each)) > 1]
    for places in _large_groups(zip(*differing, strict=True)) if differing else [range(len(rows))]:
        own_figures = {
            key: Figures(_taken(cells, places), np.array(_taken(numbers, places))[:, None], units[places[0]])
            for key, (cells, numbers, units) in figures.items()
            if numbers[places[0]] is not None
        }
        own_names = {key: _taken(column, places) for key, column in names.items()}
        yield LikeRows(_mapping(nodes[rows[places[0]]], section), _taken(rows, places), own_figures, own_names)


def _number_and_unit(cell: Cell) -> tuple[float | None, Hashable]:
    """A word has no number, and nor has a fraction, which may be two values. Each is like only its very self."""
    try:
        if isinstance(cell, str) and not has_slash(cell):
            return split_figure(cell)
    except Unreadable:
        pass
    return None, (cell,)


def _large_groups(marks: Iterable[Hashable]) -> list[Sequence[int]]:
    """The places of equal marks."""
    groups = defaultdict(list)
    for place, mark in enumerate(marks):
        groups[mark].append(place)
    return [places for places in groups.values() if len(places) >= LEAST_ALIKE]


def _taken(column: Sequence[Any], places: Iterable[int]) -> list[Any]:
    return [column[place] for place in places]

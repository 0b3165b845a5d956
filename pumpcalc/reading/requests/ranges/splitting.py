"""One table of many curves, to the rows and the columns of each."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from pumpcalc.errors import Unreadable, input_error, quote
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.requests.ranges.labels import Figure, Role, figure_in, role_and_unit
from pumpcalc.reading.system.curves.groups import filled_down, require_first_label, separates_curves
from pumpcalc.reading.system.curves.headings import key_and_unit, quantity_and_tag, unit_of
from pumpcalc.reading.system.curves.table import has_figures, may_name_curves
from pumpcalc.reading.tables.headings import split_heading
from pumpcalc.reading.tables.table import Row, Table, numbers_in, starts_as_number
from pumpcalc.units import kinds
from pumpcalc.units.numbers import split_number

_ORDER: tuple[Role, ...] = ("maker", "model", "frequency", "poles", "stages", "impeller", "speed", "other")
_KINDS = {"impeller": kinds.BORE, "speed": kinds.SPEED}


class Label(NamedTuple):
    """What one column says of a curve. `heading` is how `pump.select` names it. With no `text`, it picks no rows."""

    column: int
    heading: str
    role: Role
    text: str
    figure: Figure
    is_common: bool  # to the whole table


class Part(NamedTuple):
    """`head` is the curve's own column of heads, where the table has one for each curve. `tag` is its name there."""

    rows: list[Row]
    labels: tuple[Label, ...]
    head: int | None = None
    tag: str = ""


class _Column(NamedTuple):
    place: int
    role: Role
    unit: str
    cells: dict[int, str]  # by line, and filled down
    is_common: bool


def parts_of(table: Table, rows: list[Row]) -> Iterator[Part]:
    tags = _head_columns(table)
    for part in _Splitter(table, rows, tags).split(rows):
        if not tags:
            yield part
        for index, tag in tags.items():
            if any(has_figures(row, {"head": index}) for row in part.rows):
                yield part._replace(head=index, tag=tag)


def _head_columns(table: Table) -> dict[int, str]:
    """By column, the name of the curve whose heads it holds. It is empty if the table has one plain column of heads."""
    headings = table.header.cells
    tagged = {index: quantity_and_tag(heading) for index, heading in enumerate(headings)}
    if any(key_and_unit(heading)[0] == "head" and not tagged[index][0] for index, heading in enumerate(headings)):
        return {}
    if tags := {index: tag for index, (key, tag) in tagged.items() if key == "head"}:
        _refuse_per_stage(table, tags)
        return tags
    # With no word for the head, a column in metres or feet is one.
    return {
        index: split_heading(heading)[0]
        for index, heading in enumerate(headings)
        if key_and_unit(heading)[0] is None and not tagged[index][0] and role_and_unit(heading)[0] == "other"
        if unit_of(split_heading(heading)[1] or table.unit_below(index), "head")
    }


def _refuse_per_stage(table: Table, tags: dict[int, str]) -> None:
    for index in (index for index, tag in tags.items() if re.search(r"(?i)(?:per|each|/) ?(?:stage|bowl)", tag)):
        message = f"{quote(table.header.cells[index])} is for one stage; list the whole pump's head for each count"
        raise input_error(table.source, message, table.header.line, "head")


class _Splitter:
    """Splits by the model first and by the impeller later, so that a model keeps all of its impellers."""

    def __init__(self, table: Table, rows: list[Row], tags: dict[int, str]) -> None:
        self.table, headings = table, table.header.cells
        columns = [
            self._column(index, rows)
            for index, heading in enumerate(headings)
            if heading and index not in tags and not (tags and quantity_and_tag(heading)[0])
            if may_name_curves(heading, [row.cells[index] for row in rows]) or role_and_unit(heading)[0] != "other"
        ]
        keys = [key_and_unit(heading)[0] or quantity_and_tag(heading)[0] for heading in headings]
        flow, head = (keys.index(key) if key in keys else next(iter(tags), 0) for key in ("flow", "head"))
        self.measured, mark = (flow, head), table.decimal_mark([flow, head])
        figures = zip(numbers_in(rows, flow, mark), numbers_in(rows, head, mark), strict=True)
        self.points = dict(zip((row.line for row in rows), figures, strict=True))
        if not any(column.role == "model" for column in columns):
            columns = self._with_model(columns, rows)
        self.columns = sorted(columns, key=lambda column: _ORDER.index(column.role))

    def _column(self, index: int, rows: list[Row]) -> _Column:
        role, unit = role_and_unit(self.table.header.cells[index])
        cells = filled_down([row.cells[index] for row in rows])
        by_line = {row.line: cell for row, cell in zip(rows, cells, strict=True)}
        return _Column(index, role, unit or self.table.unit_below(index), by_line, len(set(cells)) == 1)

    def _with_model(self, columns: list[_Column], rows: list[Row]) -> list[_Column]:
        """With no heading that says so, the first column of words that tells the curves apart has the models."""
        for column in (each for each in columns if each.role == "other"):
            has_words = any(any(map(str.isalpha, cell)) or not starts_as_number(cell) for cell in column.cells.values())
            if (has_words or column.place == 0) and self._separates(column, rows):
                return [each._replace(role="model") if each is column else each for each in columns]
        return columns

    def _separates(self, column: _Column, rows: list[Row]) -> bool:
        cells, points = [column.cells[row.line] for row in rows], [self.points[row.line] for row in rows]
        return separates_curves(self.table.header.cells[column.place], cells, points)

    def split(self, rows: list[Row], labels: tuple[Label, ...] = (), depth: int = 0) -> Iterator[Part]:
        if depth == len(self.columns):
            yield Part(rows, labels)
            return
        column, groups = self.columns[depth], dict[object, list[Row]]()
        for row in rows:
            groups.setdefault(_alike(column.cells[row.line]), []).append(row)
        is_named = column.role != "other" and column.cells[rows[-1].line] != ""
        # A test's speed wanders from point to point, and an unknown column may hold anything.
        is_label = (is_named and (column.role != "speed" or len(groups) == 1)) or self._separates(column, rows)
        if not is_label:
            if is_named:
                middle = sorted(groups.values(), key=lambda group: column.cells[group[0].line])[len(groups) // 2]
                labels = (*labels, self._label(column, middle, rows)._replace(text=""))
            yield from self.split(rows, labels, depth + 1)
            return
        require_first_label(self.table, rows, [column.cells[row.line] for row in rows])
        for group in groups.values():
            yield from self.split(group, (*labels, self._label(column, group, rows)), depth + 1)

    def _label(self, column: _Column, group: Sequence[Row], among: Sequence[Row]) -> Label:
        table, text, figure = self.table, column.cells[group[0].line], Figure()
        # A model that lists no diameter does not have that of the model above it.
        is_inherited = column.role == "impeller" and group[0] is among[0] and group[0].cells[column.place] in ("", "-")
        if column.role in _KINDS and not (is_inherited and len(self.columns[0].cells) > len(among) == len(group)):
            mark = table.decimal_mark([*self.measured, column.place])
            try:
                figure = figure_in(text, column.unit, _KINDS[column.role], mark)
            except Unreadable as error:
                raise input_error(table.source, f"found {quote(text)}: {error}", group[0].line, column.role) from None
        heading = table.header.cells[column.place]
        name = split_heading(heading)[0]
        alike = sum(spelled(split_heading(each)[0]) == spelled(name) for each in table.header.cells)
        return Label(column.place, name if alike == 1 else heading, column.role, text, figure, column.is_common)


def _alike(text: str) -> object:
    """Labels that `pump.select` cannot tell apart, such as 200 and 200.0, are one."""
    with suppress(Unreadable):
        number, unit = split_number(text)
        return number, spelled(unit)
    return text.casefold()

"""A curve file that holds several pumps, impellers or speeds: the column that shows it, and picking one."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import compress, pairwise

from pumpcalc.errors import Unreadable, input_error, quote
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.keys.sections import CURVE_POINT
from pumpcalc.reading.tables.headings import split_heading
from pumpcalc.reading.tables.table import Row, Table, starts_as_number
from pumpcalc.units.numbers import split_number

Points = list[tuple[float, float]]
_NAMES_A_CURVE = re.compile(
    r"\b(?:model|pump|impeller|imp|dia|diameter|d2?|trim|speed|rpm|n|hz|frequency|size|curve|type|tag|stages?|id)\b"
)
_DITTOS = ("", '"', "''", "”", "〃", "-", "do", "do.", "ditto")
_LEAST_OTHER_CURVE = 3  # rows
_SCATTER = 0.03  # a test's measured speed wanders by less than this


def filled_down(cells: Sequence[str]) -> list[str]:
    """A spreadsheet's merged cells leave the name on a group's first row only, and so does a ditto mark."""
    filled, last = [], ""
    for cell in cells:
        last = last if cell in _DITTOS else cell
        filled.append(last)
    return filled


def selected(table: Table, rows: list[Row], selection: Mapping[str, str]) -> tuple[list[Row], dict[str, int], set[int]]:
    """The rows that are picked, each quantity's column that is named, and the columns that did the picking."""
    headings, named, picking = table.header.cells, {}, set()
    kept = [True] * len(rows)
    for label, wanted in selection.items():
        key = CURVE_POINT.find(label)
        sought = spelled(wanted if key else label)
        columns = [
            i for i, heading in enumerate(headings) if sought in (spelled(heading), spelled(split_heading(heading)[0]))
        ]
        columns = columns or [
            i for i, heading in enumerate(headings) if not key and spelled(heading).startswith(sought)
        ]
        if len(columns) != 1:
            seen = table.headings
            message = f"no one column is called {quote(wanted if key else label)}; it has {seen}"
            raise input_error(table.source, message, table.header.line, "select")
        if key:
            named[key.name] = columns[0]
            continue
        picking.add(index := columns[0])
        cells = filled_down([row.cells[index] for row in rows])
        unit = split_heading(headings[index])[1] or table.unit_below(index)
        _check_labels(table, list(compress(rows, kept)), list(compress(cells, kept)), unit, wanted)
        present = dict.fromkeys(cell for cell, is_kept in zip(cells, kept, strict=True) if is_kept)
        kept = [is_kept and _is_same(cell, unit, wanted) for cell, is_kept in zip(cells, kept, strict=True)]
        if not any(kept):
            message = f"no row has {label} {quote(wanted)}; there are {', '.join(map(quote, list(present)[:12]))}"
            raise input_error(table.source, message, table.header.line, "select")
    return list(compress(rows, kept)), named, picking


def require_first_label(table: Table, rows: Sequence[Row], labels: Sequence[str]) -> None:
    if rows and any(labels) and not labels[0] and sum(map(starts_as_number, rows[0].cells)) > 1:
        message = "this row comes before the first label, so it has no curve; put each label on its curve's first row"
        raise input_error(table.source, message, rows[0].line, "select")


def _check_labels(table: Table, rows: Sequence[Row], labels: Sequence[str], unit: str, wanted: str) -> None:
    """A row is never left out, or given to another curve, because of how its label was written."""
    require_first_label(table, rows, labels)
    number = re.match(r"[0-9.]+", wanted)
    marks = rf"{re.escape(wanted)} ?(?:[*†‡]+|\(.*\))"
    marked = re.compile(rf"(?i){marks}|\D*{re.escape(number[0])}(?:\D*| ?\(.*\))" if number else f"(?i){marks}")
    counts = Counter(labels)
    for label, row in zip(labels, rows, strict=True):
        is_near = marked.fullmatch(label) or spelled(label) == spelled(wanted)
        if counts[label] < _LEAST_OTHER_CURVE and is_near and not _is_same(label, unit, wanted):
            message = (
                f"{quote(label)} may be a point of {quote(wanted)}; give it that label, and move the rest to notes"
            )
            raise input_error(table.source, message, row.line, "select")


def _is_same(cell: str, column_unit: str, wanted: str) -> bool:
    """As text; or as numbers, where the units do not differ."""
    with suppress(Unreadable):
        (number, unit), (other, other_unit) = split_number(cell), split_number(wanted)
        units = spelled(unit or column_unit), spelled(other_unit)
        if number == other and (units[0] == units[1] or not units[0] or not (units[1] or unit)):
            return True
    return cell.casefold() == wanted.casefold()


def separates_curves(heading: str, cells: Sequence[str], points: Sequence[tuple[float, float]]) -> bool:
    """By its heading if that names a pump; or else by groups of rows that do not join into one curve."""
    groups: dict[str, Points] = defaultdict(list)
    for label, point in zip(filled_down(cells), points, strict=True):
        groups[label].append(point)
    if len(groups) < 2 or len(groups) == len(points) or _only_scatter(list(groups)):
        return False
    if _NAMES_A_CURVE.search(heading.lower().replace("_", " ")):
        return True
    curves = sorted(sorted(group) for group in groups.values())
    return all(len(curve) > 1 for curve in curves) and not all(_joins(one, other) for one, other in pairwise(curves))


def _only_scatter(labels: Sequence[str]) -> bool:
    with suppress(Unreadable):
        numbers, units = zip(*map(split_number, labels), strict=True)
        return len(set(units)) == 1 and bool(max(numbers) - min(numbers) < _SCATTER * max(numbers)) and len(labels) > 3
    return False


def _joins(first: Points, second: Points) -> bool:
    """Whether the second goes on from the first, with no overlap and no step in head."""
    if second[0][0] <= first[-1][0]:
        return False
    before, across, after = (
        (high[1] - low[1]) / (high[0] - low[0] or 1.0) for low, high in pairwise([*first[-2:], *second[:2]])
    )
    spread = max(abs(before), abs(after))
    return min(before, after) - spread <= across <= max(before, after) + spread / 2

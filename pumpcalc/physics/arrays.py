"""What lets one formula serve a single case and an array of cases."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

# A numpy float, or an array with an entry a case. numpy's stubs cannot carry that union through arithmetic.
Real: TypeAlias = Any
Mask: TypeAlias = Any
# A row a segment or node, and a column a case; or one column that all cases share.
Table: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.intp]
Words: TypeAlias = str | NDArray[np.object_] | None  # a name, or one a case
Outcome = TypeVar("Outcome")

# numpy's floats give inf or NaN where Python's raise, so a single case behaves as one entry of an array.
ZERO: Real = np.float64(0.0)
ONE: Real = np.float64(1.0)
NAN: Real = np.float64("nan")
INFINITY: Real = np.float64("inf")


def where(condition: Mask, chosen: Real, otherwise: Real) -> Real:
    """numpy's `where`, but quick on scalars, and it leaves a value that all cases share as a scalar."""
    if not isinstance(condition, np.ndarray):
        return chosen if condition else otherwise
    if not (count := np.count_nonzero(condition)):
        return _as_numpy(otherwise)
    return _as_numpy(chosen) if count == condition.size else np.where(condition, chosen, otherwise)


def _as_numpy(value: Real) -> Real:
    return np.float64(value) if type(value) is float else value


def clip(value: Real, low: Real, high: Real) -> Real:
    return where(value < low, low, where(value > high, high, value))


def known(value: Real) -> Mask:
    """NaN stands for a figure that does not apply."""
    return ~np.isnan(value)


def first_known(value: Real, fallback: Real) -> Real:
    return where(np.isnan(value), fallback, value)


class CasesDiffer(Exception):
    """The cases of an array need different structures. Whoever made the array solves `mask` and the rest apart."""

    def __init__(self, mask: Mask) -> None:
        self.mask = mask


def decided(condition: Mask) -> bool:
    """A condition that shapes the calculation, so that all cases of an array must agree on it."""
    if not np.ndim(condition):
        return bool(condition)
    if condition.any() != condition.all():
        raise CasesDiffer(condition)
    return bool(condition.all())


def split_as_needed(attempt: Callable[[Indices], Outcome], cases: Indices) -> list[Outcome]:
    """The outcome for all of these cases at once; or, where they differ, one for each part of them."""
    try:
        return [attempt(cases)]
    except CasesDiffer as differ:
        return split_as_needed(attempt, cases[differ.mask]) + split_as_needed(attempt, cases[~differ.mask])


def by_parts(function: Callable[[Real], Real], values: Real) -> Real:
    """`function` of an array, in as many parts as its cases need."""
    try:
        return np.broadcast_to(function(values), np.shape(values))[()]
    except CasesDiffer as differ:
        found = np.empty(len(values))
        for part in (differ.mask, ~differ.mask):
            found[part] = by_parts(function, values[part])
        return found


def stacked(values: Sequence[Real]) -> Table:
    """A table with a row for each value."""
    try:
        table = np.array(values, dtype=float)
    except ValueError:  # only some vary by case
        table = np.array(np.broadcast_arrays(*values), dtype=float)
    return table if table.ndim == 2 else table[:, None]


def filled(count: int, rows: Mapping[int, Real], otherwise: float) -> Table:
    """A table in which only some rows are given."""
    given = stacked(list(rows.values()))
    table = np.full((count, given.shape[1]), otherwise)
    table[list(rows)] = given
    return table


def with_row(table: Table, index: int, values: Real) -> Table:
    """A copy with one row replaced, and as many cases as either has."""
    copied = np.array(np.broadcast_to(table, (len(table), max(table.shape[1], np.size(values)))))
    copied[index] = values
    return copied


def by_case(values: Real) -> Real:
    """An array with an entry a case, as a scalar if there is one case."""
    return values[0] if len(values) == 1 else values


def row(values: Real, index: int) -> Real:
    """One row of a table, as a scalar if all cases share it. What is no table is common to all rows."""
    if getattr(values, "ndim", 0) < 2:
        return values
    return values[index, 0] if values.shape[1] == 1 else values[index]


def listed_rows(values: Real, count: int) -> list[Real]:
    """Every row of a table, as `row` gives each."""
    if np.ndim(values) < 2:
        return [values] * count
    return list(values) if values.shape[1] > 1 else list(values[:, 0].tolist())


def summed(values: Real) -> Real:
    """The sum of a table's rows."""
    if getattr(values, "ndim", 0) < 2:
        return values
    return row(values if len(values) == 1 else values.sum(axis=0, keepdims=True), 0)


def rows_where(mask: Table) -> list[int]:
    """The rows of a table in which the mask holds for some case."""
    return np.flatnonzero(mask.any(axis=1)).tolist() if mask.any() else []


def joined(parts: Sequence[Real], counts: Sequence[int] = ()) -> Table:
    """Tables one under another. With `counts` of rows, a part may be one value that all its rows share."""
    counts = counts or [len(part) for part in parts]
    given = [(part, count) for part, count in zip(parts, counts, strict=True) if count]
    cases = max([part.shape[-1] for part, _ in given if getattr(part, "ndim", 0)] or [1])
    table, start = np.empty((sum(counts), cases)), 0
    for part, count in given:
        table[start : (start := start + count)] = part
    return table


def gathered(table: Table, rows: Table) -> Table:
    """Some rows of a table, which may be other ones in each case."""
    if rows.shape[1] == 1:
        return table[rows[:, 0]]
    return table[rows, 0] if table.shape[1] == 1 else np.take_along_axis(table, rows, axis=0)


def picked(table: Real, index: Real) -> Real:
    """As `row`, where each case may have its own index."""
    if np.ndim(table) < 2:
        return table
    return row(gathered(table, np.reshape(index, (1, -1))), 0)


def narrowed(table: Table) -> Table:
    """The same table, with one column if all cases agree."""
    return table[:, :1] if table.shape[1] > 1 and (table == table[:, :1]).all() else table


def decided_rows(mask: Table) -> Table:
    """As `decided`, for each row of a table."""
    for index in rows_where(mask != mask[:, :1])[:1]:
        decided(mask[index])
    return mask[:, 0]


def entry(value: Any, case: int) -> Any:
    """One case's share of a value, which may be common to all cases."""
    return value[case] if isinstance(value, np.ndarray) and value.ndim else value


def chosen_words(words: Sequence[Words], index: Real) -> Any:
    """The word at an index, or an array of them for an index a case."""
    if any(isinstance(word, np.ndarray) for word in words):  # one that itself differs from case to case
        *columns, index = np.broadcast_arrays(*(np.asarray(word, dtype=object) for word in words), index)
        return np.array(columns)[index, np.arange(len(index))]
    return np.array(words, dtype=object)[index]

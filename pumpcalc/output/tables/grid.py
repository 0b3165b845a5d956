"""A table as text cells, which the terminal and the report each draw in their own way."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

LARGE = 60  # segments; past this, only the extremes are shown unless all is asked for
EXTREMES = 8
NOISE = 1e-6  # m; less head than this is not throttled
Rows = list[tuple[str, str]]  # labels with their values


class Figure(str):
    """A number as it is shown, which keeps its value for a workbook."""

    value: float | None

    def __new__(cls, shown: str, value: float | None) -> Figure:
        figure = super().__new__(cls, shown)
        figure.value = value
        return figure


class Verbatim(str):
    """Lines for the reader to copy, which are never wrapped."""


class Column(NamedTuple):
    """A column of figures is set to the right, and is never wrapped or cut."""

    heading: str = ""
    unit: str = ""
    is_numeric: bool = False

    @property
    def label(self) -> str:
        return f"{self.heading} ({self.unit})" if self.heading and self.unit else self.heading or self.unit


class Grid(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Sequence[str]]
    title: str = ""
    strong: Collection[int] = ()  # rows to stress
    boxed: bool = False
    labels: int = 1  # leading columns that each part repeats, where a table must be split

    @property
    def has_header(self) -> bool:
        return any(column.heading for column in self.columns)

    def only(self, kept: Sequence[int]) -> Grid:
        """The same rows, with only these columns."""
        return self._replace(
            columns=[self.columns[i] for i in kept], rows=[[row[i] for i in kept] for row in self.rows]
        )


def numbers(heading: str, unit: str = "") -> Column:
    return Column(heading, unit, is_numeric=True)


def pairs(rows: Sequence[tuple[str, str]], title: str = "") -> Grid:
    """Labels with their values. A row with no value is left out."""
    return Grid((Column(), Column()), [row for row in rows if row[1]], title)


def shortened(rows: Sequence[Sequence[str]], most: int | None) -> Sequence[Sequence[str]]:
    if most is None or len(rows) <= most + 1:
        return rows
    return [*rows[:most], (f"{len(rows) - most} more", *[""] * (len(rows[0]) - 1))]

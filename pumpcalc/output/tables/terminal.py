"""Draws grids with rich. Every cell is plain text, never markup."""

import os
import re
from collections.abc import Iterable, Sequence
from typing import TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from pumpcalc.output.console import printable
from pumpcalc.output.tables.grid import Grid, Verbatim

_GAP = 2
_LONGEST_WHOLE_WORD = 21
_MOST_WRAPPED_ROWS = 300  # rich takes about a millisecond a row; a longer table is only padded
_BOND = "\ue000"  # stands for a space at which a line must not break; rich breaks at a no-break space too
_BEFORE_UNIT = re.compile(
    r"(?<=\d) (?=(?:m|mm|ft|in|k?Pa|(?:psi|bar)[ag]?|kWh?|hp|gpm|rpm|cP|cSt|fT)\b|[%°]|\S+[/·])"
    r"| (?=\((?:g|abs)\))"
)


def show(blocks: Iterable[Grid | str], stream: TextIO) -> None:
    """A string is a heading."""
    plain = bool(os.environ.get("NO_COLOR"))  # rich would keep bold and italic
    console = Console(file=stream, color_system=None if plain else "auto", markup=False, emoji=False, highlight=False)
    width = console.width
    drawn = []
    for block in blocks:
        if isinstance(block, Verbatim):
            drawn.append("".join(printable(line, stream) + "\n" for line in block.splitlines()))
        elif isinstance(block, str):
            drawn.append(_rendered(console, Text(printable(block, stream), "bold"), width))
        elif block.rows:
            title = _rendered(console, Text(printable(block.title, stream), "bold"), width) if block.title else ""
            drawn.append(title + _grid(console, block, width, stream))
    stream.write("\n".join(drawn))


def _rendered(console: Console, renderable: RenderableType, width: int) -> str:
    console.width = width
    with console.capture() as capture:
        console.print(renderable)
    return "".join(line.replace(_BOND, " ").rstrip() + "\n" for line in capture.get().splitlines())


def _grid(console: Console, grid: Grid, width: int, stream: TextIO) -> str:
    rows = [[printable(cell, stream) for cell in row] for row in grid.rows]
    lines = [column.heading for column in grid.columns], [column.unit for column in grid.columns]
    header = [[printable(cell, stream) for cell in line] for line in lines if any(line)]
    natural = [max(map(cell_len, cells)) for cells in zip(*header, *rows, strict=True)]
    frame = _GAP * (len(natural) - 1) + (2 * (_GAP + 1) if grid.boxed else 0)
    is_long = len(rows) > _MOST_WRAPPED_ROWS
    least = natural
    if not is_long:
        rows = [[_BEFORE_UNIT.sub(_BOND, cell) for cell in row] for row in rows]
        least = [
            max(cell_len(word) for cell in cells for word in _unbreakable(cell, column.is_numeric))
            for column, cells in zip(grid.columns, zip(*header, *rows, strict=True), strict=True)
        ]
    if (
        sum(least) + frame > width
        and len(parts := _side_by_side(least, grid.labels, width - frame + _GAP * (len(least) - 1))) > 1
    ):
        return "\n".join(_grid(console, grid.only(part), width, stream) for part in parts)
    if is_long:
        return "".join(_padded(row, natural, grid) for row in header + rows)
    widths = _fitted(natural, least, width - frame)
    # Releases of rich count `pad_edge=False` differently, so each column is padded on its right alone.
    table = Table(box=None, show_header=bool(header), padding=(0, _GAP, 0, 0), header_style="italic")
    for index, column in enumerate(grid.columns):
        heading = Text("\n".join(line[index] for line in header))
        table.add_column(
            heading, justify="right" if column.is_numeric else "left", width=widths[index], overflow="fold"
        )
    for index, row in enumerate(rows):
        table.add_row(*map(Text, row), style="bold" if index in grid.strong else None)
    if grid.boxed:
        inner, table = table, Table(box=box.HEAVY, show_header=False, padding=(0, 0, 0, _GAP))
        table.add_row(inner)
    # The widths are settled, so rich gets room to spare, and has no cause to fold a number.
    return _rendered(console, table, 2 * (sum(widths) + frame))


def _side_by_side(least: Sequence[int], labels: int, room: int) -> list[list[int]]:
    """The columns of as many tables as it takes to keep each number on one line. Each repeats the labels."""
    parts = [[*range(labels)]]
    for index in range(labels, len(least)):
        if len(parts[-1]) > labels and sum(least[each] + _GAP for each in parts[-1]) + least[index] > room:
            parts.append([*range(labels)])
        parts[-1].append(index)
    return parts


def _unbreakable(cell: str, is_figure: bool) -> list[str]:
    """The pieces that must fit a line. A long name may be folded, but never a number."""
    if is_figure:
        return [cell]
    return [word if word.lstrip("-+(.")[:1].isdigit() else word[:_LONGEST_WHOLE_WORD] for word in cell.split()] or [""]


def _fitted(natural: Sequence[int], least: Sequence[int], room: int) -> list[int]:
    """Narrows the widest columns of text until the table fits. One that still does not runs over."""
    widths = [max(min(width, room), narrowest, 1) for width, narrowest in zip(natural, least, strict=True)]
    while sum(widths) > room and (loose := [i for i, width in enumerate(widths) if width > max(least[i], 1)]):
        widths[max(loose, key=widths.__getitem__)] -= 1
    return widths


def _padded(row: Sequence[str], widths: Sequence[int], grid: Grid) -> str:
    cells = (
        " " * (width - cell_len(cell)) + cell if column.is_numeric else cell + " " * (width - cell_len(cell))
        for cell, width, column in zip(row, widths, grid.columns, strict=True)
    )
    return (" " * _GAP).join(cells).rstrip() + "\n"

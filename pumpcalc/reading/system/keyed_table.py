"""A table that has a column for each key, to the nodes of a list of mappings."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TypeAlias

from pumpcalc.errors import input_error, quote
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.syntax.nodes import ListNode, MapNode, Scalar
from pumpcalc.reading.tables.body import Body
from pumpcalc.reading.tables.table import Row, Table
from pumpcalc.warning_codes import Code

Columns: TypeAlias = dict[str, tuple[int, str]]  # each key's column and unit
PASSED_OVER = ""  # the key of a column that is known, and not needed


def keys_by_heading(headings: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """From each key's headings, to the key for each heading as it is `spelled`."""
    return {spelled(heading): key for key, own in headings.items() for heading in own}


def find_columns(table: Table, key_and_unit: Callable[[str], tuple[str | None, str]], reader: Reader) -> Columns:
    """A heading whose key is None is not known, and warns. Of several names, the first is taken."""
    columns: Columns = {}
    for index, heading in enumerate(table.header.cells):
        key, unit = key_and_unit(heading)
        if key == "name" and key in columns:
            continue
        if key in columns:
            raise input_error(table.source, f"has two columns of {key}; keep one", table.header.line)
        if key:
            columns[key] = index, unit or table.unit_below(index).strip("-")
        template = "The column {heading} of {file} is not used."
        reader.findings.warn(
            Code.UNUSED_COLUMN, bool(heading) and key is None, template, heading=quote(heading), file=table.source
        )
    return columns


def row_nodes(body: Body, rows: Sequence[Row], columns: Columns, numbers: Collection[str]) -> list[MapNode]:
    """One for each row, which is empty if its cells are. The columns of `numbers` settle the decimal mark."""
    table, nodes = body.table, []
    mark = table.decimal_mark([index for key, (index, _) in columns.items() if key in numbers])
    for row in rows:
        if stray := body.stray_cell(row):
            raise input_error(table.source, stray, row.line)
        nodes.append(node := MapNode(table.source, row.line))
        for key, (index, unit) in columns.items():
            if cell := row.cells[index]:
                value = Scalar(table.source, row.line, cell, unit, mark)
                node.entries.append((Scalar(table.source, row.line, key), value))
    return nodes


def listed(table: Table, nodes: Sequence[MapNode]) -> ListNode:
    return ListNode(table.source, table.header.line, [node for node in nodes if node.entries])

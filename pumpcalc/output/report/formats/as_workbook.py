"""A datasheet as an Excel workbook. Figures are numbers, and all else is text, never a formula."""

import io
import math
from collections.abc import Iterable, Sequence
from typing import Any

from pumpcalc.errors import visible
from pumpcalc.output.report.blocks import Block, Heading, TitleBlock
from pumpcalc.output.tables.grid import Figure, Grid

_LABEL_WIDTH, _WIDTH, _LINE_HEIGHT = 30, 12, 13.0


def as_workbook(blocks: Iterable[Block]) -> bytes:
    from openpyxl import Workbook

    blocks, book = list(blocks), Workbook()
    page = _Page(book.worksheets[0], max(6, *(len(block.columns) for block in blocks if isinstance(block, Grid))))
    for block in blocks:
        match block:
            case TitleBlock():
                page.add([block.name], is_bold=True, size=13)
                for fact in (*block.facts, *block.signers):
                    page.add(fact)
            case Heading():
                page.row += 1
                page.add([block.text], is_bold=True, is_ruled=True)
            case Grid() if block.rows:
                right = [column.is_numeric for column in block.columns]
                if block.has_header:
                    page.add([column.label for column in block.columns], right, is_bold=True)
                for index, row in enumerate(block.rows):
                    page.add(row, right, is_bold=index in block.strong)
            case str():
                page.add([block])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


class _Page:
    def __init__(self, sheet: Any, columns: int) -> None:
        from openpyxl.utils import get_column_letter

        self.sheet, self.row, self.widths = sheet, 0, [_LABEL_WIDTH, *[_WIDTH] * (columns - 2), 2 * _WIDTH]
        sheet.title, sheet.sheet_view.showGridLines = "Datasheet", False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        for number, width in enumerate(self.widths, 1):
            sheet.column_dimensions[get_column_letter(number)].width = width

    def add(
        self,
        cells: Sequence[str],
        right: Sequence[bool] = (),
        *,
        is_bold: bool = False,
        is_ruled: bool = False,
        size: int = 10,
    ) -> None:
        """The last cell takes the rest of the row."""
        from openpyxl.styles import Alignment, Border, Font, Side

        self.row, lines = self.row + 1, 1
        for index, text in enumerate(cells):
            cell, is_right = self.sheet.cell(self.row, index + 1), index < len(right) and right[index]
            if isinstance(text, Figure) and text.value is not None:
                decimals = len(text.partition(".")[2])
                cell.value, cell.number_format = text.value, f"0.{'0' * decimals}".rstrip(".")
            elif text:
                cell.value = visible(text)[:32767]
                cell.data_type, cell.quotePrefix = "s", text.startswith(("=", "+", "-", "@"))
            cell.font = Font(name="Arial", size=size, bold=is_bold)
            cell.alignment = Alignment(
                "right" if is_right else "left", "top", wrap_text=True, indent=int(index > 0 and not is_right)
            )
            cell.border = Border(bottom=Side("thin" if is_ruled else None))
            room = sum(self.widths[index:]) if index == len(cells) - 1 and not is_right else self.widths[index]
            lines = max(lines, math.ceil(len(text) * size / 10 / room))
        if len(cells) < len(self.widths) and not (right and right[-1]):
            self.sheet.merge_cells(None, self.row, len(cells), self.row, len(self.widths))
        self.sheet.row_dimensions[self.row].height = _LINE_HEIGHT * lines * size / 10

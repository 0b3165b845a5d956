"""The sheet as one Markdown file. Formulas are plain text, and the plots are embedded at its end."""

import re
from collections.abc import Iterable, Sequence
from html import escape

from pumpcalc.output.report.blocks import Block, Drawing, Heading, Steps, TitleBlock
from pumpcalc.output.report.formats.as_html import data_uri
from pumpcalc.output.report.formulas import PlainText, Step
from pumpcalc.output.tables.grid import Column, Grid

# An underscore inside a word is no mark, and keys are full of them.
_MARKS = re.compile(r"[\\`*\[\]|$~#]|(?<![^\W_])_|_(?![^\W_])")


def _text(words: str) -> str:
    return _MARKS.sub(r"\\\g<0>", escape(" ".join(words.split()), quote=False))


def as_markdown(blocks: Iterable[Block]) -> str:
    parts: list[str] = []
    pictures: list[str] = []
    for block in blocks:
        match block:
            case TitleBlock():
                blanks = [(role, name or "........................") for role, name in block.signers]
                parts += [f"# {_text(block.name)}", _grid(Grid([Column(), Column()], [*block.facts, *blanks]))]
            case Heading():
                parts.append(f"{'#' * block.level} {_text(block.text)}")
            case Steps():
                parts.append(_table(["Step", "Working", "Note"], ["---"] * 3, map(_step, block.steps)))
            case Drawing():
                parts.append(f"![{block.caption}][plot-{len(pictures) + 1}]")
                pictures.append(f"[plot-{len(pictures) + 1}]: {data_uri(block)}")
            case Grid():
                parts += [_grid(block)] if block.rows else []
            case str():
                parts.append(_text(block))
    return "\n\n".join(parts + pictures) + "\n"


def _table(headings: Sequence[str], rules: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, rules, *rows))


def _grid(grid: Grid) -> str:
    rows = (
        [f"**{_text(cell)}**" if cell and index in grid.strong else _text(cell) for cell in row]
        for index, row in enumerate(grid.rows)
    )
    rules = ["---:" if column.is_numeric else "---" for column in grid.columns]
    return _table([_text(column.label) for column in grid.columns], rules, rows)


def _step(step: Step) -> tuple[str, str, str]:
    forms = ["".join(way.terms(step.formula)) for way in (PlainText(), PlainText(step.values))] if step.formula else []
    result = f"{PlainText({'x': step.result}).terms('x')[0]} {step.unit}".rstrip()
    return (_text(step.label), f"`{' = '.join([PlainText().symbol(step.symbol), *forms, result])}`", _text(step.note))

"""The sheet as one HTML file, with no script and nothing to fetch."""

import base64
from collections.abc import Iterable
from html import escape
from importlib.resources import files

from pumpcalc.output.report.blocks import Block, Drawing, Heading, Steps, TitleBlock
from pumpcalc.output.report.formulas import MathML, Step
from pumpcalc.output.tables.grid import Grid


def data_uri(drawing: Drawing) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(drawing.svg).decode()


def _css_text(text: str) -> str:
    return "".join(
        each if each.isascii() and (each.isalnum() or each == " ") else f"\\{ord(each):06x} " for each in text
    )


def as_html(title: TitleBlock, blocks: Iterable[Block], look: str = "sheet") -> str:
    """`look` is the body's class."""
    name, style = title.name, files(__package__).joinpath("sheet.css").read_text(encoding="utf-8")
    style += f'@page {{ @top-left {{ content: "{_css_text(title.running[:130])}"; font: 8pt sans-serif; }} }}\n'
    head = '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">'
    body = "\n".join(filter(None, map(_block, blocks)))
    return (
        f'<!DOCTYPE html>\n<html lang="en">\n<head>\n{head}\n<title>{escape(name)}</title>\n'
        f'<style>\n{style}</style>\n</head>\n<body class="{look}">\n{body}\n</body>\n</html>\n'
    )


def _block(block: Block) -> str:
    match block:
        case TitleBlock():
            return _title(block)
        case Heading():
            return f"<h{block.level}>{escape(block.text)}</h{block.level}>"
        case Steps():
            return '<table class="steps">\n' + "\n".join(map(_step, block.steps)) + "\n</table>"
        case Drawing():
            return f'<figure><img alt="{escape(block.caption)}" src="{data_uri(block)}"></figure>'
        case Grid():
            return _grid(block)
    return f"<p>{escape(block)}</p>"


def _title(block: TitleBlock) -> str:
    """Two short facts share a row."""
    short = [fact for fact in block.facts if len(fact[1]) <= 40]
    cells = [f"<th>{escape(label)}</th><td>{escape(fact)}</td>" for label, fact in short] + ["<th></th><td></td>"]
    rows = [f"<tr>{cells[index]}{cells[index + 1]}</tr>" for index in range(0, len(short), 2)]
    rows += [
        f'<tr><th>{escape(label)}</th><td colspan="3">{escape(fact)}</td></tr>'
        for label, fact in block.facts
        if len(fact) > 40
    ]
    signs = "".join(f"<th>{role}</th><td>{escape(name)}</td>" for role, name in block.signers)
    return f'<h1>{escape(block.name)}</h1>\n<table class="title">{"".join(rows)}<tr class="sign">{signs}</tr></table>'


def _grid(grid: Grid) -> str:
    if not grid.rows:
        return ""
    looks = [' class="figure"' if column.is_numeric else "" for column in grid.columns]
    headings = ("<br>".join(escape(line) for line in (column.heading, column.unit) if line) for column in grid.columns)
    cells = "".join(f"<th{look}>{heading}</th>" for look, heading in zip(looks, headings, strict=True))
    header = [f"<thead><tr>{cells}</tr></thead>"] if grid.has_header else []
    rows = [
        ('<tr class="strong">' if index in grid.strong else "<tr>")
        + "".join(f"<td{look}>{escape(cell)}</td>" for look, cell in zip(looks, row, strict=True))
        + "</tr>"
        for index, row in enumerate(grid.rows)
    ]
    kind = "answer" if grid.boxed else "grid" if grid.has_header or len(grid.columns) > 2 else "pairs"
    return "\n".join([f'<table class="{kind}">', *header, *rows, "</table>"])


def _math(part: str, terms: list[str], lead: str = "") -> str:
    pieces = [lead + terms[0], *terms[1:]]
    return (
        f'<span class="{part}">' + " ".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces) + "</span>"
    )


def _step(step: Step) -> str:
    symbols, numbers = MathML(), MathML(step.values)
    equals = symbols.operator("=")
    parts = [_math("symbol", [symbols.symbol(step.symbol)])]
    if step.formula:
        parts += [
            _math("formula", symbols.terms(step.formula), equals),
            _math("numbers", numbers.terms(step.formula), equals),
        ]
    unit = f'<mspace width="0.25em"></mspace><mtext>{escape(step.unit)}</mtext>' if step.unit else ""
    parts.append(_math("result", [MathML({"x": step.result}).terms("x")[0] + unit], equals))
    note = f' <span class="note">{escape(step.note)}</span>' if step.note else ""
    return f"<tr><td>{escape(step.label)}</td><td>{' '.join(parts)}{note}</td></tr>"

"""Warnings that a survey's other columns show rows which are not of this one pipe."""

import re
from collections import Counter
from collections.abc import Sequence

from pumpcalc.errors import quote
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.system.profiles.columns import PIPE_LEVELS, role_of
from pumpcalc.reading.tables.headings import split_heading
from pumpcalc.reading.tables.table import Row, Table, starts_as_number
from pumpcalc.warning_codes import Code

_MOST_NAMED = 5
_MOST_CODES = 50  # more kinds of word than this are remarks
_NAMES_A_ROUTE = re.compile(r"(?i)(?:alignment|route|string|line|main|pipeline)(?:[ _]?(?:name|id))?")
_SIZE_OR_CLASS = r"size|dia\.?|diameter|[ø⌀]|dn|nb|od|bore|class|pn|sdr"
_NAMES_A_PIPE = re.compile(rf"(?i)(?:pipe[ _]?)?(?:{_SIZE_OR_CLASS})|pipe[ _]?(?:type|material)")
_PIPE_MATERIAL = re.compile(r"(?i)pvc|iron|steel|copper|\b(?:[hm]d)?pe(?![a-z])|\b(?:di|dicl|grp)\b")
# Codes of one word, or a drawing's layers such as C-WATR-PIPE. CL beside IL is the level of a cover.
_GROUND_CODE = re.compile(r"(?i)(?:\S*[-_])?(?:ground|gnd|[enf]?gl|eg|fg|ns|cl|topo|surface)(?:[-_]\S*)?")
_PIPE_CODE = re.compile(r"(?i)(?:\S*[-_ ])?(?:pipe|main|inv|invert|il)(?:[-_]\S*)?|top")
_OFF_THE_MAIN = re.compile(
    r"(?i)\b(?:t?bm|bench ?mark|control (?:point|station)|existing|overhead|cable|top of (?!pipe)|twl|"
    r"superseded|deleted|not (?:used|adopted)|ignore)"
)
_EQUATION = re.compile(r"(?i)\b(?:eqn|equation)\b|\b(?:bk|back)\b.*=")
_SUMMARY = re.compile(r"(?i)(?:totals?|sum|max(?:imum)?|min(?:imum)?|average|mean):?")


def check_codes(table: Table, rows: Sequence[Row], reader: Reader) -> None:
    for place, heading in enumerate(table.header.cells):
        counts = Counter(row.cells[place] for row in rows if row.cells[place])
        if len(counts) > _MOST_CODES:
            continue
        pipe = [code for code in counts if _is_the_pipes(code)]
        ground = [code for code in counts if _GROUND_CODE.fullmatch(code) or role_of(code) == "ground"]
        is_coded = 2 * sum(counts[code] for code in {*pipe, *ground}) > len(rows)  # and not a column of remarks
        mixed = _of_two_pipes(split_heading(heading)[0], list(counts)) or (ground[:1] + pipe[:1] if is_coded else [])
        if len(mixed) > 1:
            reader.findings.warn(
                Code.UNUSED_COLUMN,
                True,
                "The column {heading} of {file} has rows of {codes}, and all are taken as points of this segment's one "
                "pipe. Keep only its own rows, and give any other pipe its own segment.",
                heading=quote(heading),
                file=table.source,
                codes=" and ".join(map(quote, mixed[:2])),
            )
        elif is_coded and (others := [code for code in counts if code not in (*pipe, *ground)]):
            names = ", ".join(map(quote, others[:_MOST_NAMED]))
            reader.notes.append(f"{table.source}: rows such as {names} are taken as points of the profile too")
    _check_remarks(table, rows, reader)
    for label in filter(_SUMMARY.fullmatch, rows[-1].cells if rows else ()):
        template = "The last row of {file} is called {label}, and is taken as a point. If it is none, remove it."
        reader.findings.warn(Code.UNUSED_COLUMN, True, template, file=table.source, label=quote(label))


def _check_remarks(table: Table, rows: Sequence[Row], reader: Reader) -> None:
    remarks = [(row.line, cell) for row in rows for cell in row.cells if not starts_as_number(cell) or "=" in cell]
    for line, remark in [each for each in remarks if _OFF_THE_MAIN.search(each[1])][:_MOST_NAMED]:
        reader.notes.append(f"{table.source}:{line}: the row {quote(remark)} is taken as a point of the profile")
    for line, remark in [each for each in remarks if _EQUATION.search(each[1])][:1]:
        reader.findings.warn(
            Code.UNUSED_COLUMN,
            True,
            "Line {line} of {file} has the equation {remark}, which is not applied. Give unbroken chainages.",
            line=str(line),
            file=table.source,
            remark=quote(remark),
        )


def _of_two_pipes(name: str, codes: list[str]) -> list[str]:
    """Those that may show two mains, or two sizes or classes."""
    if _NAMES_A_ROUTE.fullmatch(name) or name.lower() == "pipe":
        return [code for code in codes if any(map(str.isalpha, code))]
    if name.lower() == "material":  # which may be the soil's
        return [code for code in codes if _PIPE_MATERIAL.search(code)]
    return codes if _NAMES_A_PIPE.fullmatch(name) else []


def _is_the_pipes(code: str) -> bool:
    return not _GROUND_CODE.fullmatch(code) and (bool(_PIPE_CODE.fullmatch(code)) or role_of(code) in PIPE_LEVELS)

"""Warnings about the rows of a table."""

from typing import Any

from pumpcalc.findings import Findings
from pumpcalc.physics.arrays import Table, row, rows_where
from pumpcalc.warning_codes import Code


def warn_of_rows(findings: Findings, code: Code, mask: Table, template: str, /, **values: Any) -> None:
    """One warning for each row that is marked. A value may be a table, or a function of the row's index."""
    for index in rows_where(mask):
        own = {key: value(index) if callable(value) else row(value, index) for key, value in values.items()}
        findings.warn(code, row(mask, index), template, **own)

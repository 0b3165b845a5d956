"""Makes one case of a solution plain: floats, None, and worded warnings."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pumpcalc.errors import in_a_phrase
from pumpcalc.findings import Finding
from pumpcalc.model.listing import Listing
from pumpcalc.model.results import Warned
from pumpcalc.physics.arrays import entry
from pumpcalc.terms import Style
from pumpcalc.units.display import Display

_MOST_ALIKE, _MOST_NAMED = 3, 5
_WORDS = frozenset((str, type(None)))


class _ForPrograms(Display):
    """JSON's messages keep one spelling of their units, whatever the file typed."""

    def unit(self, style: Style) -> str:
        return super().unit(style).replace("(", "").replace(")", "")


FOR_PROGRAMS = _ForPrograms("si")


def worded(finding: Finding, display: Display, case: int = 0) -> str:
    return display.words(finding.template, {name: entry(value, case) for name, value in finding.values.items()})


def warnings_of(findings: Sequence[Finding], display: Display, case: int = 0) -> tuple[Warned, ...]:
    """Many that are alike are told once, by the worst of them."""
    alike: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        if entry(finding.where, case):
            alike.setdefault((str(finding.code), finding.template), []).append(finding)
    warnings = []
    for (code, _), group in alike.items():
        if len(group) <= _MOST_ALIKE:
            warnings += [Warned(code, worded(each, display, case)) for each in group]
            continue
        first, *others = sorted(group, key=lambda each: -entry(each.values.get("severity", 0), case))
        warnings.append(Warned(code, f"{worded(first, display, case)} {_more_like_it(others, case)}"))
    return tuple(warnings)


def _more_like_it(others: Sequence[Finding], case: int) -> str:
    count = f"There are {len(others)} more warnings like it"
    names = list(dict.fromkeys(entry(each.values.get("subject", each.values.get("name")), case) for each in others))
    if not all(names):
        return count + "."
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED:] = ["others"]
    return f"{count}, about {in_a_phrase(list(map(str, names)))}."


def plain_result(result: Any, warnings: Sequence[Finding], case: int = 0, /, **changes: Any) -> Any:
    values = {name: _plain(value, case) for name, value in vars(result).items()}
    return type(result)(**values | changes | {"warnings": warnings_of(warnings, FOR_PROGRAMS, case)})


def _plain(value: Any, case: int) -> Any:
    if type(value) is float:
        return value + 0.0 if math.isfinite(value) else None
    if value is None or type(value) is str:
        return value
    if isinstance(value, np.ndarray):
        value = value[case] if value.ndim else value[()]
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    if isinstance(value, tuple):
        return tuple([_plain(item, case) for item in value])
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Listing):
        return Listing(value.record_type, [_plain_column(each, len(value), case) for each in value.columns.values()])
    return type(value)(**{name: _plain(item, case) for name, item in vars(value).items()})


def _plain_column(column: Any, count: int, case: int) -> list[Any]:
    if isinstance(column, list):
        is_plain = _WORDS.issuperset(map(type, column))
        return column if is_plain else [_plain(value, case) for value in column]
    if np.ndim(column) < 2:
        return [_plain(column, case)] * count
    values = column[:, case if column.shape[1] > 1 else 0]
    if values.dtype != float:
        return _plain_column(values.tolist(), count, case)
    return list(np.where(np.isfinite(values), values + 0.0, np.array(None)).tolist())


def with_tuples(result: Any) -> Any:
    """As Python's callers get it: with a tuple in place of each listing, in each of its cases too."""
    changes = {name: value.records for name, value in vars(result).items() if isinstance(value, Listing)}
    if hasattr(result, "cases"):
        changes["cases"] = tuple(map(with_tuples, result.cases))
    return replace(result, **changes)

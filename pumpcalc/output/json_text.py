"""A plain result as JSON."""

import json
from collections.abc import Sequence
from dataclasses import is_dataclass
from typing import Any

from pumpcalc.answers.lookup import json_fields
from pumpcalc.model.listing import Listing
from pumpcalc.model.results import AnyResult

_SINGLE_VALUES = frozenset((float, int, str, bool, type(None)))


def as_json(record: Any, *, indent: int | None = None, **extra: Any) -> str:
    fields = json_fields(record) if is_dataclass(record) else record
    if indent is None:
        return json.dumps(fields | extra, default=_as_builtin, allow_nan=False)
    return _indented(fields | extra, " " * indent, "\n")


def failed_record(file: str, case: str | None, status: str) -> dict[str, Any]:
    return {"schema_version": AnyResult.schema_version, "file": file, "case": case, "status": status, "warnings": []}


def _as_builtin(value: Any) -> Any:
    fields = json_fields(value)
    if isinstance(value, Listing):
        return [dict(zip(fields, row, strict=True)) for row in zip(*fields.values(), strict=True)]
    return fields


def _indented(value: Any, step: str, margin: str) -> str:
    """As json.dumps with an indent, which is many times slower: it has its C encoder only for one level at a time."""
    inner = margin + step
    if isinstance(value, dict) or is_dataclass(value):
        fields = value if isinstance(value, dict) else json_fields(value)
        return _form(list(fields), step, margin) % tuple(_texts(list(fields.values()), step, inner))
    if isinstance(value, Listing):
        columns = json_fields(value)
        rows = zip(*(_texts(column, step, inner + step) for column in columns.values()), strict=True)
        items = list(map(_form(list(columns), step, inner).__mod__, rows))
    else:
        items = _texts(value, step, inner)
    return "[" + inner + f",{inner}".join(items) + margin + "]" if items else "[]"


def _form(keys: Sequence[str], step: str, margin: str) -> str:
    """An object's text, with %s for each value."""
    lines = [f"{margin}{step}{key.replace('%', '%%')}: %s" for key in _texts(keys, step, margin)]
    return "{" + ",".join(lines) + margin + "}" if lines else "{}"


def _texts(values: Sequence[Any], step: str, margin: str) -> list[str]:
    """The JSON of each value. That of a single value holds no line end, so many are written at once and then parted."""
    if not values:
        return []
    nested = {}
    if not _SINGLE_VALUES.issuperset(map(type, values)):
        nested = {index: each for index, each in enumerate(values) if each and type(each) not in _SINGLE_VALUES}
    flat = [None if index in nested else each for index, each in enumerate(values)] if nested else values
    texts = json.dumps(flat, separators=("\n", ":"), default=_as_builtin, allow_nan=False)[1:-1].split("\n")
    for index, each in nested.items():
        texts[index] = _indented(each, step, margin)
    return texts

"""The inputs of a sheet, as they were typed and as they were understood: a table for each kind of thing."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from pumpcalc.model.system import Input
from pumpcalc.output.report.blocks import Block
from pumpcalc.output.tables.grid import Column, Grid, pairs
from pumpcalc.units.display import Display
from pumpcalc.units.numbers import plain

_NAME = r'("[^"]*"|[^.]*)'
_MEMBERS = {
    "Station": re.compile(rf"stations\.{_NAME}\.(.+)"),
    "Segment": re.compile(rf"segments\.{_NAME}\.(?!fittings)(.+)"),
    "Curve point": re.compile(r"(?:pump|pumps\.(?:\"[^\"]*\"|[^.]*))\.curve\.([0-9]+)\.(.+)"),
}
_FITTING = re.compile(rf"segments\.{_NAME}\.fittings(?:\.{_NAME})?(?:\.(.+))?")
_MOST_ROWS = 200


def _label(key: str) -> str:
    return key.replace('"', "").replace("_", " ").replace(".", ": ")


def understood(entry: Input, show: Display) -> str:
    if not entry.style:
        return str(entry.value)
    return "" if math.isnan(entry.value) else show(entry.style, entry.value, 6)


def _cell(entry: Input, show: Display) -> str:
    """What was typed, and then its meaning if that says more."""
    meant = understood(entry, show)
    if entry.key.endswith(".material") and entry.style == "roughness":
        return f"{entry.typed}, of roughness {meant}"
    if entry.key.endswith(".per_pump"):
        return entry.typed
    return entry.typed if _bare(meant) in ("", _bare(entry.typed)) else f"{entry.typed} = {meant}"


def _bare(text: str) -> str:
    return re.sub(r"[ ()^]|deg|°", "", plain(text).lower())


def input_tables(inputs: Iterable[Input], show: Display) -> Iterator[Block]:
    tables: dict[str, dict[str, dict[str, Input]]] = {noun: {} for noun in _MEMBERS}
    fittings: dict[str, dict[str, list[tuple[str, Input]]]] = {}  # by segment, and then by place in its list
    others = []
    for entry in inputs:
        if match := _FITTING.fullmatch(entry.key):
            words = "" if match[3] in (None, "type", "name") else f"{_label(match[3])} "
            fittings.setdefault(match[1].strip('"'), {}).setdefault(match[2] or "", []).append((words, entry))
        elif found := next(((noun, m) for noun, form in _MEMBERS.items() if (m := form.fullmatch(entry.key))), None):
            noun, match = found
            owner = entry.key.partition(".curve.")[0].partition(".")[2] if noun == "Curve point" else ""
            tables[noun].setdefault(f"{owner} {match[1]}".strip(' "'), {})[_label(match[2])] = entry
        else:
            others.append((_label(entry.key).capitalize(), _cell(entry, show)))
    yield pairs(others)
    for noun, members in tables.items():
        keys = list(dict.fromkeys(key for own in members.values() for key in own))
        rows = ([name, *(_cell(own[key], show) if key in own else "" for key in keys)] for name, own in members.items())
        yield from _within_limit([noun, *map(str.capitalize, keys)], rows, len(members))
    listed = ([name, "; ".join(_fitting(parts, show) for parts in own.values())] for name, own in fittings.items())
    yield from _within_limit(["Segment", "Fittings"], listed, len(fittings))


def _fitting(parts: Iterable[tuple[str, Input]], show: Display) -> str:
    return ", ".join(words + _cell(entry, show) for words, entry in parts)


def _within_limit(headings: Sequence[str], rows: Iterable[Sequence[str]], count: int) -> Iterator[Block]:
    """Of all `count` rows, only those that are shown are worded."""
    yield Grid([*map(Column, headings)], list(islice(rows, _MOST_ROWS)))
    if count > _MOST_ROWS:
        yield f"{count - _MOST_ROWS} more are in the input file."


def assumed_table(assumptions: Sequence[Input], show: Display) -> Grid:
    """What is assumed alike of several stations or segments is one row."""
    owners: dict[tuple[str, str], list[str]] = {}
    for entry in assumptions:
        match = next(filter(None, (form.fullmatch(entry.key) for form in _MEMBERS.values())), None)
        subject = _label(match[2] if match else entry.key).capitalize()
        if fitting := _FITTING.fullmatch(entry.key):
            match, subject = fitting, f"{_label(fitting[3] or '').capitalize()} of a fitting"
        owners.setdefault((subject, entry.typed or understood(entry, show)), []).extend(
            [match[1].strip('"')] if match else []
        )
    return pairs(
        [
            (f"{subject} of {', '.join(names[:6])}{' and others' * (len(names) > 6)}" if names else subject, words)
            for (subject, words), names in owners.items()
        ]
    )

"""The members of a list, such as the stations or the segments. Those that are alike are read all at once.

Like rows make one record, whose figures are tables with a row for each. That goes through the same functions as any
other record, since those already serve a sweep's arrays. What they find wrong is not told from there: each row that has
a fault or a warning is read again alone, so that its message has its own line, name and figures.
"""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import fields, is_dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from pumpcalc.errors import quote
from pumpcalc.model.system import Input
from pumpcalc.physics.arrays import row, rows_where
from pumpcalc.reading.keys.entries import member_path, name_in
from pumpcalc.reading.keys.like_rows import LikeRows, find_like_rows
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.syntax.nodes import ListNode, MapNode, Node, Scalar, is_empty

Value = TypeVar("Value")
_NAME_KEYS = ("name", "from", "to")


class Rows:
    """The members of the key `key` of `parent`. Each of the `labels` is a member's name, or else its number."""

    def __init__(self, parent: Record, key: str, nodes: Sequence[Node], labels: Sequence[str]) -> None:
        section = parent.section.keys[key].section
        assert section is not None
        self.reader, self.section, self.key, self.nodes, self.labels = parent.reader, section, key, nodes, labels
        self._records: dict[int, Record] = {}
        # Each group comes with a record that only says which keys and words its rows have.
        found = ((like, self._on_trial(like)) for like in find_like_rows(nodes, section, _NAME_KEYS))
        self._groups = [(like, sample) for like, sample in found if not sample.reader.faults]
        grouped = {index for like, _ in self._groups for index in like.rows}
        self._odd = {index: self[index] for index in range(len(nodes)) if index not in grouped}

    def __len__(self) -> int:
        return len(self.nodes)

    def __getitem__(self, index: int) -> Record:
        """One row, to be read alone."""
        if index not in self._records:
            path = member_path(self.key, self.labels[index])
            self._records[index] = Record(self.reader, self.nodes[index], self.section, path)
        return self._records[index]

    @cached_property
    def places(self) -> dict[str, int]:
        return {label: index for index, label in enumerate(self.labels)}

    def named(self, label: str) -> Record:
        return self[self.places[label]]

    def having(self, *keys: str) -> list[int]:
        """The rows that have any of these keys."""
        return self.where(lambda record: not record.values.keys().isdisjoint(keys))

    def where(self, holds: Callable[[Record], bool]) -> list[int]:
        """The rows for which something holds of their keys or their words, but not of their figures or names."""
        found = [index for like, sample in self._groups if holds(sample) for index in like.rows]
        return sorted(found + [index for index, record in self._odd.items() if holds(record)])

    def texts(self, key: str) -> list[str | None]:
        """Each row's `name`, `from` or `to`, as `Record.text` gives it; or None where it has no such key."""
        texts: list[str | None] = [None] * len(self)
        merged: list[int] = []
        for like, sample in self._groups:
            if key in like.names:
                _fill(texts, like.rows, like.names[key])
            elif key in sample:
                merged += like.rows
        for index in sorted([*self._odd, *merged]):
            texts[index] = self[index].text(key) if key in self[index] else None
        return texts

    def read(
        self,
        read: Callable[..., Value],
        *own: Sequence[Any],
        shared: Sequence[Hashable] | None = None,
        order: Iterable[int] | None = None,
    ) -> list[Value]:
        """`read(record, *own, shared)` for each row, in the file's order.

        `own` are lists of what `read` only passes on, such as names. `shared` lists what it decides by, so that only
        rows which agree in that are read at once. Faults and warnings are noted in the given `order`.
        """
        values: list[Any] = [None] * len(self)
        sound: dict[int, _SoundRow] = {}
        parts = [part for like, _ in self._groups for part in ([like] if shared is None else like.parted_by(shared))]
        for like in parts:
            columns = [np.array([column[index] for index in like.rows], dtype=object)[:, None] for column in own]
            record = self._on_trial(like)
            value = read(record, *columns, *([] if shared is None else [shared[like.rows[0]]]))
            if places := _sound_places(record.reader, len(like.rows)):
                _fill(values, like.rows, _by_row(value, len(like.rows)))
                trial = _Trial(self.key, self.labels, like, record.reader, len(places))
                sound |= {like.rows[place]: _SoundRow(trial, place) for place in places}
        arguments = own if shared is None else (*own, shared)
        for index in range(len(self)) if order is None else order:
            if index in sound:
                sound[index].note_in(self.reader)
            else:
                values[index] = read(self[index], *(column[index] for column in arguments))
        return values

    def _on_trial(self, like: LikeRows) -> Record:
        """All of them as one record, whose reader is its own."""
        reader = Reader()
        reader.is_sizing = self.reader.is_sizing
        return Record(reader, like.as_one(self.section), self.section, self.key)


def named_rows(parent: Record, key: str, noun: str) -> Rows:
    """The members of a key that takes a mapping by name, or a list of mappings that each have a `name`."""
    node, members = parent.values.get(key), dict[str, Node]()
    section = parent.section.keys[key].section
    for label, value in _labelled(node):
        name = " ".join(getattr(label, "text", "").split())
        if not name or not name.isprintable():
            parent.reader.fault(label, key, f"each {noun} needs a name in plain text, as in name: A-1")
        elif name in members:
            parent.reader.fault(label, member_path(key, name), "is repeated; give each its own name")
        else:
            may_be_empty = section is not None and not section.required
            members[name] = MapNode(value.source, value.line) if may_be_empty and is_empty(value) else value
    rows = Rows(parent, key, list(members.values()), list(members))
    for index, (name, inner) in enumerate(zip(members, rows.texts("name"), strict=True)):
        if inner and inner != name:
            rows[index].refuse("name", f"this {noun} is already named {quote(name)}; remove one name")
    return rows


def _labelled(node: Node | None) -> Sequence[tuple[Node, Node]]:
    if isinstance(node, ListNode):
        return [(Scalar(item.source, item.line, name_in(item, needed=True)), item) for item in node.items]
    return node.members if isinstance(node, MapNode) else []


class _Trial:
    """What was noted in reading like rows at once. `count` of them were sound."""

    def __init__(self, key: str, labels: Sequence[str], like: LikeRows, reader: Reader, count: int) -> None:
        self.key, self.labels, self.rows, self.figures = key, labels, like.rows, like.figures
        self.inputs, self.assumptions = list(reader.inputs), reader.assumptions
        self.uncounted_units = {unit: times * count for unit, times in reader.typed_units.items()}


class _SoundRow(NamedTuple):
    trial: _Trial
    place: int

    def note_in(self, reader: Reader) -> None:
        """Notes what reading it alone would have. Only a sheet needs its inputs, so those wait until then."""
        trial = self.trial
        if trial.inputs:
            reader.inputs.add_later(self.inputs)
        if trial.assumptions:
            reader.assumptions += map(self._as_own, trial.assumptions)
        if trial.uncounted_units:
            reader.typed_units.update(trial.uncounted_units)
            trial.uncounted_units = {}

    def inputs(self) -> Iterator[Input]:
        return map(self._as_own, self.trial.inputs)

    def _as_own(self, entry: Input) -> Input:
        trial, key = self.trial, entry.key.removeprefix(f"{self.trial.key}.")
        path = member_path(trial.key, trial.labels[trial.rows[self.place]])
        typed = trial.figures[key].typed[self.place] if key in trial.figures else entry.typed
        return Input(f"{path}.{key}", typed, entry.style, row(entry.value, self.place))


def _sound_places(trial: Reader, count: int) -> Collection[int]:
    """The rows with no fault and no warning. One that is not told by row is of them all.

    Nor does `_Trial` pass on a file, a note or a line, so rows that give rise to one are read alone too.
    """
    masks = [finding.where for finding in trial.findings.warnings + trial.findings.failures]
    if trial.faults or trial.files or trial.notes or trial.lines or any(np.ndim(mask) < 2 for mask in masks):
        return ()
    return set(range(count)).difference(*map(rows_where, masks))


def _by_row(value: Any, count: int) -> Sequence[Any]:
    """What was read of many rows at once, as a value for each. Tables may lie at any depth inside it."""
    if isinstance(value, np.ndarray) and value.ndim == 2:
        return list(value[:, 0] if value.shape[1] == 1 else value)
    kind: Any = type(value)
    if isinstance(value, tuple):
        parts = list(value)
    elif is_dataclass(value):
        parts = [getattr(value, field.name) for field in fields(value)]
    else:
        return [value] * count
    columns = [_by_row(part, count) for part in parts]
    if all(column[0] is part for column, part in zip(columns, parts, strict=True)):
        return [value] * count
    return list(zip(*columns, strict=True) if kind is tuple else map(kind, *columns))


def _fill(whole: list[Any], places: Sequence[int], values: Sequence[Any]) -> None:
    for place, value in zip(places, values, strict=True):
        whole[place] = value

"""Reads one mapping against its declared keys. A fault is noted and NaN stands in, so all are found at once."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from pumpcalc.catalog.names import suggestion
from pumpcalc.errors import Unreadable, quote
from pumpcalc.findings import holds_anywhere
from pumpcalc.model.system import Input
from pumpcalc.physics.arrays import NAN, Mask, Real, where
from pumpcalc.reading.keys.declarations import OTHER_WORDS, Key, Section, spelled
from pumpcalc.reading.keys.entries import (
    as_mapping,
    describe,
    effective_entries,
    has_control_character,
    plain_text,
    split_node,
    typed_text,
)
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.syntax.nodes import (
    MapNode,
    Measured,
    Node,
    Null,
    Scalar,
    is_empty,
    templates_in,
)
from pumpcalc.terms import Style
from pumpcalc.units import kinds, scales
from pumpcalc.units.display import Display, style_of
from pumpcalc.units.fractions import is_doubtful_fraction
from pumpcalc.units.quantities import Unit, unit_for
from pumpcalc.warning_codes import Code

Entry = TypeVar("Entry")
_MAY_BE_EMPTY = ("fittings", "name", "by", "checked", "date")  # any other empty key is a value that was forgotten
_BARE_PATHS = ("margin", "units")  # where one value is the usual form, so that a fault names no inner key
_STATION_KEYS = ("from", "to", "at")
_SMALLEST = 1e-30  # a value is 0 or above this, so that no square of it underflows


class Measure(NamedTuple):
    value: Real
    unit: Unit


_UNREAD = Measure(NAN, Unit("unread"))


def _holds_templates(name: Scalar, value: Node) -> bool:
    """An unknown top-level key may hold anchors that the rest of the file uses."""
    return name.text.startswith("x-") or bool(templates_in(value))


class Record:
    def __init__(self, reader: Reader, node: Node | None, section: Section, path: str) -> None:
        self.reader, self.section, self.path = reader, section, path
        self.node = as_mapping(node, section) if node else MapNode("", None)
        self.values: dict[str, Node] = {}
        self._excused: set[str] = set()  # keys whose absence another fault already explains
        if isinstance(self.node, MapNode):
            self._collect(self.node)
        elif section.shorthand and isinstance(self.node, Scalar | Measured) and not is_empty(self.node):
            self.values[section.shorthand] = self.node
        else:
            keys = ", ".join([key.name for key in section.required] or list(section.keys)[:3])
            reader.fault(self.node, path, f"found {describe(self.node)}; write `key: value` pairs here ({keys})")
            self._excused.update(section.keys)
        for key in section.required if node else ():
            if key.name not in self.values:
                self.missing(key.name, f"add {key.name}: {key.kind.example}" if key.kind else "add it")

    def _collect(self, node: MapNode) -> None:
        seen: dict[str, Scalar] = {}
        for name, value in effective_entries(node, self.section):
            key = self.section.find(name.text)
            if key is None:
                if self.path or not _holds_templates(name, value):
                    self._unknown(name)
            elif rival := next((seen[other] for other in self.section.clashes(key) if other in seen), None):
                place = f" (line {rival.line})" if rival.line else ""
                repeated = key.name in seen
                problem = f"is repeated{place}" if repeated else f"cannot stand with {rival.text}{place}"
                self.reader.fault(name, self.key_path(key.name), f"{problem}; keep one of the two")
            else:
                seen[key.name] = name
                if not is_empty(value) or (isinstance(value, Null) and key.name in _STATION_KEYS and not key.kind):
                    self.values[key.name] = value
                elif key.name not in _MAY_BE_EMPTY:
                    self.reader.fault(name, self.key_path(key.name), "has no value; give one, or remove the key")
                    self._excused.add(key.name)

    def _unknown(self, name: Scalar) -> None:
        joined = ":" in name.text
        mend = "put a space after the colon" if joined else suggestion(name.text, self.section.keys)
        self.reader.fault(name, self.path, f"{quote(name.text)} is not a key here; {mend}")
        self._excused.update(key for key in self.section.keys if quote(key) in mend or name.text.startswith(key))

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def key_path(self, name: str) -> str:
        if name == self.section.shorthand and self.values.get(name) is self.node and self.path in _BARE_PATHS:
            return self.path
        return f"{self.path}.{name}" if self.path else name

    def child(self, name: str) -> Record:
        section = self.section.keys[name].section
        assert section is not None
        return Record(self.reader, self.values.get(name), section, self.key_path(name))

    def quiet(self) -> Record:
        """The same mapping, for a look ahead. What is wrong in it is told when it is read in earnest."""
        return Record(Reader(), self.node, self.section, self.path)

    def is_excused(self, name: str) -> bool:
        """Whether another fault already explains why it is absent."""
        return not self._excused.isdisjoint(self.section.rivals(self.section.keys[name]))

    def missing(self, name: str, mend: str) -> None:
        if not self.is_excused(name):
            self.reader.fault(self.node, self.key_path(name), f"is missing; {mend}")

    def refuse(self, name: str, reason: str) -> None:
        """Notes a fault in the key's value, if the key is there."""
        if node := self.values.get(name):
            self.reader.fault(node, self.key_path(name), f"found {describe(node)}: {reason}")

    def reject(self, name: str, mask: Mask, template: str, /, **values: Any) -> None:
        """Notes a fault in the key's value, for the cases where it holds."""
        if not holds_anywhere(mask):
            return
        node = self.values.get(name, self.node)
        if not np.ndim(mask):
            message = f"found {describe(node)}: {Display('si').words(template, values)}"
            self.reader.fault(node, self.key_path(name), message)
        elif isinstance(node, Measured):
            values |= {"found": node.number, "unit": f" {node.unit}".rstrip()}
            template = "found '{found:typed}{unit}': " + template
            self.reader.findings.bad_input(self.key_path(name), mask, template, **values)
        else:
            values |= {"found": describe(node)}
            self.reader.findings.bad_input(self.key_path(name), mask, "found {found}: " + template, **values)

    def understood(self, name: str, style: Style | None, value: Any) -> None:
        """Keeps what a value was taken to mean, for the report."""
        if node := self.values.get(name):
            path = self.path if node is self.node else self.key_path(name)
            self.reader.inputs.add(Input(path, typed_text(node), style, value))

    def text(self, name: str) -> str:
        """The key's text on one line, or "" if it is absent or faulty."""
        node = self.values.get(name)
        if node is None:
            return ""
        if not isinstance(node, Scalar) or has_control_character(node.text):
            self.refuse(name, "write plain text here, in quotes if it holds brackets or a colon")
            return ""
        return plain_text(node.text)

    def typed_name(self, name: str) -> str:
        """The key's text, before it has been checked."""
        return " ".join(getattr(self.values.get(name), "text", "").split())

    def named(self, name: str, find: Callable[[str], Entry]) -> Entry | None:
        """The catalogue's entry that the key names, or None if it is absent or faulty."""
        try:
            return find(text) if (text := self.text(name)) else None
        except Unreadable as error:
            self.reader.fault(self.values[name], self.key_path(name), str(error))
            return None

    def is_word(self, name: str, word: str) -> bool:
        node = self.values.get(name)
        return isinstance(node, Scalar) and spelled(node.text) == word

    def choice(self, name: str) -> Any:
        """One of the key's declared choices, or its default."""
        key, typed = self.section.keys[name], self.text(name)
        word = OTHER_WORDS.get(spelled(typed), spelled(typed))
        chosen = next((option for option in key.choices if spelled(option) == word), "")
        if typed and not chosen:
            self.refuse(name, f"use one of: {', '.join(key.choices)}")
        self.understood(name, None, chosen)
        return chosen or key.default

    def whole(self, name: str) -> int:
        """Its default, or else its least, stands in for one that is absent or faulty."""
        key = self.section.keys[name]
        stand_in = int(key.default or key.low)
        if name not in self.values:
            return stand_in
        value = self.measure(name).value
        self.reject(name, value % 1 > 0, "write a whole number")
        return int(value) if key.low <= value <= key.high else stand_in

    def number(self, name: str) -> Real:
        """The value in SI; NaN if it is faulty, or absent with no default."""
        return self.measure(name).value

    def optional(self, name: str) -> Real | None:
        return self.measure(name).value if name in self.values else None

    def measure(self, name: str, key: Key | None = None) -> Measure:
        """`key` stands in for its declaration."""
        key = key or self.section.keys[name]
        node = self.values.get(name) or (Scalar("", None, key.default) if key.default else None)
        if node is None:
            return _UNREAD
        kind = key.kind or kinds.NUMBER
        try:
            is_doubtful = isinstance(node, Scalar) and is_doubtful_fraction(node.text, kind, node.unit)
            number, unit_text = split_node(node)
            unit = unit_for(unit_text, kind)
        except Unreadable as error:
            example = f"; for example, {name}: {kind.example}" if "write" not in str(error) else ""
            self.refuse(name, f"{error}{example}")
            return _UNREAD
        if is_doubtful and self.key_path(name) not in self.reader.doubted:
            self.reader.doubted.add(self.key_path(name))
            self._warn_of_fraction(name, node, number)
        value = unit.to_si(number)
        if unit.dimension == "none" and "" not in kind.labels:
            bare = (number != 0) | (kind is kinds.TEMPERATURE)
            self.reject(name, bare, "it needs a unit, as in {example}", example=kind.example)
            value = where(bare, NAN, value)
        if unit.curve is scales.viscosity_of_saybolt:
            self.reject(name, number < scales.LEAST_SAYBOLT, "the Saybolt scale starts at 31 SSU; write it in cSt")
            value = where(number < scales.LEAST_SAYBOLT, NAN, value)
        style = style_of(unit.dimension, kind)
        value = self._bounded(key, value, style)
        if node.source and not unit.curve:
            self.reader.typed_units[name, style, unit_text] += 1
        self.understood(name, style, value)
        return Measure(value, unit)

    def _warn_of_fraction(self, name: str, node: Node, number: Real) -> None:
        self.reader.findings.warn(
            Code.OUTSIDE_RANGE,
            True,
            "{key} is {typed}, which is read as the fraction {number:number}. If it is one value, write it as a "
            "decimal. If it is two, give each a case.",
            key=self.key_path(name),
            typed=describe(node),
            number=number,
        )

    def _bounded(self, key: Key, value: Real, style: Style) -> Real:
        size = abs(value)
        outside = (value < key.low) | (value > key.high) | ((size < _SMALLEST) & (size > 0))
        if not holds_anywhere(outside):
            return value
        signed = outside & (value <= 0) & (0 <= key.low < 1)
        self.reject(key.name, signed, "it must be above 0" if key.low else "it cannot be below 0")
        template = "it is outside {low:STYLE} to {high:STYLE}; check the number and its unit"
        self.reject(key.name, outside & ~signed, template.replace("STYLE", style), low=key.low, high=key.high)
        return where(outside, NAN, value)

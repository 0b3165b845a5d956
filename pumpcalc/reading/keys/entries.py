"""What a node holds, before any key is checked: a mapping's entries, its name, and a value's text and figure."""

import re

import numpy as np

from pumpcalc.errors import Unreadable, quote, visible
from pumpcalc.physics.arrays import Real
from pumpcalc.reading.keys.declarations import Section
from pumpcalc.reading.syntax.nodes import (
    CutAtComma,
    ListNode,
    MapNode,
    Measured,
    Node,
    Scalar,
    TextRow,
    is_empty,
)
from pumpcalc.units.numbers import split_number

_CONTROL = "[\0-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff]"
_SECOND_NUMBER = re.compile("(?:-|to) ?[0-9]")


def effective_entries(node: MapNode, section: Section) -> list[tuple[Scalar, Node]]:
    """A mapping's own entries, and the merged ones that neither they nor their alternatives replace."""
    entries = list(node.entries)
    if not node.layers:
        return entries
    stronger = {section.declared(name.text) for name, _ in entries}
    for layer in node.layers:
        beside = [section.declared(name.text) for name, _ in layer]
        for declared, entry in zip(beside, layer, strict=True):
            rivals = stronger.intersection(section.rivals(section.keys[declared]) if declared in section.keys else ())
            is_replaced = any(declared in section.replaced_by(section.keys[rival], beside) for rival in rivals)
            if not is_replaced and declared not in stronger:
                entries.append(entry)
            stronger.add(declared)
    return entries


def as_mapping(item: Node, section: Section) -> Node:
    """A row, or a short list such as [0 m3/h, 40 m], as the keys that it stands for. Any other node stays as it is."""
    if isinstance(item, TextRow):
        return item.as_map()
    if not isinstance(item, ListNode) or not 2 <= len(item.items) <= len(section.in_order):
        return item
    pairs = zip(section.in_order, item.items, strict=False)
    return MapNode(item.source, item.line, [(Scalar(item.source, value.line, key), value) for key, value in pairs])


def split_node(node: Node) -> tuple[Real, str]:
    """Its number, or its array of them, and the text of its unit."""
    if isinstance(node, Measured):
        if not np.isfinite(node.number).all():
            raise Unreadable("it is not a finite number")
        return node.number, node.unit
    if isinstance(node, CutAtComma):
        raise Unreadable("inside { }, a comma ends the value; write the number with no comma, as in 1850 or 1.85")
    if not isinstance(node, Scalar):
        raise Unreadable("one value belongs here")
    number, unit = split_figure(node.text, node.decimal_mark)
    return np.float64(number), unit or node.unit


def split_figure(text: str, decimal_mark: str = "") -> tuple[float, str]:
    """Its number, and the text of its unit."""
    number, unit = split_number(text, decimal_mark)
    if _SECOND_NUMBER.match(unit):
        raise Unreadable("that is a range; give one value, or give each its own case")
    return number, unit


def plain_text(text: str) -> str:
    """On one line; or "" if it holds a control character."""
    if has_control_character(text):
        return ""
    return " ".join((text if text.isascii() else visible(text)).split())


def has_control_character(text: str) -> bool:
    return not text.isprintable() and bool(re.search(_CONTROL, text))


def unit_text_of(node: Node) -> str:
    """The unit's text of a value that has been read."""
    try:
        return split_node(node)[1]
    except Unreadable:
        return ""


def typed_text(node: Node) -> str:
    if isinstance(node, Measured):
        return f"{'...' if np.ndim(node.number) else format(node.number, '.9g')} {node.unit}".rstrip()
    return f"{node.text} [{node.unit}]" if isinstance(node, Scalar) and node.unit else getattr(node, "text", "")


def describe(node: Node) -> str:
    if isinstance(node, MapNode | ListNode):
        return "a mapping" if isinstance(node, MapNode) else "a list"
    return "nothing" if is_empty(node) else quote(typed_text(node))


def name_in(node: Node, *, needed: bool = False) -> str:
    """The `name` of a mapping in a list, before the mapping is read. Where one is `needed`, null is a name."""
    if isinstance(node, TextRow):
        return " ".join(node.texts.get("name", "").split())
    if isinstance(node, MapNode):
        for key, name in node.entries + node.merged if node.layers else node.entries:
            if key.text.strip().lower() == "name":
                return (
                    " ".join(name.text.split()) if isinstance(name, Scalar) and (needed or not is_empty(name)) else ""
                )
    return ""


def member_path(path: str, name: str) -> str:
    """The path as `--set` takes it."""
    name = quote(name)[1:-1]
    return f'{path}."{name}"' if "." in name else f"{path}.{name}"

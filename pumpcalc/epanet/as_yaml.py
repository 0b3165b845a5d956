"""A document's nodes as the text of a system file: a station, a segment or a curve's point a line."""

import json
import re
import textwrap
from collections.abc import Iterator, Sequence

from pumpcalc.errors import visible
from pumpcalc.reading.syntax.nodes import ListNode, MapNode, Node, Scalar, TextRow

_PLAIN = re.compile(r"(?:[A-Za-z0-9]|-[0-9])[-+\w./% ]*(?<! )")
_NOT_TEXT = re.compile(r"(?i)null|true|false|yes|no|on|off|y|n|[-+.\de_]+|0[xob]\w+")  # to another YAML reader
_NAMES = ("name", "from", "to")
_REMARKS = {
    "fluid": "Give the liquid's temperature for a closer NPSH.",
    "velocity_head": "As in EPANET, a pressure is the head less the elevation.",
    "stations": "Demands and levels are those at time 0. x and y only place a station on the schematic.",
    "pumps": "To size one of them: pumpcalc head FILE --pump NAME, with a flow or a min_pressure.",
    "segments": "from and to only fix the sign of a flow. A valve is a segment of no length.",
}


def _scalar(text: str, is_name: bool) -> str:
    is_safe = _PLAIN.fullmatch(text) and not (is_name and _NOT_TEXT.fullmatch(text))
    return text if is_safe else json.dumps(text, ensure_ascii=not text.isprintable())


def _inline(node: Node, key: str = "") -> str:
    node = node.as_map() if isinstance(node, TextRow) else node
    if isinstance(node, MapNode):
        return "{" + ", ".join(f"{name.text}: {_inline(value, name.text)}" for name, value in node.entries) + "}"
    if isinstance(node, ListNode):
        return "[" + ", ".join(map(_inline, node.items)) + "]"
    assert isinstance(node, Scalar)
    return _scalar(node.text, key in _NAMES)


def _block(key: str, node: Node, indent: str) -> Iterator[str]:
    if isinstance(node, ListNode):
        yield f"{indent}{key}:"
        yield from (f"{indent}  - {_inline(item)}" for item in node.items)
    elif isinstance(node, MapNode) and any(isinstance(value, ListNode) for _, value in node.entries):
        yield f"{indent}{key}:"
        for name, value in node.entries:
            yield from _block(name.text, value, indent + "  ")
    else:
        yield f"{indent}{key}: {_inline(node, key)}"


def yaml_text(root: MapNode, remarks: Sequence[str]) -> str:
    lines = [
        line
        for remark in remarks
        for line in textwrap.wrap(visible(remark), 110, initial_indent="# ", subsequent_indent="# ")
    ]
    for key, node in root.entries:
        is_long = key.text in ("stations", "pumps", "segments")
        if is_long:
            lines.append("")
        if key.text in _REMARKS:
            lines.append(f"# {_REMARKS[key.text]}")
        if is_long and isinstance(node, MapNode):
            lines.append(f"{key.text}:")
            lines += (line for name, member in node.entries for line in _block(_scalar(name.text, True), member, "  "))
        else:
            lines += _block(key.text, node, "")
    return "\n".join(lines) + "\n"

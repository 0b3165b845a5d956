"""A top-level key of the user's own may hold anchors. It stays theirs when a later release takes its name."""

from collections.abc import Iterable
from dataclasses import replace

from pumpcalc.reading.syntax.nodes import ListNode, MapNode, Node, templates_in

# Each top-level key that release 0.1.0 lacked.
_LATER_KEYS = frozenset(("cases", "document", "min_pressure", "pumps", "velocity_head"))


def set_own_keys_aside(root: Node) -> None:
    """Marks with `x-` each such key whose anchors are used by the keys that 0.1.0 had."""
    if not isinstance(root, MapNode):
        return
    is_later = [key.text.lower().replace("-", "_").replace(" ", "_") in _LATER_KEYS for key, _ in root.entries]
    anchored_in = {index: _anchored(value) for index, (_, value) in enumerate(root.entries) if is_later[index]}
    if not any(anchored_in.values()):
        return
    earlier = [value for (_, value), later in zip(root.entries, is_later, strict=True) if not later]
    used = _reached([*earlier, *(key for key, _ in root.merged)])
    for index, anchored in anchored_in.items():
        key, value = root.entries[index]
        # An alias stands below its anchor, so what is first met here was defined here.
        if (anchored & used) - _reached(value for _, value in root.entries[:index]):
            root.entries[index] = replace(key, text=f"x-{key.text}"), value


def _anchored(value: Node) -> set[Node]:
    """The aliased nodes at the top of a value, with their keys, which is all that a merge keeps of them."""
    nodes = templates_in(value)
    return {*nodes, *(key for node in nodes if isinstance(node, MapNode) for key, _ in node.entries)}


def _reached(start: Iterable[Node]) -> set[Node]:
    reached: set[Node] = set()
    waiting = list(start)
    while waiting:
        if (node := waiting.pop()) not in reached:
            reached.add(node)
            if isinstance(node, MapNode):
                waiting += (each for entry in node.entries + node.merged for each in entry)
            elif isinstance(node, ListNode):
                waiting += node.items
    return reached

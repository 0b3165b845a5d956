"""A document as it was typed: all scalars are text, and every node knows its line."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pumpcalc.errors import Fault
from pumpcalc.model.system import Inputs


@dataclass(slots=True, eq=False)
class Node:
    source: str
    line: int | None


@dataclass(slots=True, eq=False)
class Scalar(Node):
    """`unit` and `decimal_mark` come from a CSV file's header and its other cells."""

    text: str
    unit: str = ""
    decimal_mark: str = ""


class CutAtComma(Scalar):
    """A number that YAML cut in two, as in `{length: 1,5 m}`."""

    __slots__ = ()


class Null(Scalar):
    """YAML's `null` or `~`, which is an empty value. Its text is kept, since a station may have that name."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class Measured(Node):
    """A number that needs no parsing, or an array of them with an entry a case."""

    number: Any
    unit: str


@dataclass(slots=True, eq=False)
class ListNode(Node):
    items: list[Node] = field(default_factory=list)
    aliased: bool = False


@dataclass(slots=True, eq=False)
class MapNode(Node):
    """`layers` holds the entries of each mapping that `<<` brought in, the strongest first."""

    entries: list[tuple[Scalar, Node]] = field(default_factory=list)
    layers: list[list[tuple[Scalar, Node]]] = field(default_factory=list)
    aliased: bool = False

    @property
    def merged(self) -> list[tuple[Scalar, Node]]:
        return [entry for layer in self.layers for entry in layer]

    @property
    def members(self) -> list[tuple[Scalar, Node]]:
        """Where its keys are the user's own names: each merged entry that no stronger one replaces, then its own."""
        if not self.layers:
            return self.entries
        taken, merged = {name.text for name, _ in self.entries}, []
        for layer in self.layers:
            merged += [entry for entry in layer if entry[0].text not in taken]
            taken.update(name.text for name, _ in layer)
        return merged + self.entries


@dataclass(slots=True, eq=False)
class TextRow(Node):
    """A mapping of bare texts on one line, as a table's row is. A town cannot afford a node for each cell."""

    texts: dict[str, str]

    def as_map(self) -> MapNode:
        entries = self.texts.items()
        return MapNode(self.source, self.line, [(self._cell(key), self._cell(text)) for key, text in entries])

    def _cell(self, text: str) -> Scalar:
        return Scalar(self.source, self.line, text)


class Document(NamedTuple):
    """`folder` is where its curve file is looked for, and `title` its name if it gives none."""

    root: Node
    source: str
    title: str
    folder: str = ""
    checksum: str = ""
    path: str = ""
    faults: tuple[Fault, ...] = ()  # of --set, told together with the file's own
    notes: tuple[str, ...] = ()  # of what was passed over in reading it
    case: str | None = None  # the one that has been applied
    is_sizing: bool = False  # so that a bore may be left out
    sized_pump: str | None = None  # as --pump names it
    inputs: Inputs = Inputs()  # with every file that it names, used or not
    earlier_fluids: tuple[Node, ...] = ()  # the `fluid` before each set of changes
    unchanged: tuple[Any, tuple[str, ...]] | None = None  # itself before a case was applied, and the settings of --set


def is_empty(node: Node) -> bool:
    return isinstance(node, Scalar) and (not node.text.strip() or isinstance(node, Null))


def templates_in(value: Node) -> list[Node]:
    """Of a value and the values directly inside it, those that an alias uses."""
    inner = [item for _, item in value.entries] if isinstance(value, MapNode) else getattr(value, "items", [])
    return [node for node in (value, *inner) if getattr(node, "aliased", False)]


def walk(node: Node) -> Iterator[Node]:
    """The node and every value inside it."""
    yield node
    node = node.as_map() if isinstance(node, TextRow) else node
    if isinstance(node, MapNode | ListNode):
        for inner in node.items if isinstance(node, ListNode) else (value for _, value in node.entries + node.merged):
            yield from walk(inner)

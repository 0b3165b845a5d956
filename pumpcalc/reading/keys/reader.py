"""What reading a document gathers: faults, warnings, and each input as it was understood."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from pumpcalc.errors import Fault, InputError
from pumpcalc.findings import Findings
from pumpcalc.model.system import Input
from pumpcalc.reading import limits
from pumpcalc.reading.syntax.nodes import Node
from pumpcalc.terms import Style


class InputLog:
    """Each input in the order of its first reading, and as it was understood at last."""

    def __init__(self) -> None:
        self._entries: list[Input | Callable[[], Iterable[Input]]] = []

    def add(self, entry: Input) -> None:
        self._entries.append(entry)

    def add_later(self, entries: Callable[[], Iterable[Input]]) -> None:
        """Keeps a place for some that are worked out only if they are asked for."""
        self._entries.append(entries)

    def __iter__(self) -> Iterator[Input]:
        entries = (entry for each in self._entries for entry in ([each] if isinstance(each, Input) else each()))
        return iter({entry.key: entry for entry in entries}.values())


class Reader:
    """A fault in only some cases of an array goes to `findings`."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.findings = Findings()
        self.is_sizing = False  # so that a bore may be left out
        self.inputs = InputLog()
        self.doubted: set[str] = set()  # the keys that have been warned of as fractions
        self.assumptions: list[Input] = []
        self.typed_units: Counter[tuple[str, Style, str]] = Counter()  # by key, style and spelling
        self.files: list[str] = []
        self.notes: list[str] = []  # of what was chosen or passed over in those files
        self.lines: dict[str, int | None] = {}

    def quiet(self) -> "Reader":
        """For the rows of a long table. It shares faults and warnings, but its inputs would swamp the sheet's."""
        reader = Reader()
        reader.faults, reader.findings = self.faults, self.findings
        return reader

    def fault(self, node: Node, path: str, message: str) -> None:
        self.faults.append(Fault(node.source, node.line, path, message))
        if len(self.faults) >= limits.FAULTS:
            last = Fault(node.source, None, "", f"reading stopped after {limits.FAULTS} faults")
            raise InputError([*self._in_order(), last])

    def assume(self, key: str, words: str, style: Style | None = None, value: Any = None) -> None:
        self.assumptions.append(Input(key, words, style, value))

    def raise_faults(self) -> None:
        if self.faults:
            raise InputError(self._in_order())

    def _in_order(self) -> list[Fault]:
        return sorted(self.faults, key=lambda fault: fault.line or 0)

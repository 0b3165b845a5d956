"""What reading a document gathers: faults, warnings, and each input as it was understood."""

from collections import Counter
from typing import Any

from pumpcalc.errors import Fault, InputError
from pumpcalc.findings import Findings
from pumpcalc.model.system import Input
from pumpcalc.reading import limits
from pumpcalc.reading.syntax.nodes import Node
from pumpcalc.terms import Style


class Reader:
    """A fault in only some cases of an array goes to `findings`."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.findings = Findings()
        self.is_sizing = False  # so that a bore may be left out
        self.inputs: dict[str, Input] = {}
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

"""An .inp file's text, as the rows of each section."""

import math
import re
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from pumpcalc.errors import Unreadable, quote
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.syntax.nodes import Node

_KNOWN = (
    *("TITLE", "JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "CONTROLS", "RULES", "DEMANDS"),
    *("SOURCES", "EMITTERS", "PATTERNS", "CURVES", "QUALITY", "STATUS", "ROUGHNESS", "ENERGY", "REACTIONS", "MIXING"),
    *("REPORT", "TIMES", "OPTIONS", "COORDINATES", "VERTICES", "LABELS", "BACKDROP", "TAGS", "LEAKAGE", "END"),
)
_WORD = re.compile(r'"([^"]*)"?|([^\s"]\S*)')
_STARTS_AS_INP = re.compile(r"(?:\s*;.*\n)*\s*\[[A-Za-z]+\]\s*(?:;.*)?\n")


class InpRow(NamedTuple):
    line: int
    words: list[str]

    def word(self, index: int, default: str = "") -> str:
        return self.words[index] if index < len(self.words) else default

    def says(self, index: int, *starts: str) -> bool:
        """EPANET knows a keyword by its first letters, in any case."""
        return self.word(index).upper().startswith(starts)

    def number(self, index: int, noun: str, default: float | None = None) -> float:
        if index >= len(self.words) and default is not None:
            return default
        try:
            if math.isfinite(value := float(self.word(index))) and "_" not in self.words[index]:
                return value
        except ValueError:
            pass
        raise Unreadable(
            f"its {noun} is " + (f"{quote(self.words[index])}, not a number" if self.word(index) else "missing")
        )


def looks_like_inp(text: str) -> bool:
    return bool(_STARTS_AS_INP.match(text[:2000]))


class Sections:
    """Gathers the faults of the rows that are read through it."""

    def __init__(self, text: str, source: str) -> None:
        self.source, self.reader = source, Reader()
        self.rows: dict[str, list[InpRow]] = defaultdict(list)
        section: list[InpRow] = []
        for number, line in enumerate(text.split("\n"), 1):
            line = line.partition(";")[0]
            words = [quoted or bare for quoted, bare in _WORD.findall(line)] if '"' in line else line.split()
            if words and words[0][:1] == "[":
                typed = words[0].strip("[]").upper()
                name = next(
                    (each for each in _KNOWN if each.startswith(typed) and len(typed) >= min(len(each), 4)), typed
                )
                if name == "END":
                    break
                section = self.rows[name]
            elif words:
                section.append(InpRow(number, words))

    def each(self, section: str, read: Callable[[InpRow], None]) -> None:
        for row in self.rows.get(section, ()):
            try:
                read(row)
            except Unreadable as error:
                self.fault(row, section, str(error))

    def fault(self, row: InpRow, section: str, message: str) -> None:
        self.reader.fault(Node(self.source, row.line), f"[{section}] {quote(row.words[0])[1:-1]}", message)

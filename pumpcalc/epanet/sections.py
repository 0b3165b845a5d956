"""An .inp file's text, as the rows of each section."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

from pumpcalc.catalog.names import nearest
from pumpcalc.errors import Unreadable, input_error, quote
from pumpcalc.reading import limits
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.syntax.nodes import Node

_KNOWN = (
    *("TITLE", "JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "CONTROLS", "RULES", "DEMANDS"),
    *("SOURCES", "EMITTERS", "PATTERNS", "CURVES", "QUALITY", "STATUS", "ROUGHNESS", "ENERGY", "REACTIONS", "MIXING"),
    *("REPORT", "TIMES", "OPTIONS", "COORDINATES", "VERTICES", "LABELS", "BACKDROP", "TAGS", "LEAKAGE", "END"),
)
_COUNTED = dict.fromkeys(("PIPES", "PUMPS", "VALVES"), "links") | {"JUNCTIONS": "junctions"}
_COUNTED |= dict.fromkeys(("TANKS", "RESERVOIRS"), "tanks and reservoirs")
_LIKE = 0.76
_WORD = re.compile(r'"([^"]*)"?|([^\s"]\S*)')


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
        word = self.word(index)
        try:
            if math.isfinite(value := float(word)) and "_" not in word:
                return value
        except ValueError:
            pass
        raise Unreadable(f"its {noun} is " + (f"{quote(word)}, not a number" if word else "missing"))


def _lacks_its_brackets(word: str, section: str) -> bool:
    """In a few sections, a row may well be one such word."""
    may_be_a_row = section == "TITLE" or (section in ("JUNCTIONS", "PATTERNS") and word.isalpha())
    return not may_be_a_row and word.strip("]{}():").upper() in _KNOWN


def _near_heading(letters: str) -> str:
    """
    >>> [_near_heading(each) for each in ("STAUS", "OPTONS", "PIPESS", "VALVEZ", "TURBINES", "VSD_PUMPS")]
    ['STATUS', 'OPTIONS', 'PIPES', 'VALVES', '', '']
    """
    from difflib import get_close_matches

    cut_short = (each for each in _KNOWN if letters[1:] and letters.isalpha() and each.startswith(letters[:4]))
    close = get_close_matches(letters, _KNOWN, n=1, cutoff=_LIKE) + nearest(letters, _KNOWN) if letters else []
    return next(chain(cut_short, close), "")


class Sections:
    """Gathers the faults of the rows that are read through it."""

    def __init__(self, text: str, source: str) -> None:
        self.source, self.reader = source, Reader()
        self.rows: dict[str, list[InpRow]] = defaultdict(list)
        self.title = ""
        name, counts = "", Counter[str]()
        for number, whole_line in enumerate(text.split("\n"), 1):
            line = whole_line.partition(";")[0]
            words = [quoted or bare for quoted, bare in _WORD.findall(line)] if '"' in line else line.split()
            if not words:
                continue
            if line.lstrip()[0] == "[" or (len(words) == 1 and _lacks_its_brackets(words[0], name)):
                if (name := self._heading(line.strip(), number)) == "END":
                    break
                self.rows.setdefault(name, [])
            elif name == "TITLE":
                self.title = self.title or " ".join(line.split())
            elif name:
                self.rows[name].append(InpRow(number, words))
                if counted := _COUNTED.get(name):
                    counts[counted] += 1
                    if counts[counted] > limits.SEGMENTS:
                        raise input_error(source, f"is over the limit of {limits.SEGMENTS} {counted}; skeletonise it")
        self.reader.raise_faults()

    def _heading(self, line: str, number: int) -> str:
        """EPANET knows a heading by its first four letters. The rows under any other would be lost."""
        first = line.split()[0]
        typed = first.strip("[]").upper()
        known = next((each for each in _KNOWN if each.startswith(typed) and len(typed) >= min(len(each), 4)), None)
        if known and first[0] == "[":
            return known
        words = re.findall("[A-Z0-9_]+", line.partition("]")[0].upper())
        letters = "".join(words)
        if meant := known or _near_heading(letters) or next((word for word in words if word in _KNOWN), ""):
            message = f"{quote(line)} is not a heading, so its rows would be lost; did you mean [{meant}]?"
            self.reader.fault(Node(self.source, number), "", message)
        return typed or letters or "?"

    def each(self, section: str, read: Callable[[InpRow], None]) -> None:
        for row in self.rows.get(section, ()):
            try:
                read(row)
            except Unreadable as error:
                self.fault(row, section, str(error))

    def fault(self, row: InpRow, section: str, message: str) -> None:
        self.reader.fault(Node(self.source, row.line), f"[{section}] {quote(row.words[0])[1:-1]}", message)

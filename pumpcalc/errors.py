"""Bad input and no answer."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

Failure = Literal["bad input", "no answer"]
BAD_INPUT: Failure = "bad input"
NO_ANSWER: Failure = "no answer"
EXIT_CODES = {NO_ANSWER: 1, BAD_INPUT: 2}
_LONGEST_QUOTE = 60
_UNSEEN = "[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]"


class Fault(NamedTuple):
    """One mistake in the input: where it is, and how to mend it."""

    source: str
    line: int | None
    key: str
    message: str

    def __str__(self) -> str:
        place = f"{self.source}:{self.line}" if self.line else self.source
        return ": ".join(part for part in (place, self.key, self.message) if part)

    def in_case(self, case: str | None) -> Fault:
        return self._replace(message=f"{self.message} (in the case {case})") if case else self


class PumpcalcError(Exception):
    """Any error that pumpcalc raises on purpose."""


class InputError(PumpcalcError):
    """The input is wrong. `faults` holds every mistake that was found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class NoAnswerError(PumpcalcError):
    """The input is sound, but the question has no answer."""


class Unreadable(ValueError):
    """A piece of text has no one meaning. Whoever catches this knows where the text stood."""


def input_error(source: str, message: str, line: int | None = None, key: str = "") -> InputError:
    return InputError([Fault(source, line, key, message)])


def quote(text: str) -> str:
    """A user's text for a message: short, on one line, and with no control characters."""
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "..."
    if not text.isprintable():
        text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
    return f"'{text}'"


def in_a_phrase(names: Sequence[str], last_word: str = "and") -> str:
    """
    >>> in_a_phrase(["a"]), in_a_phrase(["a", "b", "c"], "or")
    ('a', 'a, b or c')
    """
    return f"{', '.join(names[:-1])} {last_word} {names[-1]}" if names[1:] else "".join(names)


def visible(text: str) -> str:
    """The text with what a terminal would obey, or XML refuse, written as escapes. Tabs and line ends stay."""
    return text if text.isprintable() else re.sub(_UNSEEN, lambda match: ascii(match[0])[1:-1], text)

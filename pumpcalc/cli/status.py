"""Exit codes, and all that goes to standard error."""

from __future__ import annotations

import os
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from pumpcalc.errors import BAD_INPUT, EXIT_CODES, NO_ANSWER, InputError, PumpcalcError
from pumpcalc.output.console import printable

if TYPE_CHECKING:
    from pumpcalc.model.results import Warned

WARNED = 3
_WORST_FIRST = (EXIT_CODES[BAD_INPUT], EXIT_CODES[NO_ANSWER], WARNED)


def worst(codes: Iterable[int]) -> int:
    codes = set(codes)
    return next((code for code in _WORST_FIRST if code in codes), 0)


def say(message: str) -> None:
    sys.stdout.flush()  # so that the two streams stay in order when they share a pipe
    message = printable(message, sys.stderr)
    if width := _terminal_width():  # a terminal would break the line inside a word; a log needs it whole
        message = textwrap.fill(message, width, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)
    print(message, file=sys.stderr, flush=True)


def _terminal_width() -> int:
    """That of standard error itself, since standard output is often redirected."""
    try:
        return os.get_terminal_size(sys.stderr.fileno()).columns
    except (OSError, ValueError):
        return 0


def say_warning(code: str, message: str, source: str = "") -> None:
    say(f"warning: {source}{': ' if source else ''}{message} [{code}]")


def say_warnings(warnings: Sequence[Warned], strict: bool, source: str = "") -> int:
    """Prints them, and gives the exit code."""
    for warning in warnings:
        say_warning(warning.code, warning.message, source)
    return WARNED if strict and warnings else 0


def say_error(error: PumpcalcError, source: str = "", case: str | None = None) -> int:
    """Prints the error, and gives its exit code. A fault names its own source."""
    if isinstance(error, InputError):
        for fault in error.faults:
            say(f"error: {fault.in_case(case)}")
        return EXIT_CODES[BAD_INPUT]
    say(": ".join(filter(None, (NO_ANSWER, source, case, str(error)))))
    return EXIT_CODES[NO_ANSWER]


def status_of(error: PumpcalcError) -> str:
    kind = BAD_INPUT if isinstance(error, InputError) else NO_ANSWER
    return f"{kind}: " + str(error).replace("\n", "; ")

"""Names match exactly or by alias. A near match is only ever a suggestion."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import islice

from pumpcalc.errors import quote
from pumpcalc.units.numbers import plain

_MOST_COMPARED = 2000
_LIKE = 0.8
_SPELLINGS = {
    "sulfuric": "sulphuric",
    "disk": "disc",
    "mitre": "miter",
    "mitred": "miter",
    "mitered": "miter",
    "galvanised": "galvanized",
}
_FILLERS = {"deg", "degree", "degrees"}


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """What is left of a catalogue name without case, punctuation, plurals and word order.

    >>> name_key("90° Elbows, long-radius") == name_key("long radius elbow 90")
    True
    """
    words = (_SPELLINGS.get(word, word) for word in re.findall(r"\d+|[^\W\d_]+", plain(name[:200]).lower()))
    return " ".join(sorted(re.sub("(?<=..[^s])s$", "", word) for word in words if word not in _FILLERS))


def index_names(aliases: Mapping[str, Iterable[str]]) -> dict[str, str]:
    """Each spelling's key, with the name that it stands for."""
    return {name_key(spelling): name for name, others in aliases.items() for spelling in (name, *others)}


def _words(name: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d_]+", name[:80].lower())


def _likeness(typed: str, name: str) -> float:
    """Of the words that differ, since float valve is no misspelling of foot valve."""
    from difflib import SequenceMatcher

    ours, theirs = _words(typed), _words(name)
    left, right = (
        "".join(word for word in one if word not in other) for one, other in ((ours, theirs), (theirs, ours))
    )
    if not left:
        return _LIKE if ours else 0.0  # the name only says more, as tee run does of tee
    if re.findall(r"\d", left) != re.findall(r"\d", right) and not (name[:1].isupper() and typed[:1].isupper()):
        return 0.0
    is_swapped = len(left) > 3 and sorted(left) == sorted(right) and sum(map(str.__ne__, left, right)) == 2
    is_mistyped = len(left) == len(right) > 3 and left[0] == right[0] and sum(map(str.__ne__, left, right)) == 1
    is_cut_short = len(left) > 2 and right.startswith(left)
    return max(SequenceMatcher(None, left, right).ratio(), _LIKE * (is_swapped or is_mistyped or is_cut_short))


def nearest(typed: str, names: Iterable[str]) -> list[str]:
    """Up to three names that were likely misspelled or cut short."""
    likeness = {name: _likeness(typed, name) for name in islice(names, _MOST_COMPARED)}
    return sorted((name for name in likeness if likeness[name] >= _LIKE), key=likeness.__getitem__, reverse=True)[:3]


def suggestion(typed: str, names: Iterable[str], otherwise: str = "") -> str:
    """How to mend an unknown name: the nearest names, or else `otherwise`, or else the names themselves."""
    names = list(names)
    if close := nearest(typed, names):
        return f"did you mean {' or '.join(map(quote, close))}?"
    listed = ", ".join(quote(name)[1:-1] for name in names[:24]) + (", ..." if len(names) > 24 else "")
    return otherwise or f"use one of: {listed}"

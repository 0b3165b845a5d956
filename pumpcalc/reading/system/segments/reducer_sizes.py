"""The two sizes in a reducer's name, as in `eccentric reducer 8x4`."""

import re

from pumpcalc.catalog.pipes.sizes import nominal_dn
from pumpcalc.errors import Unreadable
from pumpcalc.model.system import PipeSize
from pumpcalc.physics.arrays import Real, decided
from pumpcalc.physics.constants import INCH
from pumpcalc.units.numbers import plain, split_number

_SIZE = r"""(?:dn|nps)? ?(\d+[- ]\d/\d|\d/\d|\d+(?:\.\d+)?) ?(?:"|inch|in\b|mm)?"""
_SIZES = re.compile(rf"(?<![\w./]){_SIZE} ?(?:[x*]|to) ?{_SIZE}(?![\w./])", re.IGNORECASE)
_REDUCER_WORDS = re.compile("reduc|expan|swage|taper|enlarg|increas|contract|diffus", re.IGNORECASE)
_NEAR_NOMINAL = 0.2  # a bore is within this of its nominal size


def split_sizes(text: str) -> tuple[str, tuple[float, float] | None]:
    """The name without its sizes, and the sizes.

    >>> split_sizes("2 x eccentric reducer 8x4"), split_sizes('1-1/2" x 1" swage')
    (('2 x eccentric reducer', (8.0, 4.0)), ('swage', (1.5, 1.0)))
    """
    if not _REDUCER_WORDS.search(text) or not (match := _SIZES.search(text := plain(text[:200]))):
        return text, None
    rest = f"{text[: match.start()]} {text[match.end() :]}".replace("( )", "")
    return " ".join(rest.split()), (split_number(match[1])[0], split_number(match[2])[0])


def other_bore(sizes: tuple[float, float], pipe: PipeSize | None, bore: Real) -> Real:
    """One size must be the segment's own, which settles whether both are in inches or in millimetres."""
    if not 0 < min(sizes) < max(sizes):
        raise Unreadable("a reducer joins two different sizes, as in reducer 8x4")
    if pipe and pipe.series:
        from pumpcalc.catalog.pipes.series import sizes_of

        for own, other in (sizes, sizes[::-1]):
            if own in (names := _names_of(pipe)):
                alike = (size.bore for size in sizes_of(pipe.series) if _names_of(size)[names.index(own)] == other)
                return next(alike, bore * other / own)
    for own, other in sorted((sizes, sizes[::-1]), key=lambda pair: not decided(_is_near(pair[0], bore, 0.08))):
        if decided(_is_near(own, bore, _NEAR_NOMINAL)):
            return bore * other / own
    raise Unreadable("neither of its sizes is this segment's; list it in a segment of one of them, or give to: 100 mm")


def _names_of(pipe: PipeSize) -> tuple[float | None, ...]:
    return pipe.inches, pipe.inches and nominal_dn(pipe.inches), round(pipe.outside * 1000)


def _is_near(size: float, bore: Real, within: float) -> Real:
    return (abs(bore / (size * INCH) - 1) < within) | (abs(bore / (size / 1000) - 1) < within)

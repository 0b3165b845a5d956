"""Finds everywhere that a function of one number is 0. It may have steps, level stretches, and gaps with no value.

A wide scan comes first. Each round then tries more points wherever a zero may still hide, and asks for all at once,
since a sweep solves many cases in little more time than one.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from pumpcalc.physics.arrays import Indices, Table, known

EXACT = 1e-9  # a smaller miss ends the search
CLOSE = 1e-6  # and a smaller one than this is the solver's noise, and no step
_FINEST, _LEVEL_EDGE, _PEAK, _ROUGH = 1e-11, 1e-8, 1e-5, 1e-2  # widths, as shares of the input
_SAME = 1e-4  # likewise, within which two solutions are one
_MOST_ROUNDS, _MOST_AT_ONCE = 40, 6
_NEAR_SECANT = np.array([1e-1, 1e-2, 1e-3, 1e-5, 1e-8])
# Shares of the start's size. A network is slow to solve at absurd values, so the outer ones are a last resort.
_LADDERS = (
    np.concatenate([np.geomspace(1e-4, 0.02, 8), np.linspace(0.05, 1, 20), np.geomspace(1.2, 19, 16)]),
    np.geomspace(25, 1e3, 12),
    np.geomspace(1e4, 1e12, 9),
)


class Span(NamedTuple):
    """Inputs that all meet the target. They are one value, unless the function is level there."""

    best: float
    low: float
    high: float


class Scan(NamedTuple):
    """The inputs that were tried, in rising order, and the miss at each. That is NaN where there is no answer."""

    inputs: Table
    misses: Table
    start: float
    size: float  # of the input, for where it is near 0

    def widths(self) -> Table:
        """Of each interval, as a share of the input."""
        sizes = np.maximum(np.maximum(abs(self.inputs[:-1]), abs(self.inputs[1:])), 1e-3 * self.size)
        widths: Table = np.diff(self.inputs) / sizes
        return widths

    def signs(self) -> Table:
        signs: Table = np.where(abs(self.misses) <= EXACT, 0.0, np.sign(self.misses))
        return signs

    def nearest_first(self, marked: Table) -> Indices:
        places = np.flatnonzero(marked)
        return places[np.argsort(abs(self.inputs[places] - self.start), kind="stable")]

    def closest(self) -> int:
        """The place of the least miss; or, of several alike, that nearest to the start."""
        misses = abs(self.misses)
        return int(self.nearest_first(misses <= np.nanmin(misses) * (1 + 1e-13))[0])

    def gap_beside(self, place: int) -> float | None:
        """If the answers end at this place, an input a little way past it."""
        away = abs(self.inputs - self.inputs[place]) / max(abs(self.inputs[place]), 1e-3 * self.size)
        gaps = np.flatnonzero(np.isnan(self.misses))
        if not (away[gaps] <= _SAME).any():
            return None
        return float(self.inputs[gaps[np.argmin(abs(away[gaps] - _ROUGH))]])

    def steps(self) -> Indices:
        """The places just before the function jumps over 0."""
        return self.nearest_first(self.signs()[:-1] * self.signs()[1:] < 0)

    def solutions(self) -> list[Span]:
        """The nearest to the start comes first."""
        places = np.flatnonzero(abs(self.misses) <= CLOSE)
        apart = np.diff(self.inputs[places]) > _SAME * np.maximum(abs(self.inputs[places[1:]]), 1e-3 * self.size)
        runs = np.split(places, np.flatnonzero((np.diff(places) > 1) & apart) + 1) if len(places) else []
        return sorted(map(self._span, runs), key=lambda span: abs(span.best - self.start))

    def _span(self, run: Indices) -> Span:
        exact = self.inputs[run[abs(self.misses[run]) <= EXACT]]
        if len(exact) > 1 and exact[-1] - exact[0] > 100 * _SAME * max(abs(exact[0]), 1e-3 * self.size):
            return Span(exact[np.argmin(abs(exact - self.start))], exact[0], exact[-1])
        best = self.inputs[run[np.argmin(abs(self.misses[run]))]]
        return Span(best, best, best)


def outward(start: float, size: float, low: float, high: float, thinning: int) -> Iterator[Table]:
    """Rings of inputs on both sides of the start, within the limits. Only each `thinning`th rung is taken."""
    for ladder in _LADDERS:
        rungs = np.append(ladder[::thinning], ladder[-1])
        below = start / (1 + rungs) if low >= 0 else start - size * rungs
        ends = [start, 0.0, *([low, high] if ladder is _LADDERS[-1] else [])]
        inputs = np.concatenate([below, start + size * rungs, ends])
        yield np.unique(inputs[(inputs >= low) & (inputs <= high)])


def across(low: float, high: float, thinning: int) -> Table:
    """Inputs all over a range, which may span several powers of ten."""
    count = 40 // thinning + 1
    spread = np.geomspace(low, high, count) if low > 0 else low + (high - low) * np.geomspace(1e-6, 1, count)
    return np.unique(np.clip([*np.linspace(low, high, count), *spread], low, high))


def search(miss: Callable[[Table], Table], rings: Iterable[Table], start: float, size: float) -> Scan:
    """`miss` gives the distance from the target, as a share of the target's size. It ends at a ring that has a zero."""
    scan = Scan(np.empty(0), np.empty(0), start, size)
    for ring in rings:
        wanted = [ring]
        for _ in range(_MOST_ROUNDS):
            if not len(new := np.setdiff1d(np.concatenate([[], *wanted]), scan.inputs)):
                break
            inputs, misses = np.append(scan.inputs, new), np.append(scan.misses, miss(new))
            order = np.argsort(inputs)
            scan = scan._replace(inputs=inputs[order], misses=misses[order])
            wanted = [*_at_zeros(scan), *_at_gaps(scan), *_at_peaks(scan)]
        if scan.solutions():
            break
    return scan


def _at_zeros(scan: Scan) -> Iterator[Table]:
    """Points close around the secant's zero soon find a smooth root. The even ones find a step or a level's edge."""
    signs, widths = scan.signs(), scan.widths()
    crosses = (signs[:-1] * signs[1:] < 0) & (widths > _FINEST)
    touches = (abs(signs[:-1]) + abs(signs[1:]) == 1) & (widths > _LEVEL_EDGE)
    for place in scan.nearest_first(crosses | touches)[: 2 * _MOST_AT_ONCE]:
        before, after = scan.misses[place : place + 2]
        secant = before / (before - after)
        yield _inside(scan, place, np.array([secant, *(secant - _NEAR_SECANT), *(secant + _NEAR_SECANT)]))
        yield _evenly(scan, place, 3)


def _at_gaps(scan: Scan) -> Iterator[Table]:
    """Where the answers end, as they do at the end of a pump's curve, the last of them may be past the target."""
    has_answer, misses = known(scan.misses), np.pad(abs(scan.misses), 1, constant_values=np.nan)
    for place in scan.nearest_first(has_answer[:-1] != has_answer[1:])[:_MOST_AT_ONCE]:
        last, inner = (misses[place + 1], misses[place]) if has_answer[place] else misses[place + 2 : place + 4]
        is_nearing = not inner <= last and (last < 4 * (inner - last) or last <= np.nanmin(misses))
        if scan.widths()[place] > (_FINEST if is_nearing else _ROUGH):
            yield _evenly(scan, place, 7)


def _at_peaks(scan: Scan) -> Iterator[Table]:
    """Where the function turns back, as an efficiency does, it may cross twice between two points."""
    misses, signs, widths = abs(scan.misses), scan.signs(), scan.widths()
    here, rises = misses[1:-1], np.array([misses[:-2] - misses[1:-1], misses[2:] - misses[1:-1]])
    turns = (rises.min(axis=0) >= 0) & (rises.max(axis=0) > CLOSE) & (abs(signs[:-2] + signs[1:-1] + signs[2:]) == 3)
    may_matter = (here < 4 * rises.max(axis=0)) | (here <= np.fmin.reduce(misses))
    for place in scan.nearest_first(turns & may_matter)[:_MOST_AT_ONCE]:
        yield from (_evenly(scan, side, 3) for side in (place, place + 1) if widths[side] > _PEAK)


def _evenly(scan: Scan, place: int, count: int) -> Table:
    return _inside(scan, place, np.linspace(0, 1, count + 2))


def _inside(scan: Scan, place: int, shares: Table) -> Table:
    low, high = scan.inputs[place : place + 2]
    inputs: Table = low + (high - low) * shares[(shares > 0) & (shares < 1)]
    return inputs

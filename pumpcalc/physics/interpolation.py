"""Curves through a vendor's points. Only those that follow EPANET extrapolate.

scipy's PCHIP would bring scipy.optimize with it, and double the time of `head`. The tests hold this to it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pumpcalc.physics.arrays import NAN, Real, clip, where

_EDGE = 1e-9  # a flow that is rounded just past the last point still counts as on the curve


@dataclass(frozen=True, eq=False)
class Interpolant:
    """A cubic between each two points, set by the values and slopes there."""

    x: Any
    y: Any
    slopes: Any

    def __call__(self, at: Real) -> Real:
        """The value at `at`, or NaN outside the points."""
        inside = (at >= self.x[0] * (1 - _EDGE)) & (at <= self.x[-1] * (1 + _EDGE))
        return where(inside, self.clamped(at), NAN)

    def clamped(self, at: Real) -> Real:
        """The value at `at`, kept level outside the points. For root finders."""
        if len(self.x) == 1:
            return self.y[0]
        at = clip(at, self.x[0], self.x[-1])
        left = np.searchsorted(self.x[1:-1], at, side="right")
        width, rise = self.x[left + 1] - self.x[left], self.y[left + 1] - self.y[left]
        start, end = self.slopes[left] * width, self.slopes[left + 1] * width
        t = (at - self.x[left]) / width
        return self.y[left] + t * (start + t * (3 * rise - 2 * start - end + t * (start + end - 2 * rise)))

    @property
    def extrapolates(self) -> bool:
        return type(self) is not Interpolant

    def peak(self) -> Real:
        """Where the curve is highest."""
        candidates = self.x
        if len(self.x) == 3 and self.slopes[0] > 0 > self.slopes[2]:
            share = self.slopes[0] / (self.slopes[0] - self.slopes[2])
            candidates = np.append(self.x, self.x[0] + share * (self.x[2] - self.x[0]))
        return candidates[np.argmax(self.clamped(candidates))]

    def falls_from(self) -> Real:
        """A point past which the curve never rises."""
        rising = np.flatnonzero((np.diff(self.y) > 0) | (self.slopes[:-1] > 0) | (self.slopes[1:] > 0))
        return self.x[rising[-1] + 1 if rising.size else 0]


def through(x_values: Sequence[float], y_values: Sequence[float], *, is_head: bool = False) -> Interpolant:
    """Two points: a line, or a − bQ² for a head. Three: a parabola. More: a monotone cubic (PCHIP).

    >>> float(through([0, 1, 2], [150, 130, 70])(0.5))
    145.0
    """
    x, y = np.array(x_values, dtype=float), np.array(y_values, dtype=float)
    widths = np.diff(x)
    secants = np.diff(y) / widths
    if len(x) == 1:
        slopes = np.zeros(1)
    elif len(x) == 2:
        slopes = secants * (2 * x / x.sum() if is_head else np.ones(2))
    elif len(x) == 3:
        slopes = secants[0] + (secants[1] - secants[0]) / (x[2] - x[0]) * (2 * x - x[0] - x[1])
    else:
        slopes = _monotone_slopes(widths, secants)
    return Interpolant(x, y, slopes)


def _monotone_slopes(widths: Any, secants: Any) -> Any:
    """Fritsch and Butland's weighted harmonic mean, and 0 where the data turn."""
    before, after = secants[:-1], secants[1:]
    weight_before, weight_after = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
    numerator = (weight_before + weight_after) * before * after
    denominator = weight_before * after + weight_after * before
    inner = np.divide(numerator, denominator, out=np.zeros(len(before)), where=before * after > 0)
    return np.array([_end_slope(widths, secants), *inner, _end_slope(widths[::-1], secants[::-1])])


def _end_slope(widths: Any, secants: Any) -> Real:
    slope = secants[0] + (secants[0] - secants[1]) * widths[0] / (widths[0] + widths[1])
    if slope * secants[0] <= 0:
        return 0.0
    return 3 * secants[0] if abs(slope) > 3 * abs(secants[0]) else slope


@dataclass(frozen=True, eq=False)
class Straight(Interpolant):
    """As EPANET reads a curve: straight between points and on past the last, and level before the first."""

    def __call__(self, at: Real) -> Real:
        return np.interp(at, self.x, self.y) + self.slopes[-1] * np.maximum(at - self.x[-1], 0.0)


@dataclass(frozen=True, eq=False)
class PowerLaw(Interpolant):
    """H = h₀ − bQᶜ through three points, of which the first is at no flow. It goes on past the last."""

    def __call__(self, at: Real) -> Real:
        first, second = self.y[0] - self.y[1:]
        exponent = np.log(second / first) / np.log(self.x[2] / self.x[1])
        return self.y[0] - first * (at / self.x[1]) ** exponent


def as_epanet(flows: Sequence[float], heads: Sequence[float]) -> Interpolant:
    """The curve that EPANET makes of falling points.

    >>> round(float(as_epanet([1000.0], [150.0])(500.0)), 1)
    187.5
    """
    if len(flows) == 1:
        flows, heads = [0.0, flows[0], 2 * flows[0]], [1.33334 * heads[0], heads[0], 0.0]
    x, y = np.array(flows), np.array(heads)
    secants = np.diff(y) / np.diff(x)
    return (PowerLaw if len(x) == 3 and x[0] == 0 else Straight)(x, y, np.append(secants, secants[-1]))

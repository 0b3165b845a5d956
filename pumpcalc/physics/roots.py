"""Bracketed root finders. Each gives NaN where the function has one sign at both ends."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.physics.arrays import NAN, Real, where

Function: TypeAlias = Callable[[Real], Real]
RootFinder: TypeAlias = Callable[[Function, Real, Real], Real]

_PRECISION = 1e-13
_TRUSTED_STEPS = 10
_MOST_STEPS = 250


def brent(function: Function, low: Real, high: Real) -> Real:
    """scipy's Brent, for one case."""
    from scipy.optimize import brentq

    if not function(low) * function(high) <= 0:
        return NAN
    root = brentq(lambda x: function(np.float64(x)), low, high, xtol=1e-300, rtol=_PRECISION, maxiter=2000)
    return np.float64(root)


def false_position(function: Function, low: Real, high: Real) -> Real:
    """Anderson and Björck's false position, for all cases at once. Stubborn cases are bisected as well.

    Importing scipy.optimize takes longer than solving 200,000 flows here.
    """
    kept, latest = low, high
    at_kept, at_latest = function(low), function(high)
    bracketed = at_kept * at_latest <= 0
    latest, at_latest = where(at_kept == 0, kept, latest), where(at_kept == 0, at_kept, at_latest)
    small_enough = _PRECISION * np.minimum(abs(at_kept), abs(at_latest))
    for step in range(_MOST_STEPS):
        unsettled = (abs(at_latest) > small_enough) & (abs(latest - kept) > _PRECISION * abs(latest))
        unsettled = unsettled & bracketed
        if not holds_anywhere(unsettled):
            break
        bisect = step >= _TRUSTED_STEPS and step % 2 == 0
        share = 0.5 if bisect else at_latest / (at_latest - at_kept)
        # A least step lets the bracket close once one end sits on the root.
        share = np.maximum(share, 0.5 * _PRECISION * abs(latest / (kept - latest)))
        trial = where(unsettled, latest + share * (kept - latest), latest)
        at_trial = function(trial)
        crossed = at_trial * at_latest < 0
        damping = 1 - at_trial / at_latest
        kept = where(crossed, latest, kept)
        at_kept = where(crossed, at_latest, at_kept * where(damping > 0, damping, 0.5))
        latest, at_latest = trial, at_trial
    return where(bracketed, latest, NAN)

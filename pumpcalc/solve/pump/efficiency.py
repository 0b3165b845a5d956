"""A pump's efficiency and shaft power."""

from typing import NamedTuple

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.physics import pumps
from pumpcalc.physics.arrays import NAN, ZERO, Real, first_known, known, where

_SOURCES = np.array([None, "curve", "given", "estimate"], dtype=object)


class Power(NamedTuple):
    hydraulic: Real
    shaft: Real
    efficiency: Real
    source: Real


def power_at(
    specific_weight: Real, flow: Real, head: Real, given: Real, on_curve: Real = NAN, share: int | None = 1
) -> Power:
    """The curve's efficiency, else the given one, else an estimate for one of `share` centrifugal pumps."""
    hydraulic = specific_weight * flow * head
    efficiency = first_known(on_curve, given)
    source = where(known(on_curve), 1, where(known(given), 2, 0))
    if share and holds_anywhere(np.isnan(efficiency)):
        estimate = where(hydraulic > 0, pumps.estimated_efficiency(flow / share), NAN)
        source = where(np.isnan(efficiency) & known(estimate), 3, source)
        efficiency = first_known(efficiency, estimate)
    # At shut-off a curve's efficiency is 0, and the power that the pump still draws cannot be told from it.
    shaft = where(efficiency == 0, NAN, where(hydraulic == 0, ZERO, hydraulic / efficiency))
    return Power(hydraulic, where(head == 0, ZERO, shaft), efficiency, _SOURCES[source])

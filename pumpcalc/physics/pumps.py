"""Pump laws: efficiency from duty, viscous correction, specific speed and motor size."""

from collections.abc import Sequence

import numpy as np

from pumpcalc.physics.arrays import NAN, Mask, Real, where
from pumpcalc.physics.constants import CENTISTOKES, HORSEPOWER, HOUR, US_GPM

ESTIMATE_RANGE = (50 * US_GPM, 5000 * US_GPM)
DEEPEST_TRIM = 0.8  # of the impeller; the affinity laws hold down to this
LEAST_USUAL_SPEED = 0.5  # of the full speed; far below this, the affinity laws flatter the efficiency
PREFERRED_REGION = (0.7, 1.2)  # of the best-efficiency flow
THIN_LIQUID = 5 * CENTISTOKES  # up to here a water curve needs no correction
HIGHEST_B = 40.0
THICKEST_LIQUID = 4000 * CENTISTOKES  # of the pumps that HI 9.6.7 was fitted to
HIGHEST_NQ = 60.0  # likewise
_ROUNDING = 1e-9


def estimated_efficiency(flow: Real) -> Real:
    """Corripio's fit for centrifugal pumps on water. NaN outside 50 to 5000 US gpm."""
    low, high = ESTIMATE_RANGE
    log_gpm = np.log(flow / US_GPM)
    inside = (flow >= low * (1 - _ROUNDING)) & (flow <= high * (1 + _ROUNDING))
    return where(inside, -0.316 + (0.24015 - 0.01199 * log_gpm) * log_gpm, NAN)


def efficiency_in_gap(flow: Real, flows: Real, efficiencies: Real) -> Real:
    """A cautious efficiency where a curve gives none.

    It is the nearest given one, lowered along the parabola x(2 − x), where x is the flow over the best-efficiency
    flow. Past the best flow it falls by half at most, since the parabola reaches 0 while the pump still gives head.

    >>> round(float(efficiency_in_gap(125.0, np.array([60.0, 100.0]), np.array([0.66, 0.8]))), 3)
    0.75
    """
    given = (efficiencies > 0) & (flows > 0)
    if not given.any():
        return NAN
    flows, efficiencies = flows[given], efficiencies[given]
    best, nearest = flows[np.argmax(efficiencies)], np.clip(flow, flows[0], flows[-1])
    here, there = (x * np.maximum(2 - x, 0.01) for x in (flow / best, nearest / best))
    share = np.clip(here / there, where(flow > best, 0.5, 0.0), 1.0)
    return np.interp(nearest, flows, efficiencies) * share


def viscous_parameter(kinematic_viscosity: Real, flow: Real, stage_head: Real, rpm: Real) -> Real:
    """B of ANSI/HI 9.6.7, from the water curve's best-efficiency point.

    >>> round(viscous_parameter(120e-6, 110 / 3600, 77.0, 2950.0), 2)
    5.52
    """
    centistokes = kinematic_viscosity / CENTISTOKES
    return 16.5 * centistokes**0.5 * stage_head**0.0625 / ((flow * HOUR) ** 0.375 * rpm**0.25)


def viscous_factors(b: Real) -> tuple[Real, Real]:
    """C_Q and C_η. Both are 1 up to B = 1, and hold up to B = 40."""
    b = np.maximum(b, 1.0)
    return 2.71 ** (-0.165 * np.log10(b) ** 3.15), b ** (-0.0547 * b**0.69)


def viscous_head_factor(flow_factor: Real, share_of_best_flow: Real) -> Real:
    """C_H = 1 − (1 − C_Q)(Q/Q_bep)^0.75."""
    return 1 - (1 - flow_factor) * share_of_best_flow**0.75


def specific_speed(rpm: Real, flow: Real, head: Real) -> Real:
    """N √Q / H^0.75. Its value depends on the units of the flow and the head."""
    return rpm * np.sqrt(flow) / head**0.75


def reaches(head: Real, needed: Real) -> Mask:
    """Whether a pump's head meets a need, both in m. One within 0.01 % of it was copied from it, and rounded."""
    return head >= needed - 1e-4 * abs(needed) - 1e-7


def npsh_with_margin(required: Real) -> Real:
    return np.maximum(1.1 * required, required + 0.6)


def api610_margin(rating: Real) -> Real:
    """The factor on shaft power that a motor of this rating must cover: bands at 22 kW (30 hp) and 55 kW (75 hp)."""
    return where(rating < 22e3, 1.25, where(rating <= 75 * HORSEPOWER * (1 + _ROUNDING), 1.15, 1.10))


def motor_rating(shaft_power: Real, ratings: Sequence[float], margin: Real | None) -> Real:
    """The least rating that covers the power with its margin (None: API 610's). NaN past the largest."""
    sizes = np.array([*ratings, np.nan])
    if margin is None:
        index = np.searchsorted(sizes / api610_margin(sizes), shaft_power * (1 - _ROUNDING))
    else:
        index = np.searchsorted(sizes, shaft_power * margin * (1 - _ROUNDING))
    return where(shaft_power > 0, sizes[index], NAN)


def peak_acceleration(cylinders: int) -> float:
    """The greatest acceleration in a pipe at the pump, over ω times the mean velocity, for harmonic motion."""
    return np.pi / (1 if cylinders == 1 else cylinders if cylinders % 2 == 0 else 2 * cylinders)


def peak_flow_ratio(cylinders: int) -> float:
    """The greatest flow over the mean, likewise.

    >>> [round(peak_flow_ratio(each), 3) for each in (1, 2, 3)]
    [3.142, 1.571, 1.047]
    """
    angle = peak_acceleration(cylinders)
    return angle if cylinders == 1 else angle / float(np.sin(angle))


def least_flow_ratio(cylinders: int) -> float:
    """The least flow over the mean, which comes as the acceleration is greatest.

    >>> [round(least_flow_ratio(each), 3) for each in (1, 2, 3)]
    [0.0, 0.0, 0.907]
    """
    return 0.0 if cylinders <= 2 else peak_flow_ratio(cylinders) * float(np.cos(peak_acceleration(cylinders)))

"""A petroleum liquid's viscosity against temperature, by ASTM D341: log log Z is linear in log T."""

import numpy as np

from pumpcalc.physics.arrays import Real
from pumpcalc.physics.constants import CENTISTOKES


def _log_log(viscosity: Real) -> Real:
    centistokes = viscosity / CENTISTOKES
    return np.log10(np.log10(centistokes + 0.7 + np.exp(-1.47 - 1.84 * centistokes - 0.51 * centistokes**2)))


def d341_slope(first: tuple[Real, Real], second: tuple[Real, Real]) -> Real:
    """Each point is a kinematic viscosity and its temperature in K."""
    return (_log_log(first[0]) - _log_log(second[0])) / np.log10(second[1] / first[1])


def d341_viscosity(point: tuple[Real, Real], slope: Real, temperature: Real) -> Real:
    """
    >>> oil = (404e-6, 313.15)
    >>> round(float(d341_viscosity(oil, d341_slope(oil, (28e-6, 373.15)), 333.15)) * 1e6, 1)
    132.1
    """
    z = 10 ** (10 ** (_log_log(point[0]) - slope * np.log10(temperature / point[1]))) - 0.7
    return (z - np.exp(-0.7487 - 3.295 * z + 0.6119 * z**2 - 0.3193 * z**3)) * CENTISTOKES

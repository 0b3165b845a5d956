"""Air pressure at a site."""

from pumpcalc.physics.arrays import Real
from pumpcalc.physics.constants import STANDARD_ATMOSPHERE

_EARTH_RADIUS = 6356766.0


def pressure_at_altitude(altitude: Real) -> Real:
    """The US Standard Atmosphere of 1976, in Pa, up to 11 km.

    >>> round(pressure_at_altitude(1500.0))
    84560
    """
    geopotential = _EARTH_RADIUS * altitude / (_EARTH_RADIUS + altitude)
    return STANDARD_ATMOSPHERE * (1 - 0.0065 * geopotential / 288.15) ** 5.255876

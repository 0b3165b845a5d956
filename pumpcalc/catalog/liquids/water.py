"""Water by IAPWS-IF97, and what its solutions take from it."""

import numpy as np

from pumpcalc.catalog.liquids.liquid import Properties
from pumpcalc.physics.arrays import NAN, Real
from pumpcalc.physics.constants import ICE_POINT

_WATER_MOLAR_MASS = 18.015


def saturated_water(temperature: float, _: float = 0.0) -> Properties:
    import seuif97

    # Below 0 °C seuif97 gives -9999. Only a glycol gets there, and the pressure at 0 °C is on its safe side.
    celsius = max(temperature - ICE_POINT, 0.0)
    pressure_mpa, density, viscosity = (seuif97.tx(celsius, 0.0, code) for code in (0, 2, 24))
    return density, viscosity, pressure_mpa * 1e6


def raoult_pressure(water_pressure: float, concentration: float, molar_mass: float) -> float:
    water_moles = (1 - concentration) / _WATER_MOLAR_MASS
    return water_pressure * water_moles / (water_moles + concentration / molar_mass)


def boiling_point(pressure: Real) -> Real:
    """In K. NaN below the triple point or above the critical one."""
    import seuif97

    celsius = np.vectorize(lambda pascals: seuif97.px(pascals / 1e6, 0.0, 1) if 612 < pascals < 22e6 else NAN)(pressure)
    return (celsius + ICE_POINT)[()]


def water_bulk_modulus(temperature: float) -> float:
    """Isentropic, as a pressure wave feels it."""
    import seuif97

    density, sound = (seuif97.tx(max(temperature - ICE_POINT, 0.0), 0.0, code) for code in (2, 10))
    return float(density * sound**2)

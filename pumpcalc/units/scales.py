"""Trade scales that are not multiples of an SI unit."""

from typing import Any

import numpy as np

_WATER_AT_60_F = 999.016  # kg/m³
LEAST_SAYBOLT = 31.0  # about water; the scale means nothing below it


def density_of_api(degrees: Any) -> Any:
    """kg/m³ at 60 °F."""
    return 141.5 / (131.5 + degrees) * _WATER_AT_60_F


def viscosity_of_saybolt(seconds: Any) -> Any:
    """m²/s, by inverting the ASTM D2161 equation for Saybolt Universal seconds at 100 °F."""
    centistokes = seconds / 4.6324
    for _ in range(30):
        cubic = 3930.2 + centistokes * (262.7 + centistokes * (23.97 + 1.646 * centistokes))
        centistokes = np.maximum((seconds - (1 + 0.03264 * centistokes) * 1e5 / cubic) / 4.6324, 0.0)
    return centistokes * 1e-6

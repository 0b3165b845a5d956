"""What a cylinder on its side holds."""

import math


def lying_volume(level: float, diameter: float, length: float) -> float:
    """With flat ends."""
    radius, depth = diameter / 2, min(max(level, 0.0), diameter)
    return length * (
        radius**2 * math.acos(1 - depth / radius) - (radius - depth) * math.sqrt(depth * (diameter - depth))
    )


def lying_level(volume: float, diameter: float, length: float) -> float:
    from scipy.optimize import brentq

    clamped = min(max(volume, 0.0), lying_volume(diameter, diameter, length))
    return float(
        brentq(lambda level: lying_volume(level, diameter, length) - clamped, 0.0, diameter, xtol=1e-13 * diameter)
    )

"""A liquid's density, by any of its three keys: one figure, or two with their temperatures."""

from collections.abc import Callable

from pumpcalc.physics.arrays import NAN, Real, where
from pumpcalc.physics.constants import REFERENCE_DENSITY
from pumpcalc.reading.keys.entries import unit_text_of
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.system.liquid.at_temperatures import has_temperatures, is_far_from, read_points
from pumpcalc.warning_codes import Code

DENSITY_KEYS = ("density", "specific_gravity", "specific_weight")
FAR = 25.0  # K, which moves an oil's density by 2 %
_SIXTY_FAHRENHEIT = 288.706  # K
_USUAL_DENSITIES = (300.0, 15e3)
_HIGHEST_SPECIFIC_GRAVITY = 25


def read_density(record: Record, gravity: Real, temperature: Real) -> Callable[[Real], Real]:
    """The density at any temperature, of which the liquid's own is checked. It is NaN where none is given."""
    key = next((key for key in DENSITY_KEYS if key in record), None)
    if key is None:
        return lambda _: NAN
    if has_temperatures(record.values[key]):
        density_at = _between_temperatures(record, key, gravity, temperature)
    else:
        density_at = _constant(_one_figure(record, key, gravity))
        is_api = "api" in unit_text_of(record.values[key]).lower()
        record.reader.findings.warn(
            Code.OUTSIDE_RANGE,
            is_api and abs(temperature - _SIXTY_FAHRENHEIT) > FAR,
            "°API gives the density at 60 °F, and the liquid is at {temperature:temperature}. Give its density there.",
            temperature=temperature,
        )
    record.understood(key, "density", density_at(temperature))
    warn_of_odd_density(record, density_at(temperature))
    return density_at


def _constant(density: Real) -> Callable[[Real], Real]:
    return lambda _: density


def _one_figure(record: Record, key: str, gravity: Real) -> Real:
    if key == "specific_gravity":
        return read_specific_gravity(record, key)
    return record.number(key) / (gravity if key == "specific_weight" else 1)


def _between_temperatures(record: Record, key: str, gravity: Real, temperature: Real) -> Callable[[Real], Real]:
    """Straight through the two."""
    points = read_points(record, key, temperature, "[1008 kg/m3 at 20 C, 848 kg/m3 at 250 C]")
    densities = [_one_figure(each.record, key, gravity) for each in points]
    if len(points) < 2:
        return _constant(densities[0] if points else NAN)
    span = points[1].temperature - points[0].temperature
    slope = (densities[1] - densities[0]) / span
    is_odd = (span == 0) | (slope > 0)
    record.reject(key, is_odd, "it needs two temperatures, and cannot rise with heat; check both")

    def density_at(at: Real) -> Real:
        density = densities[0] + slope * (at - points[0].temperature)
        return where(is_odd | (density <= 0), NAN, density)

    is_gone = densities[0] + slope * (temperature - points[0].temperature) <= 0
    record.reject(key, ~is_odd & is_gone, "at this temperature it would be below 0; check it")
    record.reader.findings.warn(
        Code.OUTSIDE_RANGE,
        is_far_from(points, temperature),
        "The density is carried to {temperature:temperature}, far from its two points. Give a nearer one.",
        temperature=temperature,
    )
    return density_at


def read_specific_gravity(record: Record, name: str) -> Real:
    """The density that it stands for."""
    value, unit = record.measure(name)
    if unit.dimension == "density":
        return value
    mend = "a specific gravity is about 1; write 0.85, 35 API, or a density"
    record.reject(name, value > _HIGHEST_SPECIFIC_GRAVITY, mend)
    return value * REFERENCE_DENSITY


def warn_of_odd_density(record: Record, density: Real) -> None:
    record.reader.findings.warn(
        Code.OUTSIDE_RANGE,
        (density < _USUAL_DENSITIES[0]) | (density > _USUAL_DENSITIES[1]),
        "A density of {density:density} is not that of an ordinary liquid. Check the number and its unit.",
        density=density,
    )

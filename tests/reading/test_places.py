"""`--at` takes a profile's own chainage."""

import pytest
from pytest import approx
from support import FT, line, pressure, through

from pumpcalc.errors import InputError

METRIC = [["1+000 m", "0 m"], ["1+400 m", "8 m"], ["2+000 m", "10 m"]]
FEET = [["10+00 ft", "0 m"], ["14+00 ft", "8 m"], ["20+00 ft", "10 m"]]


def main(profile, length=None):
    return line(segment={"name": "main", "profile": profile, "length": length}, pump={"at": "a"})


@pytest.mark.parametrize(
    "at",
    [
        "main@ch 1+250 m",
        "main@CH1+250",
        "main@1+250 m",
        "main @ ch. 1250 m",
        "main@ch 1.25 km",
        "main@ch 1+250 km",
        "ch 1+250 m",
        "main chainage 1250 m",
        "main@250 m",
    ],
)
def test_a_chainage_counts_from_the_profiles_own_zero(at):
    (point,) = pressure(main(METRIC), at).points
    assert (point.distance_m, point.elevation_m) == approx((250, 5))


@pytest.mark.parametrize("at", ["main@sta 12+50", "main@12+50 ft", "main@ch 381 m"])
def test_a_station_is_of_a_hundred_feet(at):
    (point,) = pressure(main(FEET), at).points
    assert (point.distance_m, point.elevation_m) == approx((250 * FT, 5))


def test_a_chainage_follows_a_profile_that_its_length_stretches():
    (point,) = pressure(main(METRIC, "1100 m"), "main@ch 1+250 m").points
    assert (point.distance_m, point.elevation_m) == approx((275, 5))


@pytest.mark.parametrize(
    ("mapping", "at", "message"),
    [
        (main(METRIC), "main@ch 0+250 m", "runs from 1000 to 2000 m"),
        (main(METRIC), "main@ch 12+50", "can be read two ways"),
        (main(METRIC), "main@ch 1250", "unit"),
        (main(None, "100 m"), "main@ch 0+050 m", "has no profile"),
        (
            through(
                ("a", 0), ("j", 0), ("b", 10), segments=[{"profile": METRIC, "length": None}] * 2, pump={"at": "a"}
            ),
            "ch 1+250 m",
            "several segments have a profile",
        ),
    ],
)
def test_a_doubtful_chainage_is_refused(mapping, at, message):
    with pytest.raises(InputError, match=message):
        pressure(mapping, at)

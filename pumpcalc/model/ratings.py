"""What a pipe may hold, and what that figure rests on. Pressures are gauge, in Pa."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from pumpcalc.physics.arrays import ONE, Real, first_known


class Derating(NamedTuple):
    """The share of its rating that a material keeps at each temperature, in K."""

    material: str
    temperatures: tuple[float, ...]
    factors: tuple[float, ...]
    source: str

    def factor(self, temperature: Real) -> Real:
        """Past the table's end it is the last one, which is too high. With no temperature it is 1."""
        return first_known(np.interp(temperature, self.temperatures, self.factors), ONE)


class WeakerGrade(NamedTuple):
    """A grade that a pipe's name does not rule out. `mend` says how it would."""

    name: str
    rating: float
    mend: str


class RatingTerms(NamedTuple):
    """What a pipe's name says of its rating, in every size of its series.

    `basis` is what had to be assumed. The series' own figure is multiplied by `factor`, and is held to `most`.
    """

    basis: str = ""
    derating: Derating | None = None
    weaker: WeakerGrade | None = None
    factor: float = 1.0
    most: float = math.inf


class Rating(NamedTuple):
    """A segment's, where `cool` is for water at about 20 °C and `factor` is for the liquid's temperature.

    `weaker` is what the weaker grade of its terms holds at that temperature; NaN if there is none.
    """

    cool: Real
    factor: Real
    terms: RatingTerms
    weaker: Real

    @property
    def pressure(self) -> Real:
        return self.cool * self.factor


class RatedPressure(NamedTuple):
    """A segment's highest pressure in one state, beside its rating."""

    segment: str
    state: str
    pressure: Real
    rating: Real


class StationPressure(NamedTuple):
    """A station's pressures beside its `max_pressure`.

    `place` is its index among the stations. `driven` is under the pump's whole head, where the answer is for less.
    `shut_in` goes by each state's words.
    """

    station: str
    place: int
    limit: Real
    running: Real
    driven: Real
    driven_state: str
    shut_in: Mapping[str, Real]

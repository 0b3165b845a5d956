"""The series that plots and exports draw on. Each is an array in SI, with NaN where it does not apply."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pumpcalc.model.duty import CurveTerms, PumpState
from pumpcalc.model.pipework import FrictionTerms, Motion, ShearTerms
from pumpcalc.model.system import Station
from pumpcalc.physics.arrays import Real


class Jump(NamedTuple):
    """A pump, equipment or throttling on a profile, at the middle of the head that it adds or takes."""

    distance: float
    energy: float
    head: float
    name: str


class Crest(NamedTuple):
    """The point of a profile that has the lowest pressure."""

    name: str
    distance: float
    elevation: float
    governs: bool


class Profile(NamedTuple):
    """A route from end to end. The pump's jump and each placed loss repeat a distance."""

    distance: Real
    elevation: Real
    energy_grade: Real
    hydraulic_grade: Real
    stations: Sequence[Station]
    station_distances: Real
    jumps: Sequence[Jump]
    boiling_grade: Real  # the hydraulic grade at which the liquid would boil
    rating_grade: Real  # and that at which the pipe would be at its rating
    crest: Crest | None
    drops: Sequence[Jump]
    summits: Sequence[tuple[float, float]]  # the distance and the elevation of each place for an air valve
    shut_in_grade: Real  # the highest with no flow
    shut_in_state: str  # the words for the state that gives the highest of those


class Curve(NamedTuple):
    flow: Real
    head: Real


class Combined(NamedTuple):
    """Unlike pumps as one. In parallel, each curve is less its own pipework, and the system is what they share."""

    is_parallel: bool
    pumps: Mapping[str, Curve]
    together: Curve
    system: Curve
    operating_point: tuple[float, float]


class Curves(NamedTuple):
    """`pump_flow` is empty without a pump curve. The pump's series are those of all like pumps, as they run."""

    pump: PumpState
    flow: Real
    system_head: Real
    needed_head: Real  # above `system_head` where a station governs
    npsh_available: Real
    pump_flow: Real
    pump_head: Real
    efficiency: Real
    npsh_required: Real
    preferred_flows: tuple[float, float] | None
    operating_point: tuple[float, float] | None
    combined: Combined | None
    is_scaled: bool


class SupplyCurves(NamedTuple):
    """A main against all that draws on it. Each curve's `head` is a gauge pressure at the main, in Pa."""

    name: str
    supply: Curve
    demand: Curve
    is_unpumped: bool  # whether the demand leaves out a pump that is still to be sized
    test: tuple[float, float]
    at_20_psi: tuple[float, float]
    running: tuple[float, float]
    needed: tuple[float, float] | None  # the least that meets every minimum


class InnerTerms(NamedTuple):
    """Values inside the laws, which only the report writes out. They go by segment and by pump."""

    friction: Mapping[int, FrictionTerms | ShearTerms]
    curves: Sequence[CurveTerms | None]
    ends: Sequence[Motion]  # at the two ends of the route


class Loop(NamedTuple):
    """A closed path, or one between two fixed heads: each step's name, and the head that is lost over it."""

    steps: Sequence[tuple[str, float]]

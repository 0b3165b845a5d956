"""A line or a network, its liquid and its pumps. In a sweep, any `Real` may be an array with an entry a case."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

import numpy as np

from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.fittings import Fitting
from pumpcalc.model.fluid import Fluid
from pumpcalc.model.forms import LINE, NETWORK, Form
from pumpcalc.model.ground import Ground
from pumpcalc.model.operation import Operation
from pumpcalc.model.ratings import Derating, Rating, RatingTerms, WeakerGrade
from pumpcalc.physics import hydrants
from pumpcalc.physics.arrays import NAN, ONE, ZERO, Mask, Real, first_known
from pumpcalc.physics.friction import FrictionLaw
from pumpcalc.physics.tanks import lying_volume
from pumpcalc.terms import Style, UnitSystem

if TYPE_CHECKING:
    from pumpcalc.physics.interpolation import Interpolant

StationKind: TypeAlias = Literal["tank", "pipe", "jet", "junction", "main"]
FittingMethod: TypeAlias = Literal["crane", "3k"]
PumpType: TypeAlias = Literal["centrifugal", "rotary", "reciprocating"]
MotorStandard: TypeAlias = Literal["iec", "nema"]


class Emitter(NamedTuple):
    """It gives `flow` at a gauge head of `head`. If it is not rated, those only state its K-factor."""

    flow: Real
    head: Real
    exponent: Real
    is_rated: bool = True
    min_flow: Real | None = None

    @property
    def min_head(self) -> Real:
        """The gauge head (m) at which it gives its `min_flow`; NaN if it has none."""
        return NAN if self.min_flow is None else self.head * (self.min_flow / self.flow) ** (1 / self.exponent)

    def k_factor(self, specific_weight: Real) -> Real:
        """Its flow over the root of its pressure, in SI."""
        return self.flow / np.sqrt(self.head * specific_weight)

    def flow_at(self, head: Real) -> Real:
        return self.flow * (np.maximum(head, 0.0) / self.head) ** self.exponent


class FlowTest(NamedTuple):
    """A main's pressure fell by `drop` (Pa) while this `flow` was drawn from it."""

    drop: Real
    flow: Real


class AirVessel(NamedTuple):
    """`air_volume` is that at the running pressure. `volume` is the whole vessel's, and NaN if it is not given."""

    air_volume: Real
    volume: Real
    exponent: Real
    k: Real


class TankShape(NamedTuple):
    """Upright with this `area`; or, with a `length`, a cylinder on its side."""

    area: Real
    diameter: Real = NAN
    length: Real | None = None

    def volume(self, level: Real) -> Real:
        return self.area * level if self.length is None else lying_volume(level, self.diameter, self.length)


class Station(NamedTuple):
    """Pressures are absolute. `pressure` is None at a junction, and where it is to be found. A main's is its static."""

    name: str
    elevation: Real
    kind: StationKind = "junction"
    pressure: Real | None = None
    level: Real = 0.0
    nozzle: Real | None = None
    min_pressure: Real | None = None
    demand: Real | None = None
    emitter: Emitter | None = None
    position: tuple[Real, Real] | None = None  # on a schematic
    level_limits: tuple[Real, Real] | None = None  # at which a tank is empty and full; NaN for never
    design_pressure: Real | None = None
    high_level: Real | None = None
    shape: TankShape | None = None
    air_vessel: AirVessel | None = None
    flow_test: FlowTest | None = None
    max_pressure: Real | None = None

    @property
    def is_still(self) -> bool:
        """Whether its pressure is all its energy. A main's is, since the pipe that taps it starts from rest."""
        return self.kind in ("tank", "main")

    @property
    def is_empty(self) -> Mask:
        """At its `min_level`, so that it gives nothing."""
        return self.level_limits is not None and self.level <= self.level_limits[0]

    @property
    def is_full(self) -> Mask:
        """At its `max_level`, so that it takes nothing."""
        return self.level_limits is not None and self.level >= self.level_limits[1]

    def drawdown(self, supplied: Real) -> Real:
        """How far (Pa) its pressure falls while it supplies this flow. Only a main's does."""
        return hydrants.drawdown(supplied, *self.flow_test) if self.flow_test else ZERO

    @property
    def surface(self) -> Real:
        return self.elevation + self.level

    @property
    def highest_level(self) -> Real:
        """The greatest of its `level`, `high_level` and `max_level`."""
        level = self.level if self.high_level is None else np.maximum(self.level, self.high_level)
        return np.fmax(level, self.level_limits[1]) if self.level_limits else level

    @property
    def is_plain(self) -> bool:
        """Whether it is a junction at which nothing leaves or enters."""
        return self.kind == "junction" and self.demand is None and not self.emitter


class PipeSize(NamedTuple):
    """A catalogue size. `inches` is the nominal size, where the series has one. `wall` leaves out any lining.

    `listed_rating` is its series' gauge pressure, for cool water. `material` is the one that its name implies.
    `doubt` ends a warning that starts with the key, where the name has a second meaning. `called` is its series with
    the words that its name adds, as in PE80 SDR 11 PN10.
    """

    name: str
    series: str
    bore: float
    outside: float
    inches: float | None
    wall: float
    listed_rating: float | None = None
    material: str = ""
    terms: RatingTerms = RatingTerms()
    doubt: str = ""
    called: str = ""

    @property
    def full_series(self) -> str:
        return self.called or self.series

    @property
    def rating(self) -> float | None:
        return self.listed_rating and min(self.listed_rating * self.terms.factor, self.terms.most)

    @property
    def as_weaker(self) -> WeakerGrade | None:
        """A `rating` may be that of the flanges, and cannot make a plastic hold more than its class."""
        is_known = self.terms.derating and (self.terms.weaker or not self.terms.basis)
        return WeakerGrade(self.name, self.rating, "check its rating") if self.rating and is_known else None


class Strength(NamedTuple):
    """What a segment's wall can hold, and how it yields. `rating` is a gauge pressure.

    It has a `derating` where it is a plastic's PN, which is for 20 °C.
    """

    rating: Real | None = None
    wall: Real | None = None
    elastic_modulus: Real | None = None
    wave_speed: Real | None = None
    derating: Derating | None = None


class Segment(NamedTuple):
    """It has exactly one of `roughness`, `friction_factor` and `hazen_williams`.
    `number` is its place in the file, and `start` and `finish` index the stations.
    """

    name: str
    number: int
    start: int
    finish: int
    length: Real
    diameter: Real
    pipe: PipeSize | None
    material: str
    roughness: Real | None
    friction_factor: Real | None
    hazen_williams: Real | None
    fittings: tuple[Fitting, ...]
    fixed_flow: Real | None = None
    is_closed: bool = False
    max_flow: Real | None = None
    ground: Ground | None = None
    copies: int = 1  # like pipes side by side; its flows and its fittings are those of one
    of_pumps: tuple[int, ...] = ()  # the pumps of which each that runs has one of these to itself
    strength: Strength = Strength()
    is_unsized: bool = False  # its bore is a stand-in, until `size` finds one

    @property
    def has_length(self) -> bool:
        return holds_anywhere(self.length > 0)

    def other_end(self, station: int) -> int:
        return self.finish if station == self.start else self.start


class PumpCurve(NamedTuple):
    """One pump on water, at its rated speed and impeller."""

    head: "Interpolant"
    efficiency: "Interpolant | None"
    npsh_required: "Interpolant | None"


class LevelSwitch(NamedTuple):
    """The depths in the station `well` at which a pump starts and stops, and the `volume` between them.

    `max_starts` is for an hour, and is NaN if it is not given.
    """

    well: int
    start: Real
    stop: Real
    volume: Real
    max_starts: Real


@dataclass(frozen=True, eq=False)
class Pump:
    """`at` and `ends` index the stations. A figure that the file does not give is NaN. Speeds are in rpm."""

    name: str
    at: int | None
    ends: tuple[int, int] | None
    is_off: bool
    power: Real | None
    head: Real | None
    curve: PumpCurve | None
    efficiency: Real
    npsh_required: Real
    shutoff_ratio: Real
    speed: Real
    speed_ratio: Real
    impeller: Real
    trim_ratio: Real
    in_parallel: int
    in_series: int
    stages: int
    eyes: int
    type: PumpType
    cylinders: int
    relief: Real  # a gauge pressure
    inertia: Real  # of one pump with its motor
    switch: LevelSwitch | None = None

    @property
    def is_centrifugal(self) -> bool:
        return self.type == "centrifugal"

    @property
    def is_placed(self) -> bool:
        """A line has a pump even where the file does not say where, or says nothing of one."""
        return self.at is not None or self.ends is not None

    @property
    def count(self) -> int:
        return self.in_parallel * self.in_series

    @property
    def gives_head(self) -> bool:
        return self.head is not None or self.curve is not None or self.power is not None


class Motor(NamedTuple):
    """`margin` is None for API 610's."""

    efficiency: Real
    margin: Real | None
    standard: MotorStandard
    ratings: tuple[float, ...]


class Input(NamedTuple):
    """A value as it was typed and as it was understood: a figure in a display style, or words."""

    key: str
    typed: str
    style: Style | None
    value: Any


class Inputs(NamedTuple):
    """What no output may overwrite: files, and the SHA-256 of what came by standard input."""

    paths: tuple[str, ...] = ()
    piped: tuple[str, ...] = ()


class TitleFacts(NamedTuple):
    """What `document` gives a title block."""

    facts: Mapping[str, str]
    notes: tuple[str, ...]


class Origin(NamedTuple):
    """Where a system came from. `lines` gives the line of some keys, and `document` lets it be read again."""

    source: str
    checksum: str
    files: tuple[str, ...]
    document: Any
    lines: Mapping[str, int | None]
    inputs: Iterable[Input]
    assumptions: tuple[Input, ...]
    findings: Findings
    notes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class System:
    """A line or a network, as `pumpcalc.load` gives it. Pass it to the solvers; its fields are not public."""

    name: str
    fluid: Fluid
    flow: Real | None
    margin: Real
    flow_margin: Real
    min_pressure: Real | None  # absolute; of each inner point after the pump that has none of its own
    stations: tuple[Station, ...]
    segments: tuple[Segment, ...]
    pumps: tuple[Pump, ...]
    is_network: bool
    counts_velocity_head: bool
    sized_pump: int | None  # the one that `head` finds the head of
    motor: Motor
    friction: FrictionLaw
    fitting_method: FittingMethod
    atmosphere: Real
    gravity: Real
    units: UnitSystem
    own_units: Mapping[Style, str]
    heading: TitleFacts
    hours: Real
    price: Real
    operation: Operation
    origin: Origin = field(repr=False)

    @property
    def form(self) -> Form:
        return NETWORK if self.is_network else LINE

    @property
    def specific_weight(self) -> Real:
        return self.fluid.density * self.gravity

    @property
    def boiling_pressure(self) -> Real:
        """Absolute, in Pa: the vapour pressure, or 0 where that is not known."""
        return first_known(self.fluid.vapor_pressure, ZERO)

    @property
    def boiling_head(self) -> Real:
        return self.gauge_head(self.boiling_pressure)

    @cached_property
    def rated_segments(self) -> list[int]:
        return [index for index, segment in enumerate(self.segments) if self.rating_of(segment)]

    @cached_property
    def limited_stations(self) -> list[int]:
        """Those that have a `max_pressure`."""
        return [index for index, station in enumerate(self.stations) if station.max_pressure is not None]

    def rating_of(self, segment: Segment) -> Rating | None:
        """Its own, or else its catalogue pipe's, at the liquid's temperature."""
        if segment.strength.rating is not None:
            cool, weaker = segment.strength.rating, segment.pipe and segment.pipe.as_weaker
            terms = RatingTerms(derating=segment.strength.derating, weaker=weaker)
        elif segment.pipe and segment.pipe.rating:
            cool, terms = segment.pipe.rating, segment.pipe.terms
        else:
            return None
        factor, own_factor = (
            derating.factor(self.fluid.temperature) if derating else ONE
            for derating in (terms.derating, segment.pipe and segment.pipe.terms.derating)
        )
        return Rating(cool, factor, terms, terms.weaker.rating * own_factor if terms.weaker else NAN)

    def gauge_head(self, pressure: Real) -> Real:
        """An absolute pressure in Pa, as metres of the liquid above the atmosphere's."""
        return (pressure - self.atmosphere) / self.specific_weight

    def absolute_pressure(self, head: Real) -> Real:
        """The inverse of `gauge_head`."""
        return head * self.specific_weight + self.atmosphere

    def fixed_energy(self, station: Station) -> Real:
        """The hydraulic grade (m) of a tank, a jet, a pipe end, or a main at rest. An emitter's is the open air's."""
        return station.surface + (ZERO if station.pressure is None else self.gauge_head(station.pressure))

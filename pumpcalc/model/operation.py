"""How a pump is run over a year, as the `energy` key gives it."""

from typing import Literal, NamedTuple, TypeAlias

from pumpcalc.physics.arrays import Real

FlowMeasure: TypeAlias = Literal["share", "volume", "mass"]


class Band(NamedTuple):
    """A row of the profile. Its `flow` is a share of the file's, or is in m³/s or kg/s, as its `measure` says."""

    hours: float
    flow: float = 1.0
    measure: FlowMeasure = "share"
    case: str | None = None
    name: str | None = None


class Operation(NamedTuple):
    """`drive_cost` is NaN if it is not given."""

    profile: tuple[Band, ...]
    drive_efficiency: Real
    drive_cost: Real

    @property
    def names_only_cases(self) -> bool:
        return bool(self.profile) and all(band.case for band in self.profile)

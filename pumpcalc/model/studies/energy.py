"""The working of a year's energy."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple, TypeAlias

from pumpcalc.model.system import Pump, System
from pumpcalc.physics.arrays import Table

Way: TypeAlias = Literal["throttled", "slowed", "constant_pressure"]
WAYS: dict[Way, str] = {"throttled": "Throttled", "slowed": "Slowed", "constant_pressure": "Constant pressure"}


class Held(NamedTuple):
    """The constant pressure in Pa, with its velocity head, and the row (from 0) that sets it.

    It is the gauge pressure at the `station`; or, if it `is_rise`, the rise across the pumps.
    """

    row: int
    station: str
    pressure: float
    is_rise: bool


class PowerCurves(NamedTuple):
    """The input power (W) of each way against the flow, in one case. It is NaN where the pump does not serve."""

    case: str | None
    flow: Table
    powers: Mapping[Way, Table]


class Year(NamedTuple):
    """`pump` is at its full speed."""

    system: System
    pump: Pump
    held: Held
    is_estimated: bool  # whether the pump's efficiency is
    has_other_speeds: bool  # whether some row's case gives the pump less than its full speed
    power_curves: Callable[[], PowerCurves]  # only a plot needs them

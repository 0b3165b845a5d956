"""The working of a year's energy."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple, TypeAlias

from pumpcalc.model.system import Pump, System
from pumpcalc.physics.arrays import Table

Way: TypeAlias = Literal["throttled", "slowed", "constant_pressure"]
WAYS: dict[Way, str] = {"throttled": "Throttled", "slowed": "Slowed", "constant_pressure": "Constant pressure"}


class PowerCurves(NamedTuple):
    """The input power (W) of each way against the flow, in one case. It is NaN where the pump does not serve."""

    case: str | None
    flow: Table
    powers: Mapping[Way, Table]


class Year(NamedTuple):
    """`pump` is at its full speed. The pressure is held at `header`, for the row numbered `greatest`, from 0."""

    system: System
    pump: Pump
    header: str
    greatest: int
    is_estimated: bool  # whether the pump's efficiency is
    has_other_speeds: bool  # whether some row's case gives the pump less than its full speed
    power_curves: Callable[[], PowerCurves]  # only a plot needs them

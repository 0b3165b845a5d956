"""The working of a pump."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

from pumpcalc.model.results import PumpPerformance
from pumpcalc.model.system import Pump
from pumpcalc.physics.arrays import Mask, Real
from pumpcalc.terms import Question

LoadCase: TypeAlias = Literal[
    "at the duty", "at this flow", "throttled", "running free", "running out", "at its relief"
]


class FreeRun(NamedTuple):
    """A pump with nothing throttled. If it `runs_out` past its curve, the flow is the curve's last."""

    flow: Real
    settles: Mask
    runs_out: Mask


class MotorChoice(NamedTuple):
    """`basis` is one pump's greatest shaft power, which it draws in `state`, at `stand_in` if that is known."""

    basis: Real
    state: LoadCase
    stand_in: Real
    margin: Real
    rating: Real


class Flanges(NamedTuple):
    """Static gauge pressures at the pump. `lift` is its height above its source; `at_rest`, its suction at no flow."""

    suction: Real
    discharge: Real
    suction_velocity_head: Real
    lift: Real
    at_rest: Real
    sources: tuple[int, ...]  # the stations that it draws from
    inertia: Real  # Σ L v over the suction
    climb: Real = 0.0  # from the suction's station to the discharge's


class Duty(NamedTuple):
    """What a pump is asked for, by a line or by anything else. `required` is `total` with its margin."""

    question: Question
    flow: Real
    total: Real
    required: Real
    flanges: Flanges | None
    free_run: FreeRun | None


class PumpState(NamedTuple):
    pump: Pump
    duty: Duty
    performance: PumpPerformance
    motor: MotorChoice

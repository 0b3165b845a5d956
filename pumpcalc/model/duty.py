"""The working of a pump."""

from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from pumpcalc.model.results import PumpPerformance
from pumpcalc.model.system import Pump
from pumpcalc.physics.arrays import Mask, Real
from pumpcalc.physics.pumps import reaches
from pumpcalc.terms import Question

LoadCase: TypeAlias = Literal[
    "at the duty", "at this flow", "throttled", "running free", "running alone", "running out", "at its relief"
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


class Stroke(NamedTuple):
    """On one side of a pump: its own Σ L v in m²/s, and the extra head (m) that is lost at the peak flow.

    `of_others` is the acceleration head (m) that other pumps' strokes bring there, with all of them in step.
    """

    inertia: Real = 0.0
    friction: Real = 0.0
    of_others: Real = 0.0


class Strokes(NamedTuple):
    """`doubted` would be added to one side's inertia if each damper that has no `at` stood at its segment's far end."""

    suction: Stroke = Stroke()
    discharge: Stroke = Stroke()
    doubted: Real = 0.0


class Flanges(NamedTuple):
    """Static gauge pressures at the pump. `lift` is its height above its source; `at_rest`, its suction at no flow."""

    suction: Real
    discharge: Real
    suction_velocity_head: Real
    lift: Real
    at_rest: Real
    sources: tuple[int, ...]  # the stations that it draws from
    strokes: Strokes
    climb: Real = 0.0  # from the suction's station to the discharge's


class Duty(NamedTuple):
    """What a pump is asked for: a flow in m³/s, and a head in m. `required` is `total` with its margin.

    `question` is `head` where the head was sought, `flow` where the pump runs free, and else `pressure`.
    """

    question: Question
    flow: Real
    total: Real
    required: Real
    flanges: Flanges | None = None
    free_run: FreeRun | None = None
    crosses_twice: Mask = np.False_
    is_dead_headed: Mask = np.False_


class PumpState(NamedTuple):
    pump: Pump
    duty: Duty
    performance: PumpPerformance
    motor: MotorChoice

    def with_motor(self, motor: MotorChoice) -> "PumpState":
        at_end = self.performance.end_of_curve_power_w / self.pump.count / motor.rating
        performance = replace(self.performance, motor_rating_w=motor.rating, end_of_curve_motor_ratio=at_end)
        return self._replace(performance=performance, motor=motor)

    @property
    def flow_of_each(self) -> Real:
        return self.duty.flow / self.pump.in_parallel

    @property
    def head_of_each(self) -> Real:
        """With its margin."""
        return self.duty.required / self.pump.in_series

    @property
    def runs_throttled(self) -> Mask:
        return is_throttled(self.pump, self.duty, self.performance.pump_head_m)


def is_throttled(pump: Pump, duty: Duty, head: Real) -> Mask:
    """Whether a given centrifugal pump, with this head at the duty's flow, is held to that duty by a valve."""
    return reaches(head, duty.total) & (pump.is_centrifugal and duty.question == "head")


class CurveTerms(NamedTuple):
    """Points of the vendor's own curve: the one that this flow stands for, and that of best efficiency."""

    flow: float
    head: float
    efficiency: float
    npsh_required: float
    best_flow: float
    best_head: float

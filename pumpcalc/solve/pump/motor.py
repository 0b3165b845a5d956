"""The motor: the most that a pump draws in any state that the file describes, and the size that covers it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.duty import Duty, LoadCase, MotorChoice
from pumpcalc.model.system import Motor
from pumpcalc.physics import pumps
from pumpcalc.physics.arrays import NAN, Real, chosen_words, known, where
from pumpcalc.solve.pump.running import Running

_RUN_OUT_POINTS = 25


class Load(NamedTuple):
    """The shaft power of all pumps in one state. `stand_in` is the efficiency assumed where none is known."""

    state: LoadCase
    power: Real
    stand_in: Real = NAN


def load_on_curve(state: LoadCase, pump: Running, flow: Real, specific_weight: Real, drawn: Real, usual: Real) -> Load:
    """`drawn` is the power at that flow where it is known, and `usual` the efficiency at the duty."""
    stand_in = usual
    if column := pump.curve.efficiency:
        stand_in = pumps.efficiency_in_gap(flow / pump.flow_scale, column.x, column.y) * pump.efficiency_factor
        # The file's own efficiency is that of the duty, so it counts in a gap only where it is the lower.
        lacking = ~(pump.efficiency(flow) > 0)
    else:
        lacking = np.isnan(drawn)
    assumed = specific_weight * flow * pump.head(flow) / stand_in
    takes_over = lacking & (assumed > 0) & ~(drawn >= assumed)
    return Load(state, where(takes_over, assumed, drawn), where(takes_over, stand_in, NAN))


def states_on_curve(pump: Running, duty: Duty) -> Iterator[tuple[LoadCase, Real]]:
    """The flows at which the pump may have to run."""
    yield "at this flow" if duty.question == "flow" else "throttled", duty.flow
    if free := duty.free_run:
        yield "running free", free.flow
        # On its way out it passes every flow, and at the very end its power may be unknown or falling.
        for share in np.linspace(0, 1, _RUN_OUT_POINTS) if holds_anywhere(free.runs_out) else ():
            yield "running out", where(free.runs_out, duty.flow + share * (free.flow - duty.flow), NAN)


def choose_motor(motor: Motor, count: int, loads: Sequence[Load]) -> MotorChoice:
    """The standard size, in W, that covers the greatest of the loads when `count` pumps share it."""
    power, stand_in, index = NAN, NAN, 0
    for position, load in enumerate(loads):
        greater = known(load.power) & ~(load.power <= power * (1 + 1e-9))
        power, stand_in = where(greater, load.power, power), where(greater, load.stand_in, stand_in)
        index = where(greater, position, index)
    state = chosen_words([load.state for load in loads], index)
    basis = power / count
    rating = pumps.motor_rating(basis, motor.ratings, motor.margin)
    margin = pumps.api610_margin(rating) if motor.margin is None else motor.margin
    return MotorChoice(basis, state, stand_in, margin, rating)

"""The loss law and the pump, each with no line around it."""

import numpy as np
import pytest
from pytest import approx
from support import G, line, random_line, velocity_head

import pumpcalc
from pumpcalc.model.duty import Duty
from pumpcalc.solve.pipes.law import segment_arrays, segment_flows
from pumpcalc.solve.pipes.sized import size_segments
from pumpcalc.solve.pump.performance import assess_pump


@pytest.mark.parametrize("seed", range(10))
def test_each_segment_has_its_own_flow(seed):
    mapping = random_line(seed)
    system = pumpcalc.load(mapping)
    flows = np.random.default_rng(seed).uniform(1e-3, 2e-2, (len(system.segments), 1))
    together = segment_flows(segment_arrays(system, size_segments(system)), flows).loss
    for index, flow in enumerate(flows[:, 0]):
        alone = pumpcalc.head(pumpcalc.load(mapping | {"flow": f"{float(flow)!r} m3/s"})).segments[index]
        assert together[index, 0] == approx(alone.friction_loss_m + alone.fitting_loss_m + alone.equipment_loss_m)


def test_a_fitting_acts_as_what_it_is_to_a_reversed_flow():
    system = pumpcalc.load(line(segment={"fittings": ["rounded entrance", "exit"]}))
    losses = segment_flows(segment_arrays(system, size_segments(system)), np.array([[0.01, -0.01]])).fitting_loss
    assert losses[0] == approx(np.array([0.04 + 1, 1 + 0.5]) * velocity_head(0.01))


def test_a_pump_needs_only_its_duty():
    system = pumpcalc.load(line())
    duty = Duty("head", *np.array([0.02, 30, 33]), None, None)
    result = assess_pump(system, system.pumps[0], duty).performance
    assert (result.shaft_power_w, result.motor_rating_w) == approx((1000 * G * 0.02 * 33 / 0.8, 11e3))

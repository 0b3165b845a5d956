"""The pumps as they run: the vendor's curve moved by speed, trim, number and viscosity."""

from typing import NamedTuple

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.duty import CurveTerms
from pumpcalc.model.fluid import Fluid
from pumpcalc.model.system import Pump, PumpCurve, System
from pumpcalc.physics import pumps
from pumpcalc.physics.arrays import NAN, ONE, ZERO, Mask, Real, clip, first_known, known, where
from pumpcalc.physics.roots import Function, RootFinder, false_position
from pumpcalc.solve.pipes.law import TOLERANCE

_SCAN_POINTS = 65
_RATIO_RANGE = np.float64(0.01), np.float64(10.0)


class Running(NamedTuple):
    """Flows and heads are those of all pumps together. Each figure is NaN off the curve."""

    pump: Pump
    curve: PumpCurve
    speed_ratio: Real
    trim_ratio: Real
    flow_scale: Real
    head_scale: Real
    best_rated_flow: Real
    viscous_b: Real  # NaN where no correction applies
    flow_factor: Real
    efficiency_factor: Real

    @property
    def flows(self) -> tuple[Real, Real]:
        return self.curve.head.x[0] * self.flow_scale, self.curve.head.x[-1] * self.flow_scale

    @property
    def best_flow(self) -> Real:
        return self.best_rated_flow * self.flow_scale

    def head_factor(self, flow: Real) -> Real:
        if not holds_anywhere(known(self.viscous_b)):
            return ONE
        return where(known(self.viscous_b), pumps.viscous_head_factor(self.flow_factor, flow / self.best_flow), ONE)

    def head(self, flow: Real) -> Real:
        return self.curve.head(flow / self.flow_scale) * self.head_scale * self.head_factor(flow)

    def highest_head(self) -> Real:
        """At any flow down to none. A curve that stops short of that is carried there as a − bQ²."""
        column = self.curve.head
        highest = max(column(np.linspace(column.x[0], column.x[-1], _SCAN_POINTS)).max(), column.y.max())
        if len(column.x) > 1 and column.x[0] > 0:
            (first, second), (high, low) = column.x[:2], column.y[:2]
            highest = max(highest, high + (high - low) * first**2 / (second**2 - first**2))
        return highest * self.head_scale

    def clamped_head(self, flow: Real) -> Real:
        return self.head(clip(flow, *self.flows))

    def efficiency(self, flow: Real) -> Real:
        if self.curve.efficiency is None:
            return NAN
        return clip(self.curve.efficiency(flow / self.flow_scale), 0.0, 1.0) * self.efficiency_factor

    def npsh_required(self, flow: Real) -> Real:
        if self.curve.npsh_required is None:
            return NAN
        return self.curve.npsh_required(flow / self.flow_scale) * self.speed_ratio**2


def _moved(pump: Pump, curve: PumpCurve, fluid: Fluid, speed_ratio: Real, trim_ratio: Real) -> Running:
    viscosity, ratio = fluid.kinematic_viscosity, speed_ratio * trim_ratio
    best = curve.efficiency.peak() if curve.efficiency else NAN
    best = best if best > 0 and pump.is_centrifugal else NAN
    b, flow_factor, efficiency_factor = NAN, ONE, ONE
    if holds_anywhere(viscosity > pumps.THIN_LIQUID):
        stage_head = curve.head(best) * ratio**2 / pump.stages
        b = pumps.viscous_parameter(viscosity, best * ratio, stage_head, pump.speed / pump.speed_ratio * speed_ratio)
        b = where(viscosity > pumps.THIN_LIQUID, b, NAN)
        flow_factor, efficiency_factor = pumps.viscous_factors(where(known(b), np.minimum(b, pumps.HIGHEST_B), ONE))
    flow_scale, head_scale = ratio * flow_factor * pump.in_parallel, ratio**2 * pump.in_series
    return Running(
        pump, curve, speed_ratio, trim_ratio, flow_scale, head_scale, best, b, flow_factor, efficiency_factor
    )


def within_method(pump: Running) -> Running:
    """The same pump, with no curve at all where the liquid is too viscous for the correction."""
    return pump._replace(flow_scale=where(pump.viscous_b >= pumps.HIGHEST_B, NAN, pump.flow_scale))


def running_curve(pump: Pump, fluid: Fluid) -> Running | None:
    return within_method(_moved(pump, pump.curve, fluid, pump.speed_ratio, pump.trim_ratio)) if pump.curve else None


def given_head(pump: Pump, curve: Running | None, flow: Real) -> Real:
    """What the pumps add at this flow. NaN off the curve, with neither head nor curve, or at a constant power."""
    if curve:
        return curve.head(flow)
    return NAN if pump.head is None else pump.head * pump.in_series


def head_at_no_flow(pump: Pump, fluid: Fluid) -> Real:
    """Of a centrifugal pump, and NaN for any other. A curve that stops short of no flow is carried there."""
    if not pump.is_centrifugal:
        return NAN
    curve = running_curve(pump, fluid)
    return first_known(curve.head(ZERO), curve.highest_head()) if curve else given_head(pump, None, ZERO)


def head_at_duty(system: System, pump: Pump, curve: Running | None, flow: Real) -> Real:
    """As `given_head`, and also what a constant power gives at this flow."""
    if pump.power is None:
        return given_head(pump, curve, flow)
    return where(flow > 0, pump.power * pump.count / (system.specific_weight * flow), NAN)


def added_head(pump: Pump, curve: Running | None, flow: Real) -> Real:
    """As `given_head`, but 0 with neither head nor curve."""
    return given_head(pump, curve, flow) if pump.gives_head else ZERO


class Crossing(NamedTuple):
    flow: Real  # NaN where the curves do not cross
    past_runout: Mask
    twice: Mask


def crossing(pump: Running, needed: Function, find: RootFinder) -> Crossing:
    """The highest flow at which the pump's curve meets the head that is `needed`."""

    def spare(flow: Real) -> Real:
        return pump.clamped_head(flow) - needed(flow)

    low, high = pump.flows
    at_low, at_high = spare(low), spare(high)
    start, fell_short, twice = low, at_low < 0, np.False_
    summit = pump.curve.head.falls_from()
    if summit > pump.curve.head.x[0]:
        for rated_flow in np.linspace(pump.curve.head.x[0], summit, _SCAN_POINTS)[1:]:
            flow = rated_flow * pump.flow_scale
            meets = spare(flow) >= 0
            start, twice, fell_short = where(meets, flow, start), twice | (meets & fell_short), fell_short | ~meets
    flow = find(spare, start, high)
    flow = where(np.isnan(flow) & (abs(at_low) <= TOLERANCE) & (at_high < 0), low, flow)
    return Crossing(where(abs(at_high) <= TOLERANCE, high, flow), at_high > TOLERANCE, twice)


def ratio_for_duty(now: Running, fluid: Fluid, flow: Real, head: Real, *, by_trim: bool) -> Running:
    """The pump at the speed, or with the impeller, that just meets the duty. NaN where none does."""

    def at(ratio: Real) -> Running:
        return _moved(now.pump, now.curve, fluid, *((now.speed_ratio, ratio) if by_trim else (ratio, now.trim_ratio)))

    ratio = false_position(lambda ratio: at(ratio).clamped_head(flow) - head, *_RATIO_RANGE)
    return at(where(known(within_method(at(ratio)).head(flow)), ratio, NAN))


def least_speed(now: Running, fluid: Fluid, flow: Real, head: Real, floor: Real = _RATIO_RANGE[0]) -> Running:
    """The pump at the least speed, from the ratio `floor` up, that gives this head without running past its curve.

    Below the curve's first flow, that point's head is taken. The speed is NaN where none will do.
    """

    def to_spare(ratio: Real) -> Real:
        moved = _moved(now.pump, now.curve, fluid, ratio, now.trim_ratio)
        return np.minimum(moved.clamped_head(flow) - head, moved.flows[1] / flow - 1)

    ratio = floor
    if holds_anywhere(is_short := to_spare(floor) < 0):
        ratio = where(is_short, false_position(to_spare, floor, _RATIO_RANGE[1]), floor)
    return within_method(_moved(now.pump, now.curve, fluid, ratio, now.trim_ratio))


def curve_terms(pump: Running | None, flow: Real) -> CurveTerms | None:
    if pump is None:
        return None
    rated, best = flow / pump.flow_scale, pump.best_rated_flow
    head, efficiency, npsh = (column(rated) if column else NAN for column in pump.curve)
    return CurveTerms(rated, head, efficiency, npsh, best, pump.curve.head(best))

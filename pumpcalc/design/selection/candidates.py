"""Brings one model to the rated point, and judges whether it fits."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pumpcalc.design.selection.duties import CaseDuty
from pumpcalc.model.duty import PumpState
from pumpcalc.model.studies.selection import Adjustment
from pumpcalc.model.system import Pump
from pumpcalc.physics import pumps
from pumpcalc.physics.arrays import NAN, ONE, ZERO, Real, first_known, known
from pumpcalc.reading.requests.ranges.models import ListedCurve, Model
from pumpcalc.solve.pump.performance import assess_pump, npsh_available
from pumpcalc.solve.pump.running import Running, ratio_for_duty, running_curve
from pumpcalc.warning_codes import Code

_ROUNDING = 1e-9
_FAR = 1.0  # a miss that no figure measures


class Remark(NamedTuple):
    """A reason, to be worded in any units. `miss` is the share by which a limit is passed; 0 if none is."""

    miss: float
    template: str
    values: dict[str, Any]
    code: Code = Code.OUTSIDE_RANGE  # of the warning, if the pump is chosen all the same


class Fitted(NamedTuple):
    """A listed curve with its speed and its impeller, each over the curve's own. `rated_speed` is NaN if not known."""

    listed: ListedCurve
    rated_speed: Real
    speed_ratio: Real = ONE
    trim_ratio: Real = ONE

    def pump(self, own: Pump) -> Pump:
        """In the place of the file's own, whose number and arrangement it keeps."""
        return replace(
            own,
            curve=self.listed.found.curve,
            head=None,
            power=None,
            speed=self.rated_speed * self.speed_ratio,
            speed_ratio=self.speed_ratio,
            impeller=self.listed.impeller.in_si * self.trim_ratio,
            trim_ratio=self.trim_ratio,
            stages=self.listed.stages or own.stages,
        )

    def curve(self, case: CaseDuty) -> Running:
        curve = running_curve(self.pump(case.pump), case.system.fluid)
        assert curve is not None
        return curve


class Candidate(NamedTuple):
    """It is `fitted` only if it reaches the rated point. If it fits, it has a state for each case, the rated first."""

    model: Model
    fitted: Fitted | None
    remarks: Sequence[Remark]
    states: Sequence[PumpState] = ()
    motor_rating: Real = NAN
    annual_energy: Real = NAN

    @property
    def miss(self) -> float:
        return sum(each.miss for each in self.remarks)

    @property
    def fits(self) -> bool:
        return not self.miss


def _remark(miss: Real, template: str, /, **values: Any) -> Remark:
    return Remark(float(miss), template, values)


def judged(model: Model, cases: Sequence[CaseDuty], by: Adjustment) -> Candidate:
    """The first of the `cases` is the rated one."""
    rated = cases[0]
    fitted = _brought_to(rated, model, by)
    if isinstance(fitted, Remark):
        return Candidate(model, None, [fitted])
    curves = [fitted.curve(case) for case in cases]
    remarks = [*_of_cut(model, fitted, by), *_of_best_flow(rated, curves[0])]
    for case, curve in zip(cases, curves, strict=True):
        of_case = [*_of_head(case, curve), *_of_npsh(model, case, curve)]
        remarks += [_in_case(each, case.name) if len(cases) > 1 else each for each in of_case]
    if remarks:
        return Candidate(model, fitted, remarks, [_state(rated, curves[0])])
    states = [
        [_state(case, curve, place) for place in range(len(case.deliveries))]
        for case, curve in zip(cases, curves, strict=True)
    ]
    rating = np.max([each.motor.rating for of_case in states for each in of_case if each.motor.basis != 0])
    return Candidate(
        model, fitted, _doubts(cases, curves) + _of_running_alone(states), [each[0] for each in states], rating
    )


def _brought_to(rated: CaseDuty, model: Model, by: Adjustment) -> Fitted | Remark:
    """Its smallest impeller that reaches the rated point, trimmed or slowed to it; or why none does."""
    flow, head, own = rated.duty.flow, rated.duty.required, rated.pump
    reason = None
    for listed in model.curves:
        fitted = Fitted(listed, listed.speed.in_si if listed.is_at_own_speed else own.speed / own.speed_ratio)
        full = fitted.curve(rated)
        if (reason := _falls_short(full, flow, head)) is None:
            moved = ratio_for_duty(full, rated.system.fluid, flow, head, by_trim=by == "trim")
            ratio = np.minimum(moved.trim_ratio * moved.speed_ratio, ONE)
            if known(ratio):
                return fitted._replace(trim_ratio=ratio) if by == "trim" else fitted._replace(speed_ratio=ratio)
            reason = _remark(_FAR, "once it is brought to the rated head, the rated flow is off its curve")
    assert reason is not None
    return reason


def _falls_short(curve: Running, flow: Real, head: Real) -> Remark | None:
    if curve.viscous_b >= pumps.HIGHEST_B:
        return _remark(_FAR, "the liquid is too viscous for it")
    given, end = curve.clamped_head(flow), curve.flows[1]
    if flow > end * (1 + _ROUNDING):
        return _remark(max(flow / end - 1, 1 - given / head), "its curve ends at {end:flow}", end=end)
    if pumps.reaches(given, head):
        return None
    if flow < curve.flows[0]:
        return _remark(
            _FAR, "its curve starts at {low:flow}, with only {given:length}", low=curve.flows[0], given=given
        )
    return _remark(1 - given / head, "it gives only {given:length} of the {head:length}", given=given, head=head)


def _of_cut(model: Model, fitted: Fitted, by: Adjustment) -> list[Remark]:
    kept = fitted.trim_ratio * model.share_of_largest(fitted.listed)
    if by == "speed" or kept >= pumps.DEEPEST_TRIM - _ROUNDING:
        return []
    template = "it needs a cut of {cut:percent} from its largest impeller, and the limit is {most:percent}"
    return [_remark(pumps.DEEPEST_TRIM - kept, template, cut=1 - kept, most=1 - pumps.DEEPEST_TRIM)]


def _of_best_flow(rated: CaseDuty, curve: Running) -> list[Remark]:
    ratio, (least, most) = rated.duty.flow / curve.best_flow, pumps.PREFERRED_REGION
    if not (miss := max(least - ratio, ratio - most)) > _ROUNDING:
        return []
    return [_remark(miss, "it would run at {ratio:percent} of its best-efficiency flow", ratio=ratio)]


def _of_head(case: CaseDuty, curve: Running) -> list[Remark]:
    flow, head = case.duty.flow, case.duty.required
    if short := _falls_short(curve, flow, head):
        return [short]
    low = curve.flows[0]
    template = "its curve starts at {low:flow}, above the {flow:flow} that it must pass"
    return [] if known(curve.head(flow)) else [_remark(1 - flow / low, template, low=low, flow=flow)]


def _of_npsh(model: Model, case: CaseDuty, curve: Running) -> list[Remark]:
    """A pump needs no less than a larger impeller does at the same flow, or than the last figure of its curve.

    One that has no NPSH at all still needs the margin.
    """
    flow, spare = case.duty.flow, np.fmax(curve.head(case.duty.flow) - case.duty.total, 0.0)
    available = npsh_available(case.system, curve.pump, case.duty.flanges) - case.suction_fall * spare
    if not curve.curve.npsh_required and (others := [each for each in model.curves if each.found.curve.npsh_required]):
        curve = curve._replace(curve=others[-1].found.curve, flow_scale=curve.flow_scale / curve.trim_ratio)
    required = first_known(curve.npsh_required(flow), curve.pump.npsh_required)
    if (column := curve.curve.npsh_required) and flow > (last := column.x[-1] * curve.flow_scale):
        required = np.fmax(required, curve.npsh_required(last))
    wanted = pumps.npsh_with_margin(first_known(required, ZERO))
    if not available < wanted:
        return []
    template = "it needs an NPSH of " + (
        "{wanted:length} with the margin" if known(required) else "over {wanted:length}"
    )
    return [
        _remark(1 - available / wanted, template + ", and has {available:length}", wanted=wanted, available=available)
    ]


def _in_case(remark: Remark, name: str | None) -> Remark:
    return Remark(remark.miss, "in the case {case}, " + remark.template, remark.values | {"case": name})


def _doubts(cases: Sequence[CaseDuty], curves: Sequence[Running]) -> list[Remark]:
    """What makes its power unknown or too low, so that it is ranked after the others."""
    if not curves[0].curve.efficiency:
        return [_remark(0, "its curve has no efficiencies, so it comes last")]
    if not curves[0].efficiency(cases[0].duty.flow) > 0:
        return [_remark(0, "its curve has no efficiency at the rated flow, so it comes last")]
    is_viscous = (case.system.fluid.kinematic_viscosity > pumps.THIN_LIQUID for case in cases)
    if any(is_viscous) and np.isnan(curves[0].pump.speed):
        return [_remark(0, "its speed is not known, so it is not corrected for viscosity")]
    return []


def _of_running_alone(states: Sequence[Sequence[PumpState]]) -> list[Remark]:
    """A wet well's duty pump mostly runs without its assist, and nothing throttles it."""
    runs = (each.duty.free_run for of_case in states for each in of_case[1:])
    runs_out = any(run and run.runs_out for run in runs)
    return [_remark(0, "it would run past the end of its curve until the next pump starts")] if runs_out else []


def _state(case: CaseDuty, curve: Running, delivery: int | None = None) -> PumpState:
    """As `pressure` assesses a given pump, which spares the search for yet another speed and trim."""
    free_run = None if delivery is None else case.deliveries[delivery].free_run(curve)
    return assess_pump(case.system, curve.pump, case.duty._replace(question="pressure", free_run=free_run))

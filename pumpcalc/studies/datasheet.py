"""One pump for several cases: its rated point, its motor, its highest pressures, and the valves that it drives."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, cast

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.duty import MotorChoice
from pumpcalc.model.results import Result
from pumpcalc.model.results.datasheet import DatasheetResult
from pumpcalc.model.studies.envelope import Case, Envelope
from pumpcalc.physics.arrays import NAN, Real, known
from pumpcalc.physics.pumps import reaches
from pumpcalc.solve.checks.maximums import check_maximums_on
from pumpcalc.solve.pump.performance import assess_pump
from pumpcalc.solve.pump.running import running_curve
from pumpcalc.solve.results.machines import first_valve, in_both_states
from pumpcalc.studies.worst_case import check_worst_ratings, highest_suction, worst_cases
from pumpcalc.warning_codes import Code


@np.errstate(all="ignore")
def solve_envelope(cases: Sequence[Case]) -> Envelope:
    """From each case's solution and its pump, in SI."""
    findings, rated = Findings(), rated_case(cases)
    system, flow, head = rated.solution.system, rated.pump.duty.flow, rated.pump.duty.required
    highest = max([rated, *cases], key=lambda case: round(case.pump.duty.required, 6))
    unserved = [case for case in cases if not _is_served(case)]
    uncovered = max([rated, *unserved], key=lambda case: round(case.pump.head_of_each, 6))
    overloaded = [case for case in unserved if _passes_more(case, rated)]
    _warn_of_uncovered(rated, uncovered, overloaded, findings)
    for case in cases:
        _check_maximums(case, _rated_head_in(case, rated), findings)
    starved = _extreme(cases, lambda case: -case.pump.performance.npsh_available_m)
    hungry = _extreme(cases, lambda case: case.pump.performance.shaft_power_w)
    motor, motor_case = _one_motor(cases, rated)
    density = max(case.solution.system.fluid.density for case in cases)
    weight = density * system.gravity
    shutoff, source = _shutoff_head(cases, rated)
    worst = worst_cases(cases, density, shutoff)
    suction = np.fmax.reduce([highest_suction(each, case) for each, case in zip(worst, cases, strict=True)])
    rated_pressures = [each for case in cases for each in case.solution.state.rated_pressures_in_case]
    rated_pressures += check_worst_ratings(worst, findings)
    # A pump between two stations may stand at either, and the lower has the higher pressure.
    fall = max(-flanges.climb, 0.0) if (flanges := rated.pump.duty.flanges) else 0.0
    result = DatasheetResult(
        name=system.name,
        rated_case=rated.name,
        rated_flow_m3_s=flow,
        rated_head_m=head,
        greatest_head_m=highest.pump.duty.required,
        greatest_head_case=highest.name,
        least_npsh_available_m=starved and starved.pump.performance.npsh_available_m,
        least_npsh_case=starved and starved.name,
        greatest_power_w=hungry and hungry.pump.performance.shaft_power_w,
        greatest_power_case=hungry and hungry.name,
        max_suction_pressure_gauge_pa=suction,
        shutoff_head_m=shutoff,
        shutoff_source=source,
        shutoff_pressure_gauge_pa=np.max([case.pump.pump.relief for case in cases])
        if source == "relief"
        else suction + weight * (shutoff + fall),
        motor_rating_w=motor.rating,
        cases=tuple(_driven_by(case, _rated_head_in(case, rated)) for case in cases),
    )
    return Envelope(
        cases,
        rated,
        None if uncovered is rated else uncovered,
        overloaded,
        rated_pressures,
        motor,
        motor_case,
        density,
        result,
        findings,
    )


def rated_case(cases: Sequence[Case]) -> Case:
    """The one that is called so, or else that of the greatest flow."""
    by_flow = max(cases, key=lambda case: (float(f"{case.pump.duty.flow:.9g}"), case.pump.duty.required))
    return next((case for case in cases if case.name.lower() == "rated"), by_flow)


def _warn_of_uncovered(rated: Case, highest: Case, overloaded: Sequence[Case], findings: Findings) -> None:
    """Of the case that needs the `highest` head, and of any in which each pump must pass more."""
    each = " from each pump" if rated.pump.pump.count > 1 or highest.pump.pump.count > 1 else ""
    need = "a head of {most:length}" + each + ", and the rated head is only {rated:length}"
    values = {"most": highest.pump.head_of_each, "rated": rated.pump.head_of_each}
    if not rated.pump.pump.is_centrifugal:
        need = "more differential pressure" + each + " than the rated case"
    template = "The case {name} needs " + need + ". Check it with the vendor, or rate the pump on that case."
    findings.warn(Code.NOT_COVERED, highest is not rated, template, name=highest.name, **values)
    for case in overloaded:
        findings.warn(
            Code.NOT_COVERED,
            True,
            "The case {name} needs {most:flow} from each pump, and the rated flow of each is only {rated:flow}. "
            "Check it with the vendor, or rate the pump on that case.",
            name=case.name,
            most=case.pump.flow_of_each,
            rated=rated.pump.flow_of_each,
        )


def _check_maximums(case: Case, rated_head: Real, findings: Findings) -> None:
    """The one pump gives at least its rated head in a case that needs less."""
    state, (pump, duty, _, _) = case.solution.state, case.pump
    if not state.station_pressures or pump.gives_head or not pump.is_centrifugal or rated_head <= duty.required:
        return
    grade, _ = state.at_pump_head(rated_head)
    check_maximums_on(state, grade, f"in the case {case.name}, with the rated head", findings)


def _passes_more(case: Case, rated: Case) -> bool:
    """The same centrifugal pumps pass more at a lower head, so for them the head alone is compared."""
    own, usual = case.pump.pump, rated.pump.pump
    is_alike = own.is_centrifugal and (own.in_parallel, own.in_series) == (usual.in_parallel, usual.in_series)
    return not is_alike and case.pump.flow_of_each > rated.pump.flow_of_each * (1 + 1e-9)


def _rated_head_in(case: Case, rated: Case) -> Real:
    """What the pumps that run in a case give together, if each gives its rated head."""
    return rated.pump.duty.required * (case.pump.pump.in_series / rated.pump.pump.in_series)


def _is_served(case: Case) -> bool:
    """Whether the pump that the file gives reaches this case, as it does wherever it runs on its own curve."""
    pump, duty, performance, _ = case.pump
    if duty.question == "flow":
        return pump.gives_head and not duty.is_dead_headed
    return bool(reaches(performance.pump_head_m, duty.required))


def _extreme(cases: Sequence[Case], figure: Callable[[Case], Real]) -> Any:
    """The case where a figure is greatest. If any case that flows lacks it, none can be named."""
    flowing = [case for case in cases if case.pump.duty.flow > 0]
    return max(flowing, key=figure, default=None) if all(known(figure(case)) for case in flowing) else None


def _one_motor(cases: Sequence[Case], rated: Case) -> tuple[MotorChoice, Case]:
    """A pump with no curve gives the rated head in every case, and a valve takes the rest."""
    choices = []
    for case in cases:
        system, (pump, duty, _, own) = case.solution.system, case.pump
        choices.append((own, case))
        if not pump.gives_head and duty.required < (given := _rated_head_in(case, rated)):
            throttled = assess_pump(system, pump, duty._replace(required=given))
            choices.append((throttled.motor._replace(state="throttled"), case))
    # One that is unknown, or past the largest size, leaves the whole unknown.
    needed = [choice for choice in choices if choice[1].pump.duty.flow > 0 and choice[0].basis != 0] or choices

    def size(choice: tuple[MotorChoice, Case]) -> tuple[float, float, bool]:
        """Of cases that tie, the rated one is named."""
        rating, basis = np.nan_to_num([choice[0].rating, choice[0].basis], nan=np.inf)
        return rating, float(f"{basis:.9g}"), choice[1] is rated

    return max(needed, key=size)


def _shutoff_head(cases: Sequence[Case], rated: Case) -> tuple[Real, str]:
    if not rated.pump.pump.is_centrifugal:
        return NAN, "relief"
    on_curves = np.fmax.reduce([case.pump.performance.shutoff_head_m for case in cases])
    if known(on_curves):
        return on_curves, "curve"
    pump, duty = rated.pump.pump, rated.pump.duty
    estimate = pump.shutoff_ratio * np.fmax(duty.required, rated.pump.performance.pump_head_m)
    estimate = estimate * (max(case.pump.pump.in_series for case in cases) / pump.in_series)
    if (greatest := max(case.pump.duty.required for case in cases)) > estimate:
        estimate = pump.shutoff_ratio * greatest  # no pump that serves that case shuts off below it
    for case in cases:
        if curve := running_curve(case.pump.pump, case.solution.system.fluid):  # it stops short of shut-off
            estimate = np.fmax(estimate, curve.highest_head())
    return estimate, "estimate"


def _driven_by(case: Case, rated_head: Real) -> Result:
    """The case's result, with each valve as the one pump drives it."""
    solution, result = case.solution, case.solution.result
    if not result.control_valves or solution.question != "head":
        return result
    if not case.pump.pump.is_centrifugal:
        return result  # it gives whatever head the line takes
    state = solution.state
    driven = state.at_pump_head(None if case.pump.pump.gives_head else rated_head)
    valves = tuple(
        replace(
            valve,
            inlet_pressure_gauge_pa=None,
            throttle_head_m=valve.throttle_head_m
            + (valve.with_pump_drop_pa - valve.drop_pa) / solution.system.specific_weight,  # type: ignore[operator]
            drop_pa=cast(float, valve.with_pump_drop_pa),
            kv=valve.with_pump_kv,
            cv=valve.with_pump_cv,
        )
        for valve in in_both_states(result.control_valves, (state.grade, np.True_), driven)
    )
    return replace(result, control_valves=valves, **first_valve(state, valves))

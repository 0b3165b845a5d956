"""Ranks a range, and then puts the best pump into the file and solves that, for its warnings."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import cast, get_args

import numpy as np

from pumpcalc.answers.asking import Answer, answer, display_of
from pumpcalc.answers.envelope import PumpSpecification, answer_each, one_pump
from pumpcalc.answers.plain import FOR_PROGRAMS
from pumpcalc.design.pumps import pump_path
from pumpcalc.design.selection import pasting
from pumpcalc.design.selection.candidates import Candidate, judged
from pumpcalc.design.selection.cautions import findings_of, notes_on
from pumpcalc.design.selection.duties import CaseDuty, case_duties
from pumpcalc.design.selection.ranking import nearest_misses, rank, reason_of, with_energies
from pumpcalc.errors import NoAnswerError, input_error, quote
from pumpcalc.model.results.selection import CandidateResult, SelectionResult
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.studies.selection import Adjustment, CandidateCurve, CasePoint, Selection, SelectionChart
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN
from pumpcalc.reading.requests.named_cases import in_case
from pumpcalc.reading.requests.overrides import with_settings
from pumpcalc.reading.requests.ranges.models import read_range
from pumpcalc.reading.system.top import read_system
from pumpcalc.solve.charts.curves import POINTS, curves
from pumpcalc.terms import UnitSystem

_DRAWN, _MOST_NOTES = 4, 12


@np.errstate(all="ignore")
def select_pump(
    systems: Sequence[System],
    case: str | None,
    path: str,
    by: str,
    units: UnitSystem | None = None,
    note: Callable[[str], None] = lambda _: None,
) -> Answer:
    """`systems` are all of the file's cases, or the one `case` that was asked for. Raises NoAnswerError if none fits.

    `note` is told what is passed over, since that may be why none does.
    """
    if by not in get_args(Adjustment):
        raise input_error("--by", f"{quote(str(by))} is not one of: {', '.join(get_args(Adjustment))}")
    adjustment, listed = cast(Adjustment, by), read_range(path)
    cases = case_duties(systems, units)
    for words in (*listed.notes[-_MOST_NOTES:], *notes_on(listed, cases)):
        note(words)
    rated, show = cases[0], display_of(cases[0].system, units)
    candidates = [judged(model, cases, adjustment) for model in listed.models]
    if not any(each.fits for each in candidates):
        raise NoAnswerError(nearest_misses(candidates, cases, show))
    if systems[0].operation.profile:
        candidates = with_energies(candidates, systems[0], case, adjustment, units)
    chosen, *others = sorted(candidates, key=rank)
    assert chosen.fitted is not None

    key_path, document = pump_path(rated.system, rated.place), in_case(rated.system.origin.document, None)
    keys = pasting.pump_keys(chosen.fitted, document.folder)
    present = {key for each in systems for key in pasting.own_keys(each.origin.document, key_path)}
    settings = pasting.settings(rated.system, rated.place, keys, present)
    specification = _as_installed(cases, settings, units)
    ranked = [chosen._replace(motor_rating=specification.envelope.motor.rating), *others]
    result = SelectionResult(
        name=rated.system.name,
        chosen=chosen.model.name,
        rated_case=rated.name,
        rated_flow_m3_s=rated.duty.flow,
        rated_head_m=rated.duty.required,
        candidates=tuple(map(_candidate_result, ranked)),
        settings=tuple(settings),
    )
    working = Selection(
        system=rated.system,
        duty=rated.duty,
        pump_count=rated.pump.count,
        by=adjustment,
        curve_count=sum(len(model.curves) for model in listed.models),
        reasons=[reason_of(each, show) for each in ranked],
        pump_lines=pasting.pump_lines(document, key_path, keys),
        chart=partial(_chart, specification, cases, [each for each in ranked if each.fits][:_DRAWN]),
    )
    found = answer(StudyResult(rated.system, result, findings_of(ranked, cases), working), units)
    for_programs = specification.result.warnings + found.result.warnings
    return found._replace(
        result=replace(found.result, case=case, warnings=for_programs), warnings=specification.warnings + found.warnings
    )


def _as_installed(cases: Sequence[CaseDuty], settings: Sequence[str], units: UnitSystem | None) -> PumpSpecification:
    """Just as `--set` would put it into each case."""
    documents = (with_settings(each.system.origin.document, settings, "select") for each in cases)
    systems = [replace(read_system(each), sized_pump=case.place) for each, case in zip(documents, cases, strict=True)]
    specification = one_pump(answer_each(systems, "head", units))
    assert specification is not None
    return specification


def _candidate_result(candidate: Candidate) -> CandidateResult:
    result = CandidateResult(
        name=candidate.model.name, fits=candidate.fits, reason=reason_of(candidate, FOR_PROGRAMS) or None
    )
    if not candidate.states:
        return result
    pump, _, performance, _ = candidate.states[0]
    on_curve = 1.0 if performance.efficiency_source == "curve" else NAN
    return replace(
        result,
        impeller_m=pump.impeller,
        impeller_ratio=pump.trim_ratio,
        speed_rpm=pump.speed,
        speed_ratio=pump.speed_ratio,
        efficiency=performance.efficiency * on_curve,
        shaft_power_w=performance.shaft_power_w * on_curve,
        best_efficiency_flow_ratio=performance.best_efficiency_flow_ratio,
        npsh_required_m=performance.npsh_required_m,
        motor_rating_w=candidate.motor_rating * on_curve,
        annual_energy_kwh=candidate.annual_energy,
    )


@np.errstate(all="ignore")
def _chart(specification: PumpSpecification, cases: Sequence[CaseDuty], best: Sequence[Candidate]) -> SelectionChart:
    drawn = []
    for candidate in best:
        assert candidate.fitted is not None
        curve = candidate.fitted.curve(cases[0])
        flows = np.linspace(*curve.flows, POINTS)
        drawn.append(
            CandidateCurve(candidate.model.name, flows, curve.head(flows), curve.efficiency(flows) + 0 * flows)
        )
    system = curves(specification.envelope.rated.solution.state)
    assert system is not None
    points = [CasePoint(each.name, each.duty.flow, each.duty.required, each.pump.count) for each in cases]
    return SelectionChart(system, drawn, points)

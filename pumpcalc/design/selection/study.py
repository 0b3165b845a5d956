"""Ranks a range, and then puts the best pump into the file and solves that, for its warnings."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import cast, get_args

import numpy as np

from pumpcalc.answers.asking import Answer, answer, display_of, raise_failure
from pumpcalc.answers.envelope import PumpSpecification, answer_each, one_pump
from pumpcalc.answers.plain import FOR_PROGRAMS
from pumpcalc.design.energy.checks import add_failures
from pumpcalc.design.energy.needs import services_of
from pumpcalc.design.energy.ways import input_power, run_in
from pumpcalc.design.pumps import pump_path
from pumpcalc.design.selection import pasting
from pumpcalc.design.selection.candidates import Candidate, Remark, judged
from pumpcalc.design.selection.duties import CaseDuty, case_duties
from pumpcalc.errors import NoAnswerError, in_a_phrase, input_error, quote
from pumpcalc.findings import Findings, without_repeats
from pumpcalc.model.results import CandidateResult, SelectionResult
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.studies.energy import Way
from pumpcalc.model.studies.selection import Adjustment, CandidateCurve, Selection, SelectionChart
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, ZERO, first_known, known
from pumpcalc.physics.pumps import LEAST_USUAL_SPEED
from pumpcalc.reading.requests.named_cases import in_case
from pumpcalc.reading.requests.overrides import with_settings
from pumpcalc.reading.requests.ranges.models import Range, read_range
from pumpcalc.reading.system.top import read_system
from pumpcalc.solve.charts.curves import POINTS, curves
from pumpcalc.terms import UnitSystem
from pumpcalc.units.display import Display
from pumpcalc.warning_codes import Code

_MISSES_TOLD, _DRAWN, _MOST_NOTES = 3, 4, 12
_OF_ONE_PUMP = ("stages", "suction", "efficiency", "npsh_required", "inertia")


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
    for words in (*listed.notes[-_MOST_NOTES:], *_notes(listed, cases)):
        note(words)
    rated, show = cases[0], display_of(cases[0].system, units)
    candidates = [judged(model, cases, adjustment) for model in listed.models]
    if not any(each.fits for each in candidates):
        raise NoAnswerError(_nearest_misses(candidates, rated, show))
    if systems[0].operation.profile:
        candidates = _with_energies(candidates, systems[0], case, adjustment, units)
    chosen, *others = sorted(candidates, key=_rank)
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
        reasons=[_reason(each, show) for each in ranked],
        pump_lines=pasting.pump_lines(document, key_path, keys),
        chart=partial(_chart, specification, cases, [each for each in ranked if each.fits][:_DRAWN]),
    )
    found = answer(StudyResult(rated.system, result, _findings(ranked, cases), working), units)
    for_programs = specification.result.warnings + found.result.warnings
    return found._replace(
        result=replace(found.result, case=case, warnings=for_programs), warnings=specification.warnings + found.warnings
    )


def _rank(candidate: Candidate) -> tuple[float, ...]:
    """Those that fit come first, and among them those whose figures are sound."""
    if not candidate.fits:
        return 1, candidate.miss
    performance = candidate.states[0].performance
    if performance.efficiency_source != "curve":
        return 0, np.inf
    cost = first_known(candidate.annual_energy, np.inf), performance.shaft_power_w
    return 0, len(candidate.remarks), *cost


def _reason(candidate: Candidate, show: Display) -> str:
    return "; ".join(show.words(each.template, each.values) for each in candidate.remarks)


def _nearest_misses(candidates: Sequence[Candidate], rated: CaseDuty, show: Display) -> str:
    point = f"{show('length', rated.duty.required)} at {show('flow', rated.duty.flow)}"
    nearest = [f"{each.model.name}: {_reason(each, show)}." for each in sorted(candidates, key=_rank)[:_MISSES_TOLD]]
    return " ".join([f"No pump of the range fits {point}. The nearest come first.", *nearest])


def _with_energies(
    candidates: Sequence[Candidate], system: System, case: str | None, by: Adjustment, units: UnitSystem | None
) -> list[Candidate]:
    """A trimmed pump is throttled through the year, and a slowed one has its drive."""
    way: Way = "throttled" if by == "trim" else "slowed"
    services, findings = services_of(system, system.operation.profile, case), Findings()
    for service in services:
        add_failures(service, findings)
    raise_failure(system, findings, units)
    hours = np.array([band.hours for band in system.operation.profile])

    def with_energy(candidate: Candidate) -> Candidate:
        if not (candidate.fits and candidate.fitted and candidate.states[0].performance.efficiency_source == "curve"):
            return candidate
        energy, short = ZERO, list[int]()
        for service in services:
            run = run_in(service, candidate.fitted.pump(service.pump), way)
            energy += input_power(service.system, run, way, system.operation.drive_efficiency) @ hours[service.rows]
            short += service.rows[run.is_short].tolist()
        remarks = (
            [Remark(0, "it cannot serve row {row} of the profile", {"row": min(short) + 1}, Code.PUMP_SHORT)]
            if short
            else []
        )
        return candidate._replace(annual_energy=energy / 1000, remarks=[*candidate.remarks, *remarks])

    return list(map(with_energy, candidates))


def _as_installed(cases: Sequence[CaseDuty], settings: Sequence[str], units: UnitSystem | None) -> PumpSpecification:
    """Just as `--set` would put it into each case."""
    documents = (with_settings(each.system.origin.document, settings, "select") for each in cases)
    systems = [replace(read_system(each), sized_pump=case.place) for each, case in zip(documents, cases, strict=True)]
    specification = one_pump(answer_each(systems, "head", units))
    assert specification is not None
    return specification


def _candidate_result(candidate: Candidate) -> CandidateResult:
    result = CandidateResult(
        name=candidate.model.name, fits=candidate.fits, reason=_reason(candidate, FOR_PROGRAMS) or None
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


def _findings(ranked: Sequence[Candidate], cases: Sequence[CaseDuty]) -> Findings:
    """What the answer for the chosen pump does not say by itself."""
    findings, chosen = Findings(), ranked[0]
    assert chosen.fitted is not None
    named = findings.about(chosen.model.name)
    for remark in chosen.remarks:
        named.warn(
            remark.code, True, "It is chosen only for lack of a better: " + remark.template + ".", **remark.values
        )
    named.warn(
        Code.OUTSIDE_RANGE,
        chosen.fitted.speed_ratio < LEAST_USUAL_SPEED,
        "It is slowed to {ratio:percent} of its curve's speed, where its efficiency is lower than the affinity laws "
        "say. Look for a smaller pump.",
        ratio=chosen.fitted.speed_ratio,
    )
    if not chosen.fitted.listed.found.curve.npsh_required:
        is_given = known(cases[0].pump.npsh_required)
        outcome = "the file's own figure stands for it" if is_given else "that is not checked"
        named.warn(Code.NPSH_UNKNOWN, True, f"Its curve has no NPSH required, so {outcome}. Ask its maker.")
    # A fault in another curve may be what ranks it lower.
    for other in ranked[1:]:
        listed = other.fitted.listed if other.fitted else other.model.curves[-1]
        for each in (each for each in listed.found.findings.warnings if each.code == Code.CURVE_SHAPE):
            findings.about(other.model.name).warn(Code.CURVE_SHAPE, True, each.template, **each.values)
    findings.warnings[:] = without_repeats(findings.warnings)
    return findings


def _notes(listed: Range, cases: Sequence[CaseDuty]) -> Iterator[str]:
    rated, curves = cases[0], (each for model in listed.models for each in model.curves)
    if known(speed := rated.pump.speed / rated.pump.speed_ratio) and not all(each.is_at_own_speed for each in curves):
        yield f"a curve that has no speed of its own is taken to be for the file's {speed:g} rpm"
    key_path = pump_path(rated.system, rated.place)
    own = pasting.own_keys(in_case(rated.system.origin.document, None), key_path)
    if kept := in_a_phrase([key for key in _OF_ONE_PUMP if key in own]):
        yield f"every candidate keeps the pump's {kept} from the file; remove any that was for another pump"
    for case in cases:
        if changed := pasting.replaced_in(pasting.own_keys(case.system.origin.document, key_path), own):
            yield f"the case {case.name} sets the pump's {changed}, which is not used; remove that when you paste"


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
    return SelectionChart(system, drawn, {each.name or "": each.duty for each in cases})

"""What a choice rests on, where the answer for the chosen pump does not say so by itself."""

from collections.abc import Iterator, Sequence

from pumpcalc.design.pumps import pump_path
from pumpcalc.design.selection import pasting
from pumpcalc.design.selection.candidates import Candidate
from pumpcalc.design.selection.duties import CaseDuty
from pumpcalc.errors import in_a_phrase
from pumpcalc.findings import Findings, without_repeats
from pumpcalc.physics.arrays import known
from pumpcalc.physics.pumps import LEAST_USUAL_SPEED
from pumpcalc.reading.requests.named_cases import in_case
from pumpcalc.reading.requests.ranges.models import Range
from pumpcalc.warning_codes import Code

_OF_ONE_PUMP = ("stages", "suction", "efficiency", "npsh_required", "inertia")


def findings_of(ranked: Sequence[Candidate], cases: Sequence[CaseDuty]) -> Findings:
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
        outcome = "the file's own figure stands for it" if known(cases[0].pump.npsh_required) else "that is not checked"
        if any(each.found.curve.npsh_required for each in chosen.model.curves):
            outcome = "it is judged by another of its impellers, which head and datasheet will not see"
        named.warn(Code.NPSH_UNKNOWN, True, f"Its curve has no NPSH required, so {outcome}. Ask its maker.")
    # A fault in another curve may be what ranks it lower.
    for other in ranked[1:]:
        listed = other.fitted.listed if other.fitted else other.model.curves[-1]
        for each in (each for each in listed.found.findings.warnings if each.code == Code.CURVE_SHAPE):
            findings.about(other.model.name).warn(Code.CURVE_SHAPE, True, each.template, **each.values)
    findings.warnings[:] = without_repeats(findings.warnings)
    return findings


def notes_on(listed: Range, cases: Sequence[CaseDuty]) -> Iterator[str]:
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

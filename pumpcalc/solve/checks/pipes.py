"""Warnings about the pipes: methods used outside their range, and losses that seem to be left out."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from pumpcalc.findings import Code, Findings, holds_anywhere
from pumpcalc.model import fittings as rules
from pumpcalc.model.fittings import GIVEN
from pumpcalc.model.pipework import SegmentArrays, SegmentFlow, SizedSegment
from pumpcalc.model.system import Segment, System
from pumpcalc.physics.arrays import ZERO, Mask, Real, row, rows_where, summed
from pumpcalc.physics.friction import LAMINAR_LIMIT, ROUGHEST, TURBULENT_LIMIT
from pumpcalc.physics.orifices import LEAST_ORIFICE_REYNOLDS, ORIFICE_PIPES, ORIFICE_RATIOS
from pumpcalc.solve.pipes.reducers import bores_differ

_FASTEST = 15.0  # m/s; past this, suspect a unit
_WATER_VISCOSITIES = (0.55e-6, 1.8e-6)  # m²/s, from 50 down to 0 °C
_LAMINAR_ENTRANCE = 160.0  # Hooper's K₁: an entrance loses about this over Re more than its turbulent K
_NEGLIGIBLE = 1e-3  # of the greatest loss in any segment
_NOTICEABLE = 0.01  # of all the losses
_MAY_HIDE_A_FITTING = (rules.GivenK, rules.EquivalentLength, rules.LengthInBores)


def check_segments(
    system: System,
    sized_segments: Sequence[SizedSegment],
    arrays: SegmentArrays,
    flows: SegmentFlow,
    findings: Findings,
) -> None:
    """Only a segment that may raise a warning is looked at, since a town has many thousands."""
    suspects = {
        index
        for index, sized in enumerate(sized_segments)
        if any(
            sized_fitting.reducers or isinstance(sized_fitting.fitting.rule, rules.Orifice)
            for sized_fitting in sized.fittings
        )
    }
    is_slow = (flows.reynolds > 0) & (flows.reynolds <= TURBULENT_LIMIT)
    if system.is_network:
        # Some pipe of a looped main is always nearly still, and then its friction factor changes nothing.
        is_slow &= flows.loss > _NEGLIGIBLE * flows.loss.max(axis=0)
    suspects.update(rows_where(is_slow | (flows.velocity > _FASTEST), len(sized_segments)))
    for wall in arrays.walls:
        odd = {"roughness": wall.values > ROUGHEST, "hazen_williams": _is_not_water(system)}.get(wall.kind, False)
        suspects.update(wall.rows[rows_where(odd, len(wall.rows))].tolist())
    lost = summed(flows.loss) if suspects else ZERO
    for index in sorted(suspects):
        sized, flow = sized_segments[index], flows.of(index)
        if_slow = findings.about(None, row(is_slow, index))
        _check_regime(system, sized.segment, flow, if_slow)
        _check_laminar_fittings(system, sized.segment, sized, flow, lost, if_slow)
        _check_ranges(system, sized.segment, flow, findings)
        _check_reducers(sized.segment, sized, findings)
        _check_orifices(sized.segment, flow, findings)


def _check_orifices(segment: Segment, flow: SegmentFlow, findings: Findings) -> None:
    for fitting in segment.fittings:
        if isinstance(fitting.rule, rules.Orifice):
            pipe, ratio = segment.diameter, fitting.rule.bore / segment.diameter
            least = np.maximum(LEAST_ORIFICE_REYNOLDS, 16000 * ratio**2)
            is_odd = (
                (ratio < ORIFICE_RATIOS[0])
                | (ratio > ORIFICE_RATIOS[1])
                | (pipe < ORIFICE_PIPES[0])
                | (pipe > ORIFICE_PIPES[1])
            )
            findings.warn(
                Code.OUTSIDE_RANGE,
                (flow.reynolds > 0) & (is_odd | (flow.reynolds < least)),
                "The {fitting} in segment {name} has β {ratio:number} and Re {reynolds:number}, in {pipe:bore}. "
                "ISO 5167 is for β 0.1 to 0.75 and Re over {least:number}, in 50 to 1000 mm.",
                fitting=fitting.name,
                name=segment.name,
                ratio=ratio,
                reynolds=flow.reynolds,
                pipe=pipe,
                least=least,
            )


def check_joint(system: System, station: int, before: SizedSegment, after: SizedSegment, findings: Findings) -> None:
    if (
        not after.joints_fitted[station == after.segment.finish]
        and before.segment.copies == after.segment.copies
        and _all_named(before.segment)
        and _all_named(after.segment)
    ):
        findings.warn(
            Code.BORE_CHANGE,
            bores_differ(before.segment.diameter, after.segment.diameter),
            "The bore goes from {before:bore} to {after:bore} at {station}, with no loss for it. "
            "Add a reducer or an expander to the fittings.",
            before=before.segment.diameter,
            after=after.segment.diameter,
            station=system.stations[station].name,
        )


def _is_not_water(system: System) -> Mask:
    viscosity = system.fluid.kinematic_viscosity
    return np.logical_or(viscosity < _WATER_VISCOSITIES[0], viscosity > _WATER_VISCOSITIES[1])


def _all_named(segment: Segment) -> bool:
    return all(fitting.type or not isinstance(fitting.rule, _MAY_HIDE_A_FITTING) for fitting in segment.fittings)


def check_exit(system: System, station: int, segment: Segment, flow: SegmentFlow, findings: Findings) -> None:
    """Of a segment that meets a tank, a jet or a held point."""
    end, is_backward = system.stations[station], station == segment.start
    flow, has_pump = flow._replace(flow=-flow.flow) if is_backward else flow, any(p.at == station for p in system.pumps)
    has_exit = any(fitting.is_entrance if is_backward else fitting.is_exit for fitting in segment.fittings)
    if end.kind != "tank" and has_exit:
        template = "{end} is a {kind}, whose velocity head is already counted, so the exit counts it twice."
        findings.warn(Code.EXIT_LOSS, flow.flow > 0, template + " Remove the exit.", end=end.name, kind=end.kind)
    elif end.kind == "tank" and not has_exit and _all_named(segment) and not has_pump:
        findings.warn(
            Code.EXIT_LOSS,
            flow.flow > 0,
            "Segment {name} enters the tank {end} with no exit loss, which would be {loss:length}. "
            "Add exit to its fittings, or k: 0 to leave it out.",
            name=segment.name,
            end=end.name,
            loss=flow.alpha * flow.velocity_head,
        )


_REDUCER_FAULTS = {
    "same bore": "has the same bore on both sides, so it loses nothing. Name its other bore, as in to: 80 mm.",
    "twice": "is the second between {upstream:bore} and {downstream:bore}, so that loss counts twice.",
    "no nozzle": "is beside the pump, whose nozzle is not known, so it loses nothing. "
    "Name the nozzle's bore, as in eccentric reducer 8x4 or {{type: reducer, to: 100 mm}}.",
    "unmet": "goes from {upstream:bore} to {downstream:bore}, and meets no pipe or pump of that bore. "
    "Add the cone back, or a segment of that bore.",
}
_AGAINST_NAME = "goes from {upstream:bore} to {downstream:bore}, against its name. Its K follows the bores."


def _check_reducers(segment: Segment, sized: SizedSegment, findings: Findings) -> None:
    for sized_fitting in sized.fittings:
        for reducer in sized_fitting.reducers:
            rule = sized_fitting.fitting.rule
            assert isinstance(rule, rules.BoreChange)
            against = rule.narrows is not None and (reducer.downstream < reducer.upstream) != rule.narrows
            # A reducer that names its sizes is the same part either way round.
            findings.warn(
                Code.BORE_CHANGE,
                bool(reducer.fault) or (rule.other is None and against),
                "The {fitting} in segment {name} " + _REDUCER_FAULTS.get(reducer.fault, _AGAINST_NAME),
                fitting=sized_fitting.fitting.name,
                name=segment.name,
                upstream=reducer.upstream,
                downstream=reducer.downstream,
            )


def _check_laminar_fittings(
    system: System, segment: Segment, sized: SizedSegment, flow: SegmentFlow, all_losses: Real, findings: Findings
) -> None:
    """An entrance or a cone counts only where the laminar term that it lacks would matter."""
    if not sized.fittings or not holds_anywhere(laminar := (flow.reynolds > 0) & (flow.reynolds < LAMINAR_LIMIT)):
        return
    matters = _LAMINAR_ENTRANCE / flow.reynolds * flow.velocity_head > _NOTICEABLE * all_losses
    for fitting in segment.fittings:
        if fitting.source not in (GIVEN, rules.FULL_BORE) and isinstance(
            fitting.rule, rules.CraneK | rules.GivenK | rules.BoreChange
        ):
            is_small = fitting.is_entrance or isinstance(fitting.rule, rules.BoreChange)
            has_3k = system.fitting_method == "crane" and isinstance(fitting.rule, rules.CraneK)
            findings.warn(
                Code.LAMINAR_FITTINGS,
                told := laminar & (matters if is_small else True),
                "Segment {name} is laminar (Re {reynolds:number}), where the turbulent K of {fitting} is too low. "
                + ("Set fitting_method: 3k." if has_3k else "Give its own k or drop for this liquid."),
                name=segment.name,
                reynolds=flow.reynolds,
                fitting=fitting.name,
            )
            laminar = laminar & ~told


def _check_regime(system: System, segment: Segment, flow: SegmentFlow, findings: Findings) -> None:
    reynolds = flow.reynolds
    if not holds_anywhere(reynolds <= TURBULENT_LIMIT):
        return
    laminar = (reynolds > 0) & (reynolds < LAMINAR_LIMIT)
    values = {"name": segment.name, "reynolds": reynolds}
    findings.warn(
        Code.TRANSITIONAL,
        (reynolds >= LAMINAR_LIMIT) & (reynolds <= TURBULENT_LIMIT),
        "Segment {name} is between laminar and turbulent flow (Re {reynolds:number}), "
        "where no friction factor is reliable.",
        **values,
    )
    if segment.roughness is None:
        findings.warn(
            Code.OUTSIDE_RANGE,
            laminar & (abs(flow.friction_factor * reynolds / 64 - 1) > 0.05),
            "Segment {name} is laminar (Re {reynolds:number}), where f is {laminar:number} and not {used:number}. "
            "Give a roughness or a material.",
            laminar=64 / reynolds,
            used=flow.friction_factor,
            **values,
        )


def _check_ranges(system: System, segment: Segment, flow: SegmentFlow, findings: Findings) -> None:
    findings.warn(
        Code.HIGH_VELOCITY,
        flow.velocity > _FASTEST,
        "Segment {name} runs at {velocity:velocity}. Check the flow, the bore and their units.",
        name=segment.name,
        velocity=flow.velocity,
    )
    if segment.roughness is not None:
        relative = segment.roughness / segment.diameter
        findings.warn(
            Code.OUTSIDE_RANGE,
            relative > ROUGHEST,
            "Segment {name} has a relative roughness of {relative:number}, past the 0.05 that friction laws "
            "were fitted to. Check the roughness and its unit.",
            name=segment.name,
            relative=relative,
        )
    if segment.hazen_williams is not None:
        viscosity = system.fluid.kinematic_viscosity
        findings.warn(
            Code.OUTSIDE_RANGE,
            _is_not_water(system),
            "Segment {name} uses Hazen-Williams, which is for cool water, and this liquid has "
            "{viscosity:kinematic}. Give a roughness or a material.",
            name=segment.name,
            viscosity=viscosity,
        )

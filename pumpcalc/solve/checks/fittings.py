"""Warnings about fittings that are used outside their range, and about losses that seem to be left out."""

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model import fittings as rules
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import Segment
from pumpcalc.physics.arrays import row, rows_where, summed
from pumpcalc.physics.orifices import LEAST_ORIFICE_REYNOLDS, ORIFICE_PIPES, ORIFICE_RATIOS
from pumpcalc.solve.pipes.joints import pump_stations
from pumpcalc.solve.pipes.reducers import bores_differ
from pumpcalc.solve.pipes.regimes import is_laminar
from pumpcalc.warning_codes import Code

_LAMINAR_ENTRANCE = 160.0  # Hooper's K₁: an entrance loses about this over Re more than its turbulent K
_NOTICEABLE = 0.01  # of all the losses
_MAY_HIDE_A_FITTING = (rules.GivenK, rules.EquivalentLength, rules.LengthInBores)
_TURBULENT_K = (rules.CraneK, rules.GivenK, rules.BoreChange)
_REDUCER_FAULTS = {
    "same bore": "has the same bore on both sides, so it loses nothing. Name its other bore, as in to: 80 mm.",
    "twice": "is the second between {upstream:bore} and {downstream:bore}, so that loss counts twice.",
    "no nozzle": "is beside the pump, whose nozzle is not known, so it loses nothing. "
    "Name the nozzle's bore, as in eccentric reducer 8x4 or {{type: reducer, to: 100 mm}}.",
    "unmet": "goes from {upstream:bore} to {downstream:bore}, and meets no pipe or pump of that bore. "
    "Add the reducer back, or a segment of that bore.",
}
_AGAINST_NAME = "goes from {upstream:bore} to {downstream:bore}, against its name. Its K follows the bores."


def check_laminar_fittings(state: SolvedState, findings: Findings) -> None:
    """A segment's first is told. An entrance or a reducer counts only if its laminar term would matter."""
    laminar = is_laminar(state)
    segments = rows_where(laminar)
    all_losses = summed(state.flows.loss) if segments else 0.0
    for index in (index for index in segments if state.system.segments[index].fittings):
        segment, flow, is_untold = state.system.segments[index], state.flows.of(index), row(laminar, index)
        matters = _LAMINAR_ENTRANCE / flow.reynolds * flow.velocity_head > _NOTICEABLE * all_losses
        for fitting in segment.fittings:
            if fitting.source not in (rules.GIVEN, rules.FULL_BORE) and isinstance(fitting.rule, _TURBULENT_K):
                is_small = fitting.is_entrance or isinstance(fitting.rule, rules.BoreChange)
                has_3k = state.system.fitting_method == "crane" and isinstance(fitting.rule, rules.CraneK)
                is_too_low = is_untold & matters if is_small else is_untold
                findings.warn(
                    Code.LAMINAR_FITTINGS,
                    is_too_low,
                    "Segment {name} is laminar (Re {reynolds:number}), where the turbulent K of {fitting} is too low. "
                    + ("Set fitting_method: 3k." if has_3k else "Give its own k or drop for this liquid."),
                    name=segment.name,
                    reynolds=flow.reynolds,
                    fitting=fitting.name,
                )
                is_untold = is_untold & ~is_too_low


def check_labelled_valves(state: SolvedState, findings: Findings) -> None:
    runs_back = state.flows.flow < 0
    for index in rows_where(runs_back):
        segment = state.system.segments[index]
        for fitting in (each for each in segment.fittings if each.is_called_one_way and not each.is_one_way):
            findings.warn(
                Code.OUTSIDE_RANGE,
                row(runs_back, index),
                "Segment {name} flows backward through {fitting}, since a name is only a label. If it is a check "
                "valve, add type: check valve to it.",
                name=segment.name,
                fitting=fitting.name,
            )


def check_orifices(state: SolvedState, findings: Findings) -> None:
    for index, segment in enumerate(state.system.segments):
        for fitting in segment.fittings:
            if not isinstance(fitting.rule, rules.Orifice):
                continue
            pipe, reynolds = segment.diameter, row(state.flows.reynolds, index)
            ratio = fitting.rule.bore / pipe
            least = np.maximum(LEAST_ORIFICE_REYNOLDS, 16000 * ratio**2)
            is_odd_ratio = (ratio < ORIFICE_RATIOS[0]) | (ratio > ORIFICE_RATIOS[1])
            is_odd_pipe = (pipe < ORIFICE_PIPES[0]) | (pipe > ORIFICE_PIPES[1])
            findings.warn(
                Code.OUTSIDE_RANGE,
                (reynolds > 0) & (is_odd_ratio | is_odd_pipe | (reynolds < least)),
                "The {fitting} in segment {name} has β {ratio:number} and Re {reynolds:number}, in {pipe:bore}. "
                "ISO 5167 is for β 0.1 to 0.75 and Re over {least:number}, in 50 to 1000 mm.",
                fitting=fitting.name,
                name=segment.name,
                ratio=ratio,
                reynolds=reynolds,
                pipe=pipe,
                least=least,
            )


def check_reducers(state: SolvedState, findings: Findings) -> None:
    for sized in (state.graph.segments[index] for index in state.graph.detailed):
        for fitting, reducer in ((each.fitting, reducer) for each in sized.fittings for reducer in each.reducers):
            rule = fitting.rule
            assert isinstance(rule, rules.BoreChange)
            is_against_name = rule.narrows is not None and (reducer.downstream < reducer.upstream) != rule.narrows
            # A reducer that names its sizes is the same part either way round.
            findings.warn(
                Code.BORE_CHANGE,
                bool(reducer.fault) or (rule.other is None and is_against_name),
                "The {fitting} in segment {name} " + _REDUCER_FAULTS.get(reducer.fault, _AGAINST_NAME),
                fitting=fitting.name,
                name=sized.segment.name,
                upstream=reducer.upstream,
                downstream=reducer.downstream,
            )


def check_joints(state: SolvedState, findings: Findings) -> None:
    """Where velocity heads are neglected, so is this loss, which is about as large."""
    system, pumped = state.system, pump_stations(state.system)
    for index, meeting in enumerate(state.graph.meeting if system.counts_velocity_head else ()):
        if len(meeting) != 2 or not (station := system.stations[index]).is_plain or index in pumped:
            continue
        before, after = (system.segments[each] for each in meeting)
        is_fitted = state.graph.segments[meeting[1]].joints_fitted[index == after.finish]
        if not is_fitted and before.copies == after.copies and _all_named(before) and _all_named(after):
            findings.warn(
                Code.BORE_CHANGE,
                bores_differ(before.diameter, after.diameter),
                "The bore goes from {before:bore} to {after:bore} at station {station}, with no loss for it. "
                "Add a reducer or an expander to the fittings.",
                before=before.diameter,
                after=after.diameter,
                station=station.name,
            )


def check_exits(state: SolvedState, findings: Findings) -> None:
    """Of each segment that runs into a tank, a jet or a pipe end. Against the flow, an entrance is an exit."""
    system, meeting = state.system, state.graph.meeting
    if not system.counts_velocity_head:
        return
    for node in state.graph.has_fixed_head.nonzero()[0].tolist():
        end, has_pump = system.stations[node], state.graph.is_at_pump[node]
        for index in meeting[node]:
            segment, flow = system.segments[index], row(state.flows.flow, index)
            is_start = node == segment.start
            has_exit = any(fitting.is_entrance if is_start else fitting.is_exit for fitting in segment.fittings)
            arrives = flow < 0 if is_start else flow > 0
            if not end.is_still and has_exit and len(meeting[node]) == 1:
                template = (
                    "Station {end} is a {kind}, whose velocity head is already counted, so the exit counts it twice."
                )
                findings.warn(Code.EXIT_LOSS, arrives, template + " Remove the exit.", end=end.name, kind=end.kind)
            elif end.kind == "tank" and not has_exit and _all_named(segment) and not has_pump:
                findings.warn(
                    Code.EXIT_LOSS,
                    arrives,
                    "Segment {name} enters the tank {end} with no exit loss, which would be {loss:length}. "
                    "Add exit to its fittings, or k: 0 to leave it out.",
                    name=segment.name,
                    end=end.name,
                    loss=state.flows.of(index).kinetic_head,
                )


def _all_named(segment: Segment) -> bool:
    return all(fitting.type or not isinstance(fitting.rule, _MAY_HIDE_A_FITTING) for fitting in segment.fittings)

"""Warnings about pressures that are too low: boiling, unmet minimums and siphons."""

from functools import reduce

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.points import ALONG_PIPE, FLANGES, PointKind
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import NAN, Table, by_case, known, picked, row, rows_where, where
from pumpcalc.solve.checks.by_row import warn_of_rows
from pumpcalc.solve.checks.places import places_in
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.warning_codes import Code

_BOILS = ": it would be at {pressure:absolute}, below its vapour pressure of {vapour:absolute}. "
_IS_AT = "The pressure at {name} is {pressure:gauge}, "
_TO_FILL = " To fill the pipe and start it takes a head of {fill:length}."
_TO_LIFT = " The lift to it is {fill:length}, and the loss on the way comes on top of that."
_MAY_STICK = " If air gathers there after a stop, the liquid may not start again."
_BY_PIPEWORK = " To do without a siphon, lower that point, widen the pipe before it, or throttle the outlet."
_BY_PUMP = " To do without a siphon, add min_pressure: 0 barg to {station}."
_FLOW_IS_LOWER = "The pipe cannot run full, so the real flow is lower."
_DEAD_LEG = "That branch carries no flow, and will not stay full."


def _boils(state: SolvedState) -> Table:
    boils: Table = state.points.head < state.system.boiling_head - HEAD_SLACK
    return boils


def _place(state: SolvedState, index: int) -> str:
    """A crest's pressure depends on which of its segment's losses come before it."""
    is_crest = state.points.kind[index] == PointKind.CREST
    return places_in(state.system.segments[int(state.points.link[index])]) if is_crest else ""


def check_boiling(state: SolvedState, findings: Findings) -> None:
    """At the stations, the pumps' flanges and the crests of profiles."""
    points, system = state.points, state.system
    is_tried = points.are(PointKind.JUNCTION, PointKind.FIXED_HEAD, *FLANGES, PointKind.CREST)
    for index in rows_where(boils := _boils(state) & is_tried[:, None]):
        findings.warn(
            Code.BOILING,
            row(boils, index),
            "The liquid boils at {name}"
            + _BOILS
            + (_DEAD_LEG if points.is_dead[index] else _FLOW_IS_LOWER)
            + "{place}",
            name=points.words(index),
            place=_place(state, index),
            pressure=system.absolute_pressure(row(points.head, index)),
            vapour=system.boiling_pressure,
            severity=-row(points.head, index),
        )


def check_boiling_in_segments(state: SolvedState, findings: Findings) -> None:
    """At the first place in each segment that boils, unless one of its stations or crests has been told."""
    points, system, graph, boils = state.points, state.system, state.graph, _boils(state)
    is_in_pipe, is_crest = points.are(*ALONG_PIPE)[:, None], points.are(PointKind.CREST)
    for index in dict.fromkeys(points.link[rows_where(boils & is_in_pipe)].tolist()):
        rows, ends = np.array(points.rows_in(index)), [graph.from_node[index], graph.to_node[index]]
        is_told = boils[[*ends, *rows[is_crest[rows]]]].any(axis=0)
        inside = boils[rows] & is_in_pipe[rows] & ~is_told & ~_at_saturated_nozzle(state, index, points.distance[rows])
        first = by_case(rows[inside.argmax(axis=0)])
        outcome = _DEAD_LEG if points.is_dead[rows[0]] else _FLOW_IS_LOWER
        findings.warn(
            Code.BOILING,
            by_case(inside.any(axis=0)),
            "The liquid boils at {distance:length} along segment {name}" + _BOILS + outcome + "{place}",
            place=places_in(system.segments[index]),
            name=graph.link_name(index),
            distance=picked(points.distance, first),
            pressure=system.absolute_pressure(picked(points.head, first)),
            vapour=system.boiling_pressure,
            severity=-picked(points.head, first),
        )


def _at_saturated_nozzle(state: SolvedState, index: int, distance: Table) -> Table:
    """A saturated vessel's nozzle lies at a depth that the file need not give, so what stands there is exempt."""
    system, segment, flow = state.system, state.system.segments[index], row(state.flows.flow, index)
    exempt = np.zeros(distance.shape, dtype=bool)
    for end, at, arrives in ((segment.start, 0.0, flow < 0), (segment.finish, segment.length, flow >= 0)):
        is_saturated = row(state.graph.fixed_head, end) < system.boiling_head + HEAD_SLACK
        exempt = exempt | ((distance == at) & is_saturated & (arrives | (system.stations[end].level == 0)))
    return exempt


def check_min_pressures(state: SolvedState, findings: Findings) -> None:
    points, weight = state.points, state.system.specific_weight
    warn_of_rows(
        findings,
        Code.MIN_PRESSURE,
        points.head < points.min_pressure - HEAD_SLACK,
        "The pressure at {name} is {pressure:gauge}, below its minimum of {least:gauge}.{place}",
        name=points.words,
        place=lambda index: _place(state, index),
        pressure=lambda index: row(points.head, index) * weight,
        least=lambda index: row(points.min_pressure, index) * weight,
        severity=lambda index: row(points.min_pressure, index) - row(points.head, index),
    )


def check_sprinklers(state: SolvedState, findings: Findings) -> None:
    """Where only the remote sprinkler has a minimum, it must be the one that gets least."""
    points, stations = state.points, state.system.stations
    nodes = [node for node, each in enumerate(stations) if each.emitter and not each.emitter.is_rated]
    has_minimum = known(state.graph.min_pressure[nodes])
    if not has_minimum.any() or has_minimum.all():
        return
    least = np.fmin.reduce(state.graph.min_pressure[nodes], axis=0)
    warn_of_rows(
        findings,
        Code.MIN_PRESSURE,
        ~has_minimum & (points.head[nodes] < least - HEAD_SLACK),
        "The emitter at {name} has no minimum, and gets {pressure:gauge}, which is less than any other must have. "
        "Give it its own min_flow or min_pressure.",
        name=lambda index: stations[nodes[index]].name,
        pressure=points.head[nodes] * state.system.specific_weight,
        severity=-points.head[nodes],
    )


def check_vacuum(state: SolvedState, findings: Findings) -> None:
    points = state.points
    # A point that fills by itself is still on a pipe that may need priming for a higher one.
    highest = reduce(np.fmax, (priming for _, _, priming in state.siphons), NAN)
    for index, is_under, own in state.siphons:
        priming = where(own <= HEAD_SLACK, highest, own)
        pressure = row(points.head, index) * state.system.specific_weight
        values = {"name": points.words(index), "pressure": pressure, "severity": -pressure}
        delivers = points.node[index] >= 0 and row(state.graph.delivers, points.node[index])
        findings.warn(Code.VACUUM, is_under & delivers, _IS_AT + "so nothing can be drawn off there.", **values)
        values |= {"fill": priming, "place": _place(state, index), "station": points.owner(index)}
        is_siphon = is_under & np.logical_not(delivers)
        if points.is_dead[index]:
            template = _IS_AT + "in a branch that carries no flow. It may draw in air.{place}"
            findings.warn(Code.VACUUM, is_siphon, template, **values)
            continue
        # Only a pump that is being sized can act on a minimum pressure.
        can_be_raised = state.question != "flow" and points.is_pumped[index] and points.kind[index] != PointKind.CREST
        mend = _BY_PUMP if can_be_raised and not known(points.min_pressure[index]).any() else _BY_PIPEWORK
        needs_filling = priming > HEAD_SLACK
        above, below = (_TO_LIFT, _MAY_STICK) if state.system.fluid.flow_curve else (_TO_FILL, "")
        for cases, fill in ((needs_filling, above), (np.logical_not(needs_filling), below)):
            template = _IS_AT + "so the flow relies on a siphon." + fill + mend + "{place}"
            findings.warn(Code.VACUUM, is_siphon & cases, template, **values)

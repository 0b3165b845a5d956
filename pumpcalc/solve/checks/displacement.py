"""Warnings about positive-displacement pumps: the relief, and what each stroke does on both sides."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.duty import Flanges, PumpState, Stroke
from pumpcalc.model.points import FLANGES, ON_PROFILE, PointKind
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import ZERO, Table, first_known, row
from pumpcalc.physics.pumps import npsh_with_margin
from pumpcalc.solve.checks.by_row import warn_of_rows
from pumpcalc.solve.checks.pumps import at_work
from pumpcalc.solve.grade.pulsation import Pulsation, pulsations
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.solve.pump.messages import about_pump
from pumpcalc.solve.pump.performance import acceleration_head, stroke_head
from pumpcalc.warning_codes import Code

_NOTICEABLE_PULSE = 0.5  # m
_MEND = "slow the pump, or fit a pulsation damper."


def _reciprocating(state: SolvedState, findings: Findings) -> Iterator[tuple[PumpState, Flanges, Findings]]:
    for each, own in at_work(state, findings):
        if each.pump.type == "reciprocating" and each.duty.flanges:
            yield each, each.duty.flanges, own


def check_relief(state: SolvedState, findings: Findings) -> None:
    """A pump that has no place is tried as if it came first."""
    for (pump, _, performance, _), own in at_work(state, findings):
        if pump.is_centrifugal:
            continue
        template = "A {type} pump has no shut-off, and can burst a closed line. Give its relief_pressure."
        own.warn(Code.RELIEF_PRESSURE, np.isnan(pump.relief), template, type=pump.type)
        if_first = row(state.points.head, state.points.flanges(0)[1]) * state.system.specific_weight
        discharge = performance.discharge_pressure_gauge_pa if pump.is_placed else if_first
        template = "The pump discharges at {pressure:gauge}, so its relief at {relief:gauge} would lift."
        own.warn(Code.RELIEF_PRESSURE, discharge > pump.relief, template, pressure=discharge, relief=pump.relief)
        own.warn(
            Code.RELIEF_PRESSURE,
            (discharge <= pump.relief) & (performance.peak_discharge_pressure_gauge_pa > pump.relief),
            "Each stroke takes the discharge from {steady:gauge} to {pressure:gauge}, so its relief at {relief:gauge} "
            "would lift. Widen the discharge, " + _MEND,
            steady=discharge,
            pressure=performance.peak_discharge_pressure_gauge_pa,
            relief=pump.relief,
        )
        own.warn(
            Code.RELIEF_PRESSURE,
            (discharge <= pump.relief) & (pump.type == "reciprocating" and not pump.is_placed),
            "Each stroke adds to the discharge pressure, and may lift the relief. To check that, add pump.at.",
        )


def check_strokes(state: SolvedState, findings: Findings) -> None:
    """For the low pressure of each stroke, in the suction."""
    system = state.system
    for (pump, _, performance, _), flanges, own in _reciprocating(state, findings):
        acceleration = performance.acceleration_head_m
        # With no vapour pressure, the liquid still parts at a perfect vacuum.
        absolute = (flanges.suction + system.atmosphere) / system.specific_weight + flanges.suction_velocity_head
        available = first_known(performance.npsh_available_m, absolute - acceleration)
        own.warn(
            Code.BOILING,
            (acceleration > 0) & (available < 0),
            "The suction boils on each stroke: its acceleration head of {head:length} leaves an NPSH of {npsh:length}. "
            "Shorten or widen it, " + _MEND,
            head=acceleration,
            npsh=available,
        )
        at_peak = available + acceleration - stroke_head(system, pump, flanges.strokes.suction)
        required = performance.npsh_required_m
        is_untold = available >= first_known(npsh_with_margin(required), ZERO)
        own.warn(
            Code.NPSH_MARGIN,
            is_untold & (at_peak < first_known(required, ZERO)),
            "NPSH available is {mean:length} with the friction of the mean flow, but only {available:length} at the "
            "peak of each stroke. Shorten or widen the suction, " + _MEND,
            mean=available,
            available=at_peak,
        )


def check_strokes_in_pipes(state: SolvedState, findings: Findings) -> None:
    """At the discharge, and at any high point on either side. A stroke ends with least flow, and so least friction."""
    points, system = state.points, state.system
    if not (every := pulsations(state.graph, state.hydraulics)):
        return
    pulse, slack = (reduce(np.add, parts) for parts in zip(*(_lows(state, *sides) for sides in every), strict=True))
    spare = points.head - system.boiling_head
    is_tried = points.are(PointKind.JUNCTION, PointKind.INLET, PointKind.OUTLET, *FLANGES, *ON_PROFILE)
    left = np.where(is_tried[:, None] & (spare >= -HEAD_SLACK) & (pulse > 0), spare - pulse - slack, np.inf)
    suctions, discharges = (list(rows) for rows in zip(*(points.flanges(each[0].index) for each in every), strict=True))
    for (_, side), flange in zip(every, discharges, strict=True):
        about_pump(system, side.pump, findings).warn(
            Code.COLUMN_SEPARATION,
            row(left, flange) < 0,
            "As each stroke slows, the discharge loses its acceleration head of {head:length}, and falls below the "
            "vapour pressure. Liquid then runs on through the pump, or hammers. Add back pressure that does not fall "
            "with the flow, " + _MEND,
            head=row(pulse, flange),
        )
    is_told = (left[[*suctions, *discharges]] < 0).any(axis=0)
    parts = (left < -HEAD_SLACK) & (np.arange(len(left))[:, None] == left.argmin(axis=0)) & ~is_told
    warn_of_rows(
        findings,
        Code.COLUMN_SEPARATION,
        parts,
        "Each stroke takes {head:length} of head from {name}, which then falls below the vapour "
        "pressure. Raise the pressure there, " + _MEND,
        head=pulse + slack,
        name=points.words,
    )


def _lows(state: SolvedState, suction: Pulsation, discharge: Pulsation) -> tuple[Table, Table]:
    """What one pump's strokes take from each point, in m: by acceleration, and by the change in their flow."""
    system, points = state.system, state.points
    drawn, driven = (
        acceleration_head(system, side.pump, Stroke(side.inertia_at(points))) for side in (suction, discharge)
    )
    by_flow = np.hypot(drawn, suction.friction_at(points)) - drawn
    return np.maximum(drawn, driven), np.maximum(by_flow, discharge.slack_at(points))


def check_implied_throttling(state: SolvedState, findings: Findings) -> None:
    """A surplus that no listed valve takes may be held by either kind, and a throttle's grows with the stroke."""
    graph, system = state.graph, state.system
    if not (sides := [side for _, side in pulsations(graph, state.hydraulics) if not side.pump.gives_head]):
        return
    # The flow of a pump that gives its own head is fixed by a surplus that no real valve takes.
    given = [graph.pump_nodes(index)[1] for index, pump in enumerate(system.pumps) if pump.gives_head]
    has_valve = np.array([any(f.is_control_valve for f in each.fittings) for each in system.segments])
    is_tried, surplus = ~np.isin(sides[0].start, given) & ~has_valve, state.hydraulics.surplus[: len(has_valve)]
    for side in sides:
        warn_of_rows(
            findings,
            Code.OUTSIDE_RANGE,
            is_tried[:, None] & side.reached_segments() & (surplus * side.losses.share > _NOTICEABLE_PULSE),
            "Segment {name} throttles {surplus:length}, which is taken to hold through each stroke, as a back-pressure "
            "valve does. A plain valve would raise the peak. "
            "List the valve: a fixed drop for a back-pressure valve, or else a control valve.",
            name=graph.link_name,
            surplus=surplus,
        )


def check_dampers(state: SolvedState, findings: Findings) -> None:
    for each, flanges, own in _reciprocating(state, findings):
        doubted = acceleration_head(state.system, each.pump, Stroke(flanges.strokes.doubted))
        own.warn(
            Code.OUTSIDE_RANGE,
            doubted > _NOTICEABLE_PULSE,
            "The place of a pulsation damper is not given, so it is taken to stand at the pump's end of its segment. "
            "At the other end, it would leave {head:length} more of acceleration head. "
            "Give its place, as in at: 0.5 m.",
            head=doubted,
        )
    for segment in (state.system.segments[index] for index in state.graph.dead_legs):
        findings.warn(
            Code.OUTSIDE_RANGE,
            not segment.is_closed and any(each.is_damper for each in segment.fittings),
            "The damper in segment {name} is not counted, since that carries no flow. List it in the pipe that does.",
            name=segment.name,
        )

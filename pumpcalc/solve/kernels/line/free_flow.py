"""Where a line settles with nothing throttled, unless boiling or a choked valve holds it back."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.duty import FreeRun
from pumpcalc.model.graph import Graph
from pumpcalc.model.points import PointKind, Points
from pumpcalc.model.state import Governor, Reason
from pumpcalc.physics.arrays import NAN, ZERO, Mask, Real, Table, by_case, clip, first_known, known, where
from pumpcalc.physics.roots import RootFinder, false_position
from pumpcalc.solve.grade.points import physical_minimums
from pumpcalc.solve.grade.state import owners_of, words_of
from pumpcalc.solve.kernels.line.balance import Heads, balance, heads_along
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pump.messages import of_the_set, refuse_too_viscous
from pumpcalc.solve.pump.running import Crossing, Running, added_head, crossing, running_curve
from pumpcalc.warning_codes import Code

_FASTEST = 1e4  # m/s; the search for a bracket ends here
_BOILS_AT_REST = (
    "The liquid boils at {name} even {when}: it would be at {pressure:absolute}, "
    "below its vapour pressure of {vapour:absolute}."
)


class FreeFlow(NamedTuple):
    heads: Heads
    governor: Governor
    crosses_twice: Mask
    runs_out: Mask


def run_freely(line: Graph, findings: Findings, find: RootFinder) -> FreeFlow:
    """The flow at which the pump's own head, or none, just meets the line's. `find` is the root finder."""
    system, source = line.system, line.system.stations[0]
    curve = running_curve(system.pumps[0], system.fluid)
    met = _on_curve(line, curve, findings, find) if curve else _under_fixed_head(line, findings, find)
    findings.no_answer(
        source.pressure < system.boiling_pressure - TOLERANCE * system.specific_weight,
        _BOILS_AT_REST,
        name=f"station {source.name}",
        when="at rest",
        pressure=source.pressure,
        vapour=system.boiling_pressure,
    )
    heads, governor = _running_at(line, curve, met.flow), Governor(system.stations[-1].name)
    is_limited = by_case(_spare_to_limits(heads.points).min(axis=0)) < -TOLERANCE
    if holds_anywhere(is_limited):
        heads, governor = _held_back(line, curve, met, is_limited, findings, find)
    runs_out = met.past_runout & ~is_limited
    of_the_set(system.pumps[0], findings).no_answer(
        runs_out,
        "The pump runs out past the end of its curve: at {flow:flow} it still gives {pump:length}, and the line needs "
        "only {line:length}. Throttle it, slow it, or extend the curve.",
        flow=met.flow,
        pump=heads.pump_head,
        line=heads.balance.head,
    )
    return FreeFlow(heads, governor, met.twice, runs_out)


def _running_at(line: Graph, curve: Running | None, flow: Real) -> Heads:
    return heads_along(line, balance(line, flow), added_head(line.system.pumps[0], curve, flow))


def _spare_to_limits(points: Points) -> Table:
    least = physical_minimums(points)
    rows = known(least).any(axis=1)
    spare: Table = points.head[rows] - least[rows]
    return spare


def _tightest(points: Points) -> Real:
    """The row of the point that is nearest to its physical limit."""
    rows = known(physical_minimums(points)).any(axis=1).nonzero()[0]
    return by_case(rows[_spare_to_limits(points).argmin(axis=0)])


def _held_back(
    line: Graph, curve: Running | None, met: Crossing, is_limited: Mask, findings: Findings, find: RootFinder
) -> tuple[Heads, Governor]:
    """The lower flow at which the tightest point is just at its limit."""
    system = line.system

    def spare(flow: Real) -> Real:
        return by_case(_spare_to_limits(_running_at(line, curve, flow).points).min(axis=0))

    least = curve.flows[0] if curve else ZERO
    slowest, at_least = _running_at(line, curve, least).points, spare(least)
    at_rest = "as it starts to move" if system.fluid.flow_curve else "at rest"
    findings.no_answer(
        is_limited & (at_least < -TOLERANCE),
        _BOILS_AT_REST,
        name=words_of(slowest, _tightest(slowest)),
        when="at the least flow of the pump's curve" if curve and curve.curve.head.x[0] > 0 else at_rest,
        pressure=system.boiling_pressure + at_least * system.specific_weight,
        vapour=system.boiling_pressure,
    )
    flow = where(is_limited, first_known(find(spare, least, met.flow), least), met.flow)
    heads = _running_at(line, curve, flow)
    points, tightest = heads.points, _tightest(heads.points)
    name, chokes = owners_of(points, tightest), is_limited & (points.kind[tightest] == PointKind.INLET)
    findings.warn(
        Code.BOILING,
        is_limited & ~chokes,
        "Boiling at {name} limits the flow to {flow:flow}; a full pipe would carry {unlimited:flow}{more}. "
        "Expect it to be unsteady.",
        name=words_of(points, tightest),
        flow=flow,
        unlimited=met.flow,
        more=where(met.past_runout, " or more", ""),
    )
    # A choked valve takes the surplus whatever `min_pressure` lies beyond it.
    points = replace(points, min_head=np.where(chokes, physical_minimums(points), points.min_head))
    reason = where(chokes, Reason.CHOKING, where(is_limited, Reason.BOILING, Reason.NONE))
    name = where(is_limited, name, np.array(system.stations[-1].name, dtype=object)[()])
    return heads._replace(points=points), Governor(name, reason, where(is_limited, tightest, -1))


def _under_fixed_head(line: Graph, findings: Findings, find: RootFinder) -> Crossing:
    pump = line.system.pumps[0]
    head, rest = added_head(pump, None, ZERO), balance(line, ZERO)
    drive = head - rest.head
    given = "the pump gives {head:length}" if pump.gives_head else "no pump head or curve is given"
    _refuse_unyielded(line, head, findings)
    findings.no_answer(
        drive < -TOLERANCE,
        "Nothing flows forward: at rest the line needs {need:length} (lift {lift:length}, pressure "
        "{pressure:length}, fixed drops {drops:length}), and " + given + ".",
        need=rest.head,
        lift=rest.terms.static,
        pressure=rest.terms.pressure,
        drops=rest.terms.equipment,
        head=head,
    )

    def spare(flow: Real) -> Real:
        return head - balance(line, flow).head

    # Losses go nearly as Q², so one trial at 1 m/s gives a bracket, and the search is made in Q².
    area = by_case(line.arrays.area.min(axis=0))
    high = 1.5 * area * clip(first_known(np.sqrt(drive / (drive - spare(area))), 1.0), 1e-9, _FASTEST)
    while holds_anywhere(short := (spare(high) > 0) & (high < _FASTEST * area)):
        high = where(short, 4 * high, high)
    flow = np.sqrt(find(lambda square: spare(np.sqrt(square)), ZERO, where(drive > 0, high * high, NAN)))
    findings.no_answer(
        (drive > TOLERANCE) & np.isnan(flow),
        "Nothing limits the flow: the line's losses never use up its {drive:length} of head. "
        "Add its lengths, fittings and exit.",
        drive=drive,
    )
    is_balanced = (abs(drive) <= TOLERANCE / 100) | ((abs(drive) <= TOLERANCE) & np.isnan(flow))
    return Crossing(where(is_balanced, ZERO, flow), np.False_, np.False_)


def _refuse_unyielded(line: Graph, head: Real, findings: Findings) -> None:
    """`head` is what the pump gives at no flow."""
    if (curve := line.system.fluid.flow_curve) is None:
        return
    rest, pump = balance(line, ZERO), line.system.pumps[0]
    given = "the pump gives {head:length} at no flow" if pump.gives_head else "no pump head or curve is given"
    of_the_set(pump, findings).no_answer(
        (head < rest.head - TOLERANCE) & (curve.yield_stress > 0),
        "Nothing flows: the line lacks {lack:length} of head to overcome the yield stress. That takes {held:length}, "
        "besides the lift of {lift:length}, the pressure of {pressure:length} and fixed drops of {drops:length}, and "
        + given
        + ".",
        lack=rest.head - head,
        held=rest.terms.friction + rest.terms.fittings,
        lift=rest.terms.static,
        pressure=rest.terms.pressure,
        drops=rest.terms.equipment,
        head=head,
    )


def _on_curve(line: Graph, curve: Running, findings: Findings, find: RootFinder) -> Crossing:
    """Where the pump would run past its curve, the flow is the curve's last."""
    refuse_too_viscous(curve, findings)
    met, (low, high) = crossing(curve, lambda flow: balance(line, flow).head, find), curve.flows
    flow = where(met.past_runout, high, met.flow)
    if holds_anywhere(np.isnan(flow)):
        _refuse_unyielded(line, where(np.isnan(flow), curve.head(ZERO), NAN), findings)
        start = "at shut-off" if curve.curve.head.x[0] == 0 else "at its curve's least flow, {flow:flow},"
        of_the_set(line.system.pumps[0], findings).no_answer(
            np.isnan(flow),
            f"The pump cannot reach the outlet: {start} " + "it gives {pump:length}, and the line needs more than "
            "{line:length} before it passes {any}. Choose a pump of more head, or check the elevations and pressures.",
            any="anything" if curve.curve.head.x[0] == 0 else "more than that",
            flow=low,
            pump=curve.head(low),
            line=balance(line, low).head,
        )
    return met._replace(flow=flow)


def free_run(line: Graph) -> FreeRun:
    """Where `flow` would run the pump's curve."""
    findings = Findings()
    free = run_freely(line, findings, false_position)
    settles = ~findings.fails
    return FreeRun(free.heads.balance.flow, settles, free.runs_out)

"""Warnings about a closed loop: that only its pump keeps it full, or that the pump's spare head empties it."""

from functools import reduce

import numpy as np

from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.points import FLANGES, PointKind, Points
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import NAN, ZERO, Mask, by_case, picked, row, where
from pumpcalc.solve.checks.pumps import warn_of_npsh_margin
from pumpcalc.solve.grade.flanges import flanges_of
from pumpcalc.solve.grade.state import as_driven, suction_fall, words_of
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.solve.pump.performance import npsh_available
from pumpcalc.warning_codes import Code

_MAKE_UP = 0.1  # of the pump's flow; a loop that loses no more than this is closed
_AT_REST = "With the pump stopped, the pressure at {name} would be {pressure:gauge}, so the loop "
_MEND = " Raise the pressure at station {vessel} by {lack:difference} or more."


def check_loop_at_rest(state: SolvedState, findings: Findings) -> None:
    """At rest, the vessel alone holds the liquid up to the loop's highest point."""
    graph, system, points = state.graph, state.system, state.points
    if not any(pump.is_placed and not pump.is_off for pump in system.pumps) or not _may_circulate(state):
        return
    parts = graph.label_parts(len(graph.station_of), graph.from_node[~graph.is_closed], graph.to_node[~graph.is_closed])
    of_points = parts[np.where(points.node < 0, graph.from_node[points.link], points.node)]
    is_high = points.are(PointKind.JUNCTION, PointKind.CREST, PointKind.SUMMIT, *FLANGES)
    is_high &= (points.node >= 0) | ~graph.is_closed[points.link]
    for part in dict.fromkeys(parts[graph.pump_nodes(index)[0]] for index in range(len(system.pumps))):
        vessels = np.flatnonzero((parts == part) & graph.has_fixed_head).tolist()
        rows = np.flatnonzero(is_high & (of_points == part))
        if not (vessels and len(rows)) or not holds_anywhere(is_closed := _circulates(state, parts == part)):
            continue
        grade = reduce(np.maximum, (system.fixed_energy(graph.station(node)) for node in vessels))
        highest = by_case(rows[points.elevation[rows].argmax(axis=0)])
        head = grade - picked(points.elevation, highest)
        # A vessel under vacuum excuses as much, and what the pump cannot mend has been told already.
        least = reduce(np.minimum, (row(graph.fixed_head, node) for node in vessels), ZERO)
        is_hidden = is_closed & (picked(points.head, highest) >= np.maximum(least, system.boiling_head) - HEAD_SLACK)
        values = {"name": words_of(points, highest), "pressure": head * system.specific_weight}
        values["vessel"] = graph.station(vessels[0]).name
        values["lack"] = (np.maximum(least, system.boiling_head) - head) * system.specific_weight
        is_under, boils = head < least - HEAD_SLACK, head < system.boiling_head - HEAD_SLACK
        findings.warn(Code.VACUUM, is_hidden & is_under, _AT_REST + "may draw in air, and drain." + _MEND, **values)
        findings.warn(Code.BOILING, is_hidden & boils & ~is_under, _AT_REST + "would boil there." + _MEND, **values)


def check_spare_head(state: SolvedState, findings: Findings) -> None:
    """Past the valves that take it, a pump's spare head lowers the pressure, if the vessel is ahead of them."""
    if state.main_pump is None or not state.graph.is_closed_loop:
        return
    pump, (driven, meets, words), system = state.pumps[state.main_pump], as_driven(state), state.system
    suction = state.points.flanges(state.main_pump)[0]
    is_lower = meets & (row(driven.points.head, suction) < row(state.points.head, suction) - HEAD_SLACK)
    if not holds_anywhere(is_lower) or not holds_anywhere(is_lower := is_lower & (suction_fall(state) > 0)):
        return
    told = findings.ending_with(f" That is {words}. Raise the vessel's pressure, or move it to the pump's suction.")
    available = npsh_available(system, pump.pump, flanges_of(driven.hydraulics, driven.points, state.main_pump))
    warn_of_npsh_margin(where(is_lower, available, NAN), pump.performance.npsh_required_m, told)
    warn_of_lowered(state.points, driven.points, is_lower, told)


def warn_of_lowered(usual: Points, lowered: Points, cases: Mask, findings: Findings) -> None:
    """Of the point that spare head takes furthest below the air's pressure, and of that furthest below its minimum."""
    system, rows = usual.graph.system, np.flatnonzero(usual.are(PointKind.JUNCTION, PointKind.CREST, PointKind.SUCTION))
    in_air = np.zeros(usual.head.shape) + np.maximum(system.boiling_head, ZERO)
    for code, least, outcome in (
        (Code.VACUUM, in_air, "so the loop may draw in air, or boil"),
        (Code.MIN_PRESSURE, usual.min_pressure, "below its minimum of {least:gauge}"),
    ):
        # One that was short already has been told.
        lack = np.where(usual.head >= least - HEAD_SLACK, np.nan_to_num(least - lowered.head), 0.0)[rows]
        worst = by_case(rows[lack.argmax(axis=0)])
        findings.warn(
            code,
            cases & (by_case(lack.max(axis=0)) > HEAD_SLACK),
            "The pressure at {name} falls to {pressure:gauge}, " + outcome + ".",
            name=words_of(usual, worst),
            pressure=picked(lowered.head, worst) * system.specific_weight,
            least=picked(least, worst) * system.specific_weight,
            severity=by_case(lack.max(axis=0)),
        )


def _may_circulate(state: SolvedState) -> bool:
    """A quick look, which spares an ordinary line the rest."""
    graph = state.graph
    if len(graph.from_node) >= len(graph.station_of) or graph.is_closed.any():
        return True  # it has more links than a tree, or it may be in several parts
    return holds_anywhere(_are_one_place(state, np.flatnonzero(graph.has_fixed_head).tolist()))


def _circulates(state: SolvedState, inside: Mask) -> Mask:
    """Whether the pumps in a part of the system mostly drive its liquid round."""
    graph = state.graph
    pumps = [each for index, each in enumerate(state.pumps) if inside[graph.pump_nodes(index)[0]]]
    flow = reduce(np.maximum, (each.duty.flow for each in pumps))
    leaving = by_case(np.maximum(state.hydraulics.outflow[inside], 0.0).sum(axis=0))
    return (flow > 0) & (
        (leaving < _MAKE_UP * flow) | _are_one_place(state, np.flatnonzero(inside & graph.has_fixed_head).tolist())
    )


def _are_one_place(state: SolvedState, nodes: list[int]) -> Mask:
    return state.graph.are_one_place(nodes) & (state.unknown_end is None)

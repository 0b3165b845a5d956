"""The highest pressure in each rated segment: running, at the peak of a stroke, and in each state of no flow."""

from functools import reduce

import numpy as np

from pumpcalc.model.points import Points
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import Real, Table, by_case, first_known, row
from pumpcalc.solve.grade.pulsation import pulsations
from pumpcalc.solve.grade.shut_in import ShutIn, starts_reduced
from pumpcalc.solve.pump.performance import stroke_head

RUNNING = "while running"


def pipe_pressures(state: SolvedState, shut_in: ShutIn) -> dict[int, dict[str, Real]]:
    """Gauge, in Pa, by segment and then by the words for each state."""
    if not (rated := state.system.rated_segments):
        return {}
    strokes, pressures = _stroke_peaks(state), {}
    for index in rated:
        heads = {RUNNING: first_known(highest_head(state.points, index), _highest_when_blocked(state, index))}
        if strokes is not None:
            heads["at the peak of each stroke"] = heads[RUNNING] + row(strokes, index)
        heads |= shut_in.heads_in(index)
        pressures[index] = {name: head * state.system.specific_weight for name, head in heads.items()}
    return pressures


def rated_rows(points: Points, segment: int) -> range:
    """The points that a segment's pipe must hold. A reducing valve at its start has its inlet in the pipe before."""
    rows = points.rows_in(segment)
    if not starts_reduced(points.graph.system.segments[segment]):
        return rows
    return range(next(at for at, each in points.fittings_in(segment) if each.fitting.regulates == "outlet"), rows.stop)


def highest_head(points: Points, segment: int) -> Real:
    """The highest gauge head in a segment, in m."""
    return by_case(np.fmax.reduce(points.head[rated_rows(points, segment)], axis=0))


def _highest_when_blocked(state: SolvedState, index: int) -> Real:
    """Where nothing says at what place a segment is shut, any of its points may have the head of either end."""
    graph, energy = state.graph, state.hydraulics.energy
    lowest = by_case(state.points.elevation[state.points.rows_in(index)].min(axis=0))
    return np.fmax(row(energy, graph.from_node[index]), row(energy, graph.to_node[index])) - lowest


def _stroke_peaks(state: SolvedState) -> Table | None:
    """The head (m) that the strokes of reciprocating pumps add in each segment."""
    peaks = [
        np.maximum(*(stroke_head(state.system, side.pump, side.at_nearer_ends()) for side in sides))
        for sides in pulsations(state.graph, state.hydraulics)
    ]
    return reduce(np.add, peaks) if peaks else None

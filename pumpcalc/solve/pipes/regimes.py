"""Which segments are laminar or between regimes, where that bears on the answer."""

from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import Table
from pumpcalc.physics.friction import LAMINAR_LIMIT, TURBULENT_LIMIT

_NEGLIGIBLE = 1e-3  # of the greatest loss in any segment


def matters(state: SolvedState) -> Table:
    """Some side branch of a looped main is always nearly still, and then its friction factor changes nothing."""
    carried, loss = abs(state.graph.arrays.in_all_copies(state.flows.flow)), state.flows.loss
    is_side_branch = carried < carried.max(axis=0) * (1 - 1e-6)
    counts: Table = ~is_side_branch | (loss > _NEGLIGIBLE * loss.max(axis=0))
    return counts


def is_slow(state: SolvedState) -> Table:
    """Marks the segments that flow, are not turbulent, and matter."""
    slow: Table = (state.flows.reynolds > 0) & (state.flows.reynolds <= TURBULENT_LIMIT)
    return slow & matters(state) if slow.any() else slow


def is_laminar(state: SolvedState) -> Table:
    laminar: Table = is_slow(state) & (state.flows.reynolds < LAMINAR_LIMIT)
    return laminar


def is_transitional(state: SolvedState) -> Table:
    transitional: Table = is_slow(state) & (state.flows.reynolds >= LAMINAR_LIMIT)
    return transitional

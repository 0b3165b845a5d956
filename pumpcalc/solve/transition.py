"""The head that a system needs if its flow between regimes turns out to be turbulent."""

from dataclasses import replace

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import System
from pumpcalc.physics import friction
from pumpcalc.physics.arrays import NAN, Real, Table, by_case, known, row, rows_where, where
from pumpcalc.physics.rheology.friction import turbulent_factors
from pumpcalc.solve.kernels import Kernel
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pipes.regimes import is_transitional
from pumpcalc.solve.pipes.shear import pipes_of

_ANY_FACTOR = 0.02


def head_if_turbulent(state: SolvedState, kernel: Kernel) -> Real:
    """The total head (m) for the same duty, with the turbulent f at each such segment's own Reynolds number.

    It is NaN where no segment is between regimes, or where no one head serves the flows.
    """
    flows, arrays = state.flows, state.graph.arrays
    if not (is_between := is_transitional(state)).any():
        return NAN
    factors = _turbulent_factors(state)
    if not holds_anywhere(applies := by_case((is_between := is_between & known(factors)).any(axis=0))):
        return NAN
    bores = arrays.bores_long + arrays.fittings.bores + arrays.equipment.bores
    extra = np.where(is_between, (factors - flows.friction_factor) * bores * flows.velocity_head, 0.0)
    head = state.total + state.route.sum_of(extra)
    head = where(known(state.terms.static), head, NAN)
    # Where the flow divides or a surplus is throttled, the extra loss may fall off the route, or be there to spare.
    is_plain = state.route.is_only_path & (state.terms.throttle < TOLERANCE)
    is_sized = state.pump is not None and state.pump.duty.question != "flow" and state.unknown_end is None
    if is_sized and holds_anywhere(applies & ~is_plain):
        searched = kernel.needed_head(_with_factors(state, factors, is_between))
        head = where(is_plain, head, where(np.isfinite(searched), searched, NAN))
    return where(applies, head, NAN)


def _turbulent_factors(state: SolvedState) -> Table:
    """NaN in a segment whose f does not follow a roughness. Churchill's law has no turbulent branch, so Colebrook's."""
    arrays, reynolds = state.graph.arrays, state.flows.reynolds
    law = friction.TURBULENT_LAWS.get(state.system.friction, friction.colebrook)
    factors = np.full(np.broadcast(reynolds, state.flows.friction_factor).shape, np.nan)
    for wall in (wall for wall in arrays.walls if wall.kind == "roughness"):
        if arrays.fluid.flow_curve:
            turbulent = turbulent_factors(pipes_of(arrays, wall, state.flows.velocity, reynolds)).greatest
            factors[wall.rows] = np.where(turbulent > state.flows.friction_factor[wall.rows], turbulent, np.nan)
        else:
            factors[wall.rows] = law(reynolds[wall.rows], wall.values)
    return factors


def _with_factors(state: SolvedState, factors: Table, is_between: Table) -> System:
    segments, fixed = list(state.system.segments), np.where(is_between, factors, state.flows.friction_factor)
    # A segment may be at rest in another case of a sweep. Its f is then boundless, and would never converge.
    fixed = np.where(state.flows.flow == 0, _ANY_FACTOR, fixed)
    for index in rows_where(is_between):
        segments[index] = segments[index]._replace(roughness=None, friction_factor=row(fixed, index))
    return replace(state.system, segments=tuple(segments))

"""The one loss law: what a segment loses at its own signed flow, for any number of segments and cases at once.

loss = (f L/D + ΣK) v²/2g + equipment losses

At no flow it gives the loss that the first trickle would meet: the fixed drops, and what a yield stress holds back.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, cast

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.pipework import (
    FrictionTerms,
    Motion,
    Resistance,
    SegmentArrays,
    SegmentFlow,
    ShearTerms,
    SizedFitting,
    SizedSegment,
    Wall,
)
from pumpcalc.model.system import System
from pumpcalc.physics import friction
from pumpcalc.physics.arrays import ZERO, Indices, Mask, Real, Table, stacked, where
from pumpcalc.physics.losses import bore_area
from pumpcalc.physics.orifices import LEAST_ORIFICE_REYNOLDS
from pumpcalc.solve.pipes import shear

TOLERANCE = 1e-7  # m of head: far above rounding, and far below anything that can be measured
HEAD_SLACK = 10 * TOLERANCE  # a point that governs is at its minimum, not below it
USUAL_VELOCITY = 2.0  # m/s


def falls_short(flow: Real, fixed_flow: Real) -> Mask:
    """The solver, a segment's status and the warning must all agree on this."""
    return flow < fixed_flow * (1 - 1e-6)


def segment_arrays(system: System, sized_segments: Sequence[SizedSegment]) -> SegmentArrays:
    segments = [sized.segment for sized in sized_segments]
    diameter = stacked([segment.diameter for segment in segments])
    length = stacked([segment.length for segment in segments])
    kinds: dict[Literal["roughness", "friction_factor", "hazen_williams"], list[Real]] = {
        "roughness": [segment.roughness for segment in segments],
        "friction_factor": [segment.friction_factor for segment in segments],
        "hazen_williams": [segment.hazen_williams for segment in segments],
    }
    walls = []
    for kind, values in kinds.items():
        if rows := [index for index, value in enumerate(values) if value is not None]:
            table = stacked([values[index] for index in rows])
            walls.append(Wall(kind, np.array(rows), table / diameter[rows] if kind == "roughness" else table))
    fittings = [
        [sized_fitting for sized_fitting in sized.fittings if not sized_fitting.fitting.is_equipment]
        for sized in sized_segments
    ]
    equipment = [
        [sized_fitting for sized_fitting in sized.fittings if sized_fitting.fitting.is_equipment]
        for sized in sized_segments
    ]
    return SegmentArrays(
        diameter,
        bore_area(diameter),
        length,
        length / diameter,
        tuple(walls),
        *_each_way(fittings),
        *_each_way(equipment),
        system.fluid,
        system.gravity,
        system.friction,
        stacked([float(each.copies) for each in segments]) if any(each.copies > 1 for each in segments) else None,
    )


def _each_way(listed: Sequence[Sequence[SizedFitting]]) -> tuple[Resistance, Resistance | None]:
    turns = any(sized_fitting.backward for sized_fittings in listed for sized_fitting in sized_fittings)
    return _totals(listed), _totals(listed, backward=True) if turns else None


def _totals(listed: Sequence[Sequence[SizedFitting]], *, backward: bool = False) -> Resistance:
    """Each term as a table. One that no segment has stays 0, which saves passes over the arrays."""
    terms: list[list[Real]] = [[] for _ in Resistance._fields]
    for index, sized_fittings in enumerate(listed):
        for sized_fitting in sized_fittings:
            for column, term in zip(
                terms, (backward and sized_fitting.backward) or sized_fitting.resistance, strict=True
            ):
                if _is_present(term):
                    column += [0.0] * (0 if column else len(listed))
                    column[index] = column[index] + sized_fitting.fitting.count * term
    return Resistance(*(stacked(column) if column else 0.0 for column in terms))


def segment_flows(arrays: SegmentArrays, flow: Real) -> SegmentFlow:
    """`flow` is common to all segments, or a table with each one's own. Side-by-side copies share theirs."""
    flow = flow if arrays.copies is None else flow / arrays.copies
    size = abs(flow)
    velocity = size / arrays.area
    reynolds, alpha = arrays.fluid.regime_at(velocity, arrays.diameter)
    velocity_head = velocity * velocity * (0.5 / arrays.gravity)
    factor = _friction_factors(arrays, size, velocity, reynolds, velocity_head)
    friction_loss, yield_head = factor * velocity_head * arrays.bores_long, ZERO
    if arrays.fluid.flow_curve and holds_anywhere(velocity == 0):
        yield_head = (velocity == 0) * shear.yield_head(arrays)
        friction_loss = friction_loss + shear.yield_multiple(Resistance(bores=arrays.bores_long)) * yield_head
    pipe = (flow, velocity, reynolds, alpha, factor, velocity_head, friction_loss)
    bare = SegmentFlow(*pipe, ZERO, ZERO, yield_head)
    fittings = _either_way(arrays.fittings, arrays.fittings_backward, bare)
    return SegmentFlow(*pipe, fittings, _either_way(arrays.equipment, arrays.equipment_backward, bare), yield_head)


def _friction_factors(
    arrays: SegmentArrays, size: Real, velocity: Table, reynolds: Table, velocity_head: Table
) -> Table:
    def factors(wall: Wall, rows: Indices | slice) -> Real:
        if arrays.fluid.flow_curve:
            return shear.friction_factors(arrays, wall, velocity, reynolds)
        if wall.kind == "roughness":
            return friction.friction_factor(reynolds[rows] + friction.LEAST_REYNOLDS, wall.values, arrays.law)
        if wall.kind == "friction_factor":
            return wall.values
        diameter, flow = arrays.diameter[rows], size[rows] if np.ndim(size) == 2 else size
        loss = friction.hazen_williams_gradient(flow, diameter, wall.values) * diameter
        return np.where(velocity_head[rows] > 0, loss / velocity_head[rows], 0.0)

    if len(arrays.walls) == 1:
        return cast(Table, factors(arrays.walls[0], slice(None)))
    parts = [factors(wall, wall.rows) for wall in arrays.walls]
    table = np.empty((len(reynolds), max(part.shape[1] for part in parts)))
    for wall, part in zip(arrays.walls, parts, strict=True):
        table[wall.rows] = part
    return table


def loss_coefficient(resistance: Resistance, reynolds: Real, alpha: Real, friction_factor: Real) -> Real:
    """K at this flow."""
    k = resistance.k
    if _is_present(resistance.per_reynolds):
        k = k + resistance.per_reynolds / (reynolds + friction.LEAST_REYNOLDS)
    if _is_present(resistance.per_root_reynolds):
        k = k + resistance.per_root_reynolds / np.sqrt(np.maximum(reynolds, LEAST_ORIFICE_REYNOLDS))
    if _is_present(resistance.alphas):
        k = k + resistance.alphas * alpha
    if _is_present(resistance.bores):
        k = k + resistance.bores * friction_factor
    return k


def loss_in(sized_fitting: SizedFitting, state: SegmentFlow) -> Real:
    """The head (m) lost in all of this fitting's `count`. A fixed drop loses none where its segment loses none."""
    loss = sized_fitting.fitting.count * _either_way(sized_fitting.resistance, sized_fitting.backward, state)
    if _is_present(sized_fitting.resistance.fixed_head):
        return where((state.flow == 0) & (state.equipment_loss == 0), ZERO, loss)
    return loss


def _is_present(term: Real) -> bool:
    return not isinstance(term, float) or term != 0


def _either_way(forward: Resistance, backward: Resistance | None, state: SegmentFlow) -> Real:
    loss = _loss(forward, state)
    if backward is None or not holds_anywhere(state.flow < 0):
        return loss
    return where(state.flow < 0, _loss(backward, state), loss)


def _loss(resistance: Resistance, state: SegmentFlow) -> Real:
    k = loss_coefficient(resistance, state.reynolds, state.alpha, state.friction_factor)
    loss = k * state.velocity_head if _is_present(k) else ZERO
    if _is_present(resistance.fixed_head):
        loss = loss + resistance.fixed_head
    if _is_present(resistance.per_flow_squared):
        loss = loss + resistance.per_flow_squared * state.flow * state.flow
    if _is_present(state.yield_head):
        loss = loss + shear.yield_multiple(resistance) * state.yield_head
    return loss


def motion_in(system: System, bore: Real, flow: Real) -> Motion:
    velocity = abs(flow) / bore_area(bore)
    alpha = system.fluid.regime_at(velocity, bore).alpha
    return Motion(velocity, alpha, alpha * velocity * velocity / (2 * system.gravity))


def friction_terms(system: System, flows: Mapping[int, SegmentFlow]) -> dict[int, FrictionTerms | ShearTerms]:
    terms: dict[int, FrictionTerms | ShearTerms] = {}
    for index, flow in flows.items():
        segment = system.segments[index]
        if system.fluid.flow_curve:
            terms[index] = shear.shear_terms(system.fluid, segment, flow)
        elif segment.roughness is not None:
            relative = segment.roughness / segment.diameter
            at_limit = friction.friction_factor(np.float64(friction.TURBULENT_LIMIT), relative, system.friction)
            terms[index] = FrictionTerms(*friction.churchill_terms(flow.reynolds, relative), at_limit)
    return terms

"""The part of the loss law that is for a liquid whose viscosity depends on shear."""

from typing import NamedTuple

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.fluid import Fluid
from pumpcalc.model.pipework import Resistance, SegmentArrays, SegmentFlow, ShearTerms, Wall
from pumpcalc.model.system import Segment
from pumpcalc.physics.arrays import NAN, Real, Table
from pumpcalc.physics.friction import LAMINAR_LIMIT, laminar_factor
from pumpcalc.physics.rheology.flow_curve import laminar_kinetic_factor, laminar_stress, profile_shape
from pumpcalc.physics.rheology.friction import PipeFlow, blended, turbulent_factors, wilson_thomas


class WallShear(NamedTuple):
    stress: Real  # Pa
    shear_rate: Real  # 1/s


def friction_factors(arrays: SegmentArrays, wall: Wall, velocity: Table, reynolds: Table) -> Real:
    """Of the wall's own segments. A factor that the file gives cannot be below the laminar one."""
    laminar = laminar_factor(reynolds[wall.rows])
    if wall.kind == "friction_factor":
        return np.maximum(wall.values, laminar)
    if not holds_anywhere(reynolds[wall.rows] > LAMINAR_LIMIT):
        return laminar
    return blended(laminar, turbulent_factors(pipes_of(arrays, wall, velocity, reynolds)).greatest, reynolds[wall.rows])


def pipes_of(arrays: SegmentArrays, wall: Wall, velocity: Table, reynolds: Table) -> PipeFlow:
    """For the turbulent laws, which pass over a laminar pipe since its velocity is NaN."""
    fluid, reynolds = arrays.fluid, reynolds[wall.rows]
    assert fluid.flow_curve is not None
    velocity = np.where(reynolds >= LAMINAR_LIMIT, velocity[wall.rows], np.nan)
    return PipeFlow(fluid.flow_curve, fluid.density, velocity, arrays.diameter[wall.rows], wall.values, reynolds)


def yield_head(arrays: SegmentArrays) -> Real:
    """τy/ρg, in m."""
    assert arrays.fluid.flow_curve is not None
    return arrays.fluid.flow_curve.yield_stress / (arrays.fluid.density * arrays.gravity)


def yield_multiple(resistance: Resistance) -> Real:
    """What is left of a loss as the flow stops, in yield heads. f v²/2g goes to 4 of them, and v²/2g Re to 1/16."""
    return 4 * resistance.bores + resistance.per_reynolds / 16


def wall_shear(fluid: Fluid, flows: SegmentFlow) -> WallShear:
    """Both are NaN in a Newtonian liquid. The stress is NaN in a pipe at rest, which may bear any up to the yield."""
    if (curve := fluid.flow_curve) is None:
        return WallShear(NAN, NAN)
    stress = flows.friction_factor * fluid.density * flows.velocity**2 / 8
    return WallShear(np.where(flows.velocity > 0, stress, np.nan), curve.shear_rate_at(stress))


def shear_terms(fluid: Fluid, segment: Segment, flow: SegmentFlow) -> ShearTerms:
    curve, turbulent = fluid.flow_curve, None
    assert curve is not None
    if segment.roughness is not None and flow.reynolds > LAMINAR_LIMIT:
        relative = segment.roughness / segment.diameter
        pipe = PipeFlow(curve, fluid.density, flow.velocity, segment.diameter, relative, flow.reynolds)
        turbulent = wilson_thomas(pipe), turbulent_factors(pipe)
    stress = laminar_stress(curve, flow.velocity, segment.diameter)
    plug, n = curve.yield_stress / stress, curve.flow_index
    alpha = laminar_kinetic_factor(n, plug)
    return ShearTerms(stress, curve.shear_rate_at(stress), plug, profile_shape(n, plug), alpha, turbulent)

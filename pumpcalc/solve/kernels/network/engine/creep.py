"""The laws of a network whose liquid has a flow curve.

A yield stress makes a pipe's loss jump at no flow, and a power law makes it infinitely steep there. So below a creeping
flow, far too small to measure, each loss falls straight to 0. A pipe that ends up there has not yielded, and is given
exactly no flow. The creep also shares the head among such pipes, which nothing else would settle.
"""

import numpy as np
from scipy import sparse

from pumpcalc.model.pipework import SegmentArrays, SegmentFlow
from pumpcalc.physics.arrays import Table
from pumpcalc.solve.kernels.network.engine.laws import Laws, Linear, within_spread
from pumpcalc.solve.kernels.network.engine.tables import Law, Network, NetworkState
from pumpcalc.solve.pipes.law import segment_flows

_CREEP_SPEED = 1e-9  # m/s, in the network's median pipe
_HEADROOM = 1024  # a sum of up to this many of the largest flow stays exact


class CreepingLaws(Laws):
    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.count = len(network.graph.segments)
        self.creep = _CREEP_SPEED * np.median(network.graph.arrays.area, axis=0, keepdims=True)
        creeping = segment_flows(self.smooth, self.creep + np.zeros((self.count, 1))).loss
        self.creep_slope = np.maximum(creeping / self.creep, self.least_slope[: self.count])

    def flows_in(self, arrays: SegmentArrays, flow: Table) -> SegmentFlow:
        size = np.maximum(abs(flow), self.creep)
        flows, share = segment_flows(arrays, np.copysign(size, flow)), abs(flow) / size
        fixed = arrays.equipment.fixed_head
        return flows._replace(
            flow=flows.flow * share,
            friction_loss=flows.friction_loss * share,
            fitting_loss=flows.fitting_loss * share,
            equipment_loss=fixed + (flows.equipment_loss - fixed) * share,
        )

    def segment_steps(self, flow: Table) -> Table:
        return np.where(flow == 0, self.creep, super().segment_steps(flow))

    def excess(self, incidence: sparse.csr_array, flow: Table, demand: Table) -> Table:
        """The rounding of a loop's flows would pass for a creep in the pipe that feeds it, and shut its check valve.

        So each flow is split into whole steps, which add up exactly, and a rest whose own rounding is harmless.
        """
        step = np.spacing(_HEADROOM * abs(flow).max(axis=0))
        whole = np.round(flow / step) * step
        excess: Table = super().excess(incidence, whole, demand) + incidence @ (flow - whole)
        return excess

    def switching_noise(self, near: Linear, noise: Table, head: float) -> Table:
        """A creep may be below the rounding of the other flows, and still bear a real head."""
        return np.minimum(noise, head / near.slope[self.switching])

    def overshoot(self, reached: Linear, left: Table) -> Table:
        """A step that ends in the creep has not gone too far, though nearly all the loss falls away there."""
        is_creeping = abs(reached.flow) <= self.creep
        is_creeping[self.count :] = False
        return np.where(is_creeping, 0.0, left)

    def steadied(self, near: Linear, left: Table, state: Table) -> Linear:
        """Where a loss levels off, its tangent would fling the flow past 0, and back again."""
        count, rows = self.count, self.switching
        slope = near.slope.copy()
        slope[:count] = np.where(near.flow[:count] == 0, self.creep_slope, slope[:count])
        # A regulating valve's law has only the part of the loss that is on one side of it.
        share = np.ones(slope.shape)
        share[rows] = np.where(state == Law.REDUCING, near.max_energy_slope / slope[rows], 1.0)
        share[rows] = np.where(state == Law.SUSTAINING, near.min_energy_slope / slope[rows], share[rows])
        steepening = _chord_over_tangent(slope * near.flow / near.loss, -left / (share * near.loss))
        steepening[count:] = 1.0
        return near._replace(
            slope=within_spread(slope * steepening),
            max_energy_slope=near.max_energy_slope * steepening[rows],
            min_energy_slope=near.min_energy_slope * steepening[rows],
        )

    def settled(self, state: NetworkState) -> NetworkState:
        """What the creeping pipes pass may gather in one link, so no flow up to their sum is real."""
        size = abs(state.flow)
        crept = np.where(size[: self.count] <= self.creep, size[: self.count], 0.0).sum(axis=0)
        return state._replace(flow=np.where(size <= 2 * crept, 0.0, state.flow))


def _chord_over_tangent(power: Table, lack: Table) -> Table:
    """Of a loss that goes as this `power` of the flow, in a pipe that has less head than that by the share `lack`.

    The chord runs to the flow that the head would drive, so it becomes the tangent as the two meet.
    """
    lack = np.minimum(lack, 2.0)
    fall = -np.expm1(np.log1p(-np.minimum(lack, 1.0)) / power)
    return np.where((power < 1) & (lack > 0), lack / (fall * power), 1.0)


def laws_of(network: Network) -> Laws:
    return CreepingLaws(network) if network.system.fluid.flow_curve else Laws(network)

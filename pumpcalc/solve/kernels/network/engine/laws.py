"""What every link loses at its flow, and how fast that changes: all that Newton's method asks of the physics."""

from typing import NamedTuple, cast

import numpy as np
from scipy import sparse

from pumpcalc.model.pipework import SegmentArrays, SegmentFlow
from pumpcalc.model.system import Pump
from pumpcalc.physics.arrays import ZERO, Real, Table, first_known, gathered, joined, row, stacked, with_row
from pumpcalc.solve.grade.points import pipes_at
from pumpcalc.solve.kernels.network.engine.ends import feeders
from pumpcalc.solve.kernels.network.engine.regulators import limits_at
from pumpcalc.solve.kernels.network.engine.tables import Network, NetworkState
from pumpcalc.solve.pipes.law import motion_in, segment_flows
from pumpcalc.solve.pump.running import added_head, running_curve

_STEP = 1e-6  # of the flow, for a slope
_USUAL_SPEED = 0.5  # m/s; a link at rest takes the slope that would be right at this speed
_USUAL_LOSS = 100.0  # m
_LEAST_K = 1e-6  # a link that loses nothing takes the slope of this K at 1 m/s, which changes no answer
_WIDEST_SPREAD = 1e14  # of the slopes; past this, rounding drops the steepest link from the matrix
HIGHEST_HEAD = 1e4  # m; of a pump of constant power, and of a search for a pump's head
_FIRST_HEAD = 50.0  # m; where a pump of constant power starts


class Linear(NamedTuple):
    """The laws near one set of flows. `loss` has the flow's sign, and leaves out fixed drops.

    Regulators allow `max_energy` at a link's finish and `min_energy` at its start, in the links that can switch.
    """

    flow: Table
    loss: Table
    slope: Table
    max_energy: Table
    max_energy_slope: Table
    min_energy: Table
    min_energy_slope: Table
    feeds_outlet: Table


class Laws:
    """For a Newtonian liquid. `creep.py` has what differs for one with a flow curve."""

    def __init__(self, network: Network) -> None:
        self.network, arrays, system = network, network.graph.arrays, network.system
        links, segments = len(network.from_node), len(network.graph.segments)
        self.smooth = without_fixed_drops(arrays)
        self.forward_drop = _padded(arrays.equipment.fixed_head, links, segments)
        self.backward_drop = _padded((arrays.equipment_backward or arrays.equipment).fixed_head, links, segments)
        self.curves = [running_curve(pump, system.fluid) for pump in system.pumps]

        bounded = (network.min_flow > -np.inf) | (network.max_flow < np.inf)
        switches = bounded.any(axis=1) | (self.forward_drop != 0).any(axis=1)
        if network.regulators:
            switches[network.regulators.links] = True
        self.switching = np.flatnonzero(switches)
        # A pressure breaker's drop keeps its direction, and so has none of this part.
        self.opposing_drop = (self.forward_drop + self.backward_drop) / 2
        if network.idle_drops is not None:
            idle = self.opposing_drop * network.idle_drops
            self.forward_drop, self.backward_drop = self.forward_drop - idle, self.backward_drop - idle

        usual_area = np.median(arrays.area, axis=0, keepdims=True)
        area = joined([arrays.area, np.repeat(usual_area, links - segments, axis=0)])
        self.least_slope = _LEAST_K / (area * 9.8)
        usual = self._usual_segment_flows()
        pumps = [self._usual_pump(index, row(usual_area, 0)) for index in range(len(system.pumps))]
        pump_flows, pump_slopes = (stacked([each[term] for each in pumps]) for term in range(2))
        emits = network.outlets.head > 0
        outlet_flows = np.where(emits, network.outlets.flow, usual_area * _USUAL_SPEED)
        self.usual_flow = joined([usual, pump_flows, outlet_flows])
        outlet_slopes = self._outlet_loss(outlet_flows) / outlet_flows
        slopes = [segment_flows(self.smooth, usual).loss / usual, pump_slopes, outlet_slopes]
        self.rest_slope = np.maximum(joined(slopes), self.least_slope)
        self.first_flow = joined([0 * usual, pump_flows, np.where(emits & ~network.outlets.is_main, outlet_flows, 0.0)])
        self.power_links = [network.pump_link(i) for i, pump in enumerate(system.pumps) if pump.power is not None]

    def _usual_segment_flows(self) -> Table:
        """That of a usual speed; or less, in a segment so tight that no real head could drive that speed."""
        flow = self.smooth.area * _USUAL_SPEED
        loss = segment_flows(self.smooth, flow).loss
        return cast(Table, flow * np.sqrt(_USUAL_LOSS / np.fmax(loss, _USUAL_LOSS)))

    def _usual_pump(self, index: int, area: Real) -> tuple[Real, Real]:
        """A flow to start from, and a slope for when it stands."""
        pump, curve = self.network.system.pumps[index], self.curves[index]
        if curve:
            low, high = curve.flows  # NaN in a liquid that is too viscous for it
            flow, slope = low + 0.7 * (high - low), curve.curve.head.y.max() * curve.head_scale / high
            return first_known(flow, area * _USUAL_SPEED), first_known(slope, ZERO)
        if pump.power is not None:
            flow = self._head_times_flow(pump) / _FIRST_HEAD
            return flow, _FIRST_HEAD / flow
        return area * _USUAL_SPEED, ZERO

    def _head_times_flow(self, pump: Pump) -> Real:
        assert pump.power is not None
        return pump.power * pump.count / self.network.system.specific_weight

    def pump_head(self, index: int, flow: Real) -> Real:
        """A curve goes on straight at both ends, so that a pump which is off it can be told so."""
        pump, curve = self.network.system.pumps[index], self.curves[index]
        if index in self.network.set_heads:
            return self.network.set_heads[index]
        if pump.power is not None:
            least = self._head_times_flow(pump) / HIGHEST_HEAD
            return HIGHEST_HEAD * np.where(flow > least, least / np.maximum(flow, least), 2 - flow / least)
        if curve is None:
            return added_head(pump, None, flow)
        points = curve.curve.head
        if points.extrapolates:
            return curve.head(flow)
        (low, high), scale = curve.flows, curve.head_scale / curve.flow_scale
        before, past = min(points.slopes[0], 0.0), min(points.slopes[-1], -points.y.max() / points.x[-1])
        return curve.clamped_head(flow) + scale * (
            before * np.minimum(flow - low, 0.0) + past * np.maximum(flow - high, 0.0)
        )

    def _outlet_loss(self, flow: Table) -> Table:
        outlets = self.network.outlets
        loss: Table = outlets.head * (abs(flow) / outlets.flow) ** outlets.power
        for index, bore in outlets.nozzles.items():
            loss = with_row(loss, index, motion_in(self.network.system, bore, row(flow, index)).kinetic_head)
        return loss

    def flows_in(self, arrays: SegmentArrays, flow: Table) -> SegmentFlow:
        return segment_flows(arrays, flow)

    def segment_steps(self, flow: Table) -> Table:
        """The change in each segment's flow over which its slope is taken."""
        return _STEP * flow

    def excess(self, incidence: sparse.csr_array, flow: Table, demand: Table) -> Table:
        """The flow that reaches each node, beyond what leaves it and its demand."""
        return cast(Table, incidence @ flow - demand)

    def switching_noise(self, near: Linear, noise: Table, head: float) -> Table:
        """The flow past a bound that is only rounding, where a `head` this small counts as none."""
        return noise

    def overshoot(self, reached: Linear, left: Table) -> Table:
        """Of the head that each link has `left` over, the part which shows that a step went too far."""
        return left

    def steadied(self, near: Linear, left: Table, state: Table) -> Linear:
        """The slopes for the next round, given the head that each link has `left` over. Tangents serve a square law."""
        return near

    def settled(self, state: NetworkState) -> NetworkState:
        """The answer, from the state in which Newton's method ended."""
        return state

    def near(self, flow: Table, feeds_outlet: Table | None = None) -> Linear:
        """`feeds_outlet` keeps an earlier choice of the pipes that outlets take their kinetic head from."""
        network, segments = self.network, len(self.network.graph.segments)
        step = _STEP * np.maximum(abs(flow), 1e-3 * self.usual_flow)
        step[:segments] = self.segment_steps(flow[:segments])
        here, there = (
            self.flows_in(self.smooth, each) for each in (flow[:segments], flow[:segments] + step[:segments])
        )
        loss, slope = np.empty(flow.shape), np.empty(flow.shape)
        loss[:segments] = np.copysign(here.loss, flow[:segments])
        slope[:segments] = (there.loss - abs(loss[:segments])) / abs(step[:segments])
        for index in range(len(self.curves)):
            link = segments + index
            head, next_head = np.broadcast_to(
                self.pump_head(index, flow[link] + [[0.0], [1.0]] * step[link]), (2, flow.shape[1])
            )
            # On the rising side of a hump the pump is taken as level, which leads to the stable crossing.
            is_on_curve = self.curves[index] is not None and index not in network.set_heads
            loss[link] = -head
            slope[link] = np.maximum((head - next_head) / step[link], 1e-3 * self.rest_slope[link] * is_on_curve)
        outlets = slice(network.first_outlet, None)
        loss[outlets] = self._outlet_loss(flow[outlets])
        slope[outlets] = (self._outlet_loss(abs(flow[outlets]) + step[outlets]) - loss[outlets]) / step[outlets]
        loss[outlets] = np.where(network.outlets.is_main, np.copysign(loss[outlets], flow[outlets]), loss[outlets])
        slope = within_spread(np.where(flow == 0, self.rest_slope, np.maximum(slope, self.least_slope)))
        if feeds_outlet is None:
            feeds_outlet = feeders(network.outlets.ends, here)
        if network.outlets.in_pipe.any():
            self._add_kinetic_head(here, feeds_outlet, flow[outlets], loss[outlets], slope[outlets])
        return Linear(flow, loss, slope, *self._regulated(here, there, step), feeds_outlet)

    def _add_kinetic_head(self, flows: SegmentFlow, feeder: Table, flow: Table, loss: Table, slope: Table) -> None:
        """An outlet holds a static pressure, so its node's energy is higher by the kinetic head of its pipe.

        That depends on the pipe's flow and not on the outlet's. Where the two are one, the slope is exact; elsewhere
        it errs on the steep side, which slows the method a little and keeps it stable.
        """
        outlets = self.network.outlets
        _, kinetic, ahead = pipes_at(self.network.graph, flows, feeder, outlets.nodes)
        in_pipe = abs(gathered(self.smooth.in_all_copies(flows.flow), feeder % len(flows.flow)))
        loss += outlets.in_pipe * (kinetic - ahead)
        rate = outlets.in_pipe * np.where(in_pipe > 0, 2 * kinetic / in_pipe, 0.0)
        # A source's own kinetic head helps the flow. Just under the whole of it keeps a pivot from being 0.
        slope += np.where(flow > 0, rate, -0.999 * rate * outlets.is_lone_source)

    def _regulated(self, here: SegmentFlow, there: SegmentFlow, step: Table) -> tuple[Table, Table, Table, Table]:
        shape, valves = (len(self.switching), here.velocity.shape[1]), self.network.regulators
        max_energy, min_energy = np.full(shape, np.inf), np.full(shape, -np.inf)
        max_energy_slope, min_energy_slope = (
            np.array(np.broadcast_to(self.least_slope[self.switching], shape)) for _ in range(2)
        )
        if valves:
            limit, next_limit = (
                limits_at(self.network.system, valves, each, self.forward_drop, self.flows_in) for each in (here, there)
            )
            rate = np.nan_to_num((next_limit - limit) / step[valves.links], posinf=0.0, neginf=0.0)
            rows, least = np.searchsorted(self.switching, valves.links), self.least_slope[valves.links]
            np.minimum.at(max_energy, rows, np.where(valves.reduces, limit, np.inf))
            np.maximum.at(min_energy, rows, np.where(valves.reduces, -np.inf, limit))
            np.maximum.at(max_energy_slope, rows, np.where(valves.reduces & (limit == max_energy[rows]), -rate, least))
            np.maximum.at(min_energy_slope, rows, np.where(~valves.reduces & (limit == min_energy[rows]), rate, least))
        return max_energy, max_energy_slope, min_energy, min_energy_slope


def within_spread(slope: Table) -> Table:
    return cast(Table, np.maximum(slope, slope.max(axis=0) / _WIDEST_SPREAD))


def without_fixed_drops(arrays: SegmentArrays) -> SegmentArrays:
    return arrays._replace(equipment=arrays.equipment._replace(fixed_head=0.0), equipment_backward=None)


def _padded(values: Real, links: int, segments: int) -> Table:
    return joined([values, 0.0], [segments, links - segments])

"""The pressure at each node, and the least that it may be."""

from __future__ import annotations

import numpy as np

from pumpcalc.model.network import AtNodes, Ends, Hydraulics, Network
from pumpcalc.model.pipework import SegmentFlow
from pumpcalc.physics.arrays import Table, filled
from pumpcalc.solve.network.engine.ends import at_nodes, ends_at, feeders
from pumpcalc.solve.network.engine.graph import net_inflow, zones
from pumpcalc.solve.pipes.grade_points import boiling_pressure, gauge_head
from pumpcalc.solve.pipes.law import segment_flows


def every_end(network: Network) -> Ends:
    return ends_at(
        network.system, network.sized_segments, network.from_node, network.to_node, np.arange(len(network.station_of))
    )


def flows_in(network: Network, state: Hydraulics) -> SegmentFlow:
    """A fixed drop that is not exceeded loses nothing."""
    flows = segment_flows(network.arrays, state.flow[: len(network.sized_segments)])
    return flows._replace(equipment_loss=np.where(flows.flow == 0, 0.0, flows.equipment_loss))


def pipes_at_nodes(network: Network, state: Hydraulics, flows: SegmentFlow, ends: Ends) -> AtNodes:
    chosen = feeders(ends, flows)
    chosen[np.isin(ends.owner, network.outlets.nodes)] = state.feeds_outlet
    pipes = at_nodes(ends, flows, chosen)
    counts = ~network.is_fixed[:, None] & network.system.counts_velocity_head
    return pipes._replace(
        kinetic_head=pipes.kinetic_head * counts, velocity_head=pipes.velocity_head * counts, ahead=pipes.ahead * counts
    )


def has_fixed_head(network: Network) -> Table:
    """Marks the nodes of tanks, jets and held points."""
    holds = network.is_fixed.copy()
    holds[[node for node in network.outlets.nodes if not network.system.stations[node].emitter]] = True
    return holds


def surfaces(network: Network) -> Table:
    """Each node's elevation; a tank's is that of its surface."""
    stations = network.system.stations
    tanks = np.flatnonzero(network.is_fixed[: len(stations)]).tolist()
    return network.elevation + filled(len(network.station_of), {node: stations[node].level for node in tanks}, 0.0)


def gauge_heads(network: Network, state: Hydraulics, pipes: AtNodes) -> Table:
    """NaN where nothing sets it."""
    system, heads = network.system, state.energy + pipes.ahead - pipes.kinetic_head - network.elevation
    for node in np.flatnonzero(has_fixed_head(network)[: len(system.stations)]).tolist():
        heads[node] = gauge_head(system, system.stations[node].pressure)
    return np.where(state.isolated, np.nan, heads)


def least_pressures(network: Network) -> Table:
    """Each `min_pressure` as a gauge head, or NaN. At a pump's station it is that of the suction."""
    system, stations = network.system, network.system.stations
    discharges = {network.to_node[network.pump_link(i)] for i, pump in enumerate(system.pumps) if pump.at is not None}
    given = {
        node: gauge_head(system, stations[index].min_pressure)
        for node, index in enumerate(
            network.station_of[: len(network.station_of) - len(network.outlets.nodes)].tolist()
        )
        if stations[index].min_pressure is not None and node not in discharges
    }
    own = filled(len(network.station_of), given, np.nan)
    if system.min_pressure is None:
        return own
    is_inner = is_delivery(network) & ~has_fixed_head(network)
    is_inner[list(discharges)] = False
    return np.where(np.isnan(own) & is_inner[:, None], gauge_head(system, system.min_pressure), own)


def is_delivery(network: Network) -> Table:
    """Marks all nodes but the held ones, and those that are only on the suction side of a pump."""
    pumps, stops = slice(len(network.sized_segments), network.first_outlet), has_fixed_head(network)
    zone = zones(network, np.arange(len(network.from_node)) < len(network.sized_segments), stops)
    return ~stops & (~np.isin(zone, zone[network.from_node[pumps]]) | np.isin(zone, zone[network.to_node[pumps]]))


def delivers(network: Network) -> Table:
    """Marks demands and emitters, which can give nothing from below atmospheric pressure."""
    emits = np.zeros((len(network.station_of), 1), dtype=bool)
    emits[network.outlets.nodes] = (network.outlets.head > 0).any(axis=1, keepdims=True)
    return (network.demand > 0) | emits


def min_heads(network: Network) -> Table:
    boiling, least = gauge_head(network.system, boiling_pressure(network.system)), least_pressures(network)
    least = np.where(np.isnan(least), np.where(delivers(network), 0.0, -np.inf), least)
    min_head: Table = np.maximum(least, boiling)
    return min_head


def outflows(network: Network, state: Hydraulics) -> Table:
    """What leaves the network at each node."""
    leaving = np.where(network.is_fixed[:, None], net_inflow(network, state.flow), network.demand)
    leaving[network.outlets.nodes] += state.flow[network.first_outlet :]
    leaving[network.to_node[network.first_outlet :]] = 0.0
    return np.where(abs(leaving) > 1e-12 * abs(state.flow).max(axis=0), leaving, 0.0)


def node_names(network: Network) -> list[str]:
    """As points are named: a pump's station has its suction and its discharge."""
    names = [network.system.stations[index].name for index in network.station_of.tolist()]
    for index, pump in enumerate(network.system.pumps):
        if pump.at is not None:
            link, name = network.pump_link(index), network.system.stations[pump.at].name
            names[network.from_node[link]], names[network.to_node[link]] = f"{name}.suction", f"{name}.discharge"
    return names

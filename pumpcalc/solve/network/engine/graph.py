"""A system as nodes and links, with the bounds on each link's flow."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from pumpcalc.model.network import Ends, Network, Outlets
from pumpcalc.model.system import Emitter, Station, System
from pumpcalc.physics.arrays import ZERO, Indices, Real, Table, filled, stacked, where, with_row
from pumpcalc.solve.network.engine.ends import ends_at
from pumpcalc.solve.network.engine.regulators import regulators_of
from pumpcalc.solve.pipes.grade_points import gauge_head
from pumpcalc.solve.pipes.law import segment_arrays
from pumpcalc.solve.pipes.sized import size_segments


def network_of(system: System) -> Network:
    stations, sized_segments = system.stations, size_segments(system)
    station_of = list(range(len(stations)))
    from_node, to_node = [each.start for each in system.segments], [each.finish for each in system.segments]
    sides: dict[int, tuple[int, int]] = {}
    for at in dict.fromkeys(pump.at for pump in system.pumps if pump.at is not None):
        # What the station says of itself holds at the suction, unless the pump discharges straight into it.
        second, moved = len(station_of), from_node if at in from_node else to_node
        sides[at] = (at, second) if moved is from_node else (second, at)
        moved[:] = [second if node == at else node for node in moved]
        station_of.append(at)
    for pump in system.pumps:
        suction, discharge = pump.ends or sides[pump.at or 0]
        from_node.append(suction)
        to_node.append(discharge)
    outlets = [index for index, station in enumerate(stations) if station.emitter or station.kind in ("pipe", "jet")]
    free_nodes = len(station_of)
    from_node, to_node = from_node + outlets, to_node + list(range(free_nodes, free_nodes + len(outlets)))
    station_of += outlets

    is_fixed = np.arange(len(station_of)) >= free_nodes
    is_fixed[[index for index, station in enumerate(stations) if station.kind == "tank"]] = True
    energy = {node: fixed_energy_of(system, stations[station_of[node]]) for node in np.flatnonzero(is_fixed).tolist()}
    demands = {index: station.demand for index, station in enumerate(stations) if station.demand is not None}
    fixed_flow = {
        index: each.fixed_flow
        for index, each in enumerate(system.segments)
        if each.fixed_flow is not None and not each.is_closed
    }
    least, most = _bounds(system, outlets, fixed_flow)
    from_nodes, to_nodes = np.array(from_node), np.array(to_node)
    _keep_tanks_within_levels(system, from_nodes, to_nodes, least, most)
    return Network(
        system=system,
        sized_segments=sized_segments,
        arrays=segment_arrays(system, sized_segments),
        station_of=np.array(station_of),
        elevation=stacked([station.elevation for station in stations])[station_of],
        is_fixed=is_fixed,
        fixed_energy=filled(len(station_of), energy, 0.0),
        demand=filled(len(station_of), demands, 0.0),
        from_node=from_nodes,
        to_node=to_nodes,
        min_flow=filled(len(from_node), least, -np.inf),
        max_flow=filled(len(from_node), most, np.inf),
        fixed_flow=filled(len(from_node), fixed_flow, np.nan),
        outlets=_outlets(
            system, outlets, ends_at(system, sized_segments, from_nodes, to_nodes, np.array(outlets, dtype=int))
        ),
        regulators=regulators_of(system, sized_segments),
    )


def fixed_energy_of(system: System, station: Station) -> Real:
    """The hydraulic grade that a tank, a jet or a held point keeps; for an emitter, that of the open air."""
    return station.surface + (ZERO if station.pressure is None else gauge_head(system, station.pressure))


def _bounds(
    system: System, outlets: Sequence[int], fixed_flow: Mapping[int, Real]
) -> tuple[dict[int, Real], dict[int, Real]]:
    least: dict[int, Real] = dict.fromkeys(fixed_flow, 0.0)
    most = dict(fixed_flow)
    for index, segment in enumerate(system.segments):
        if segment.is_closed:
            least[index] = most[index] = 0.0
        elif segment.fittings and any(fitting.is_one_way for fitting in segment.fittings):
            least[index] = 0.0
        if segment.max_flow is not None and not segment.is_closed:
            most[index] = segment.max_flow
    for link, pump in enumerate(system.pumps, len(system.segments)):
        least[link], most[link] = 0.0, 0.0 if pump.is_off else np.inf
    for link, station in enumerate(outlets, len(system.segments) + len(system.pumps)):
        if system.stations[station].kind != "pipe":
            least[link] = 0.0
    return least, most


def _keep_tanks_within_levels(
    system: System, from_node: Indices, to_node: Indices, least: dict[int, Real], most: dict[int, Real]
) -> None:
    for node, tank in enumerate(system.stations):
        if tank.level_limits is None:
            continue
        is_empty, is_full = tank.level <= tank.level_limits[0], tank.level >= tank.level_limits[1]
        for end, no_forward, no_backward in ((from_node, is_empty, is_full), (to_node, is_full, is_empty)):
            for link in np.flatnonzero(end == node).tolist():
                most[link] = where(no_forward, ZERO, most.get(link, np.inf))
                least[link] = where(no_backward, ZERO, least.get(link, -np.inf))


def _outlets(system: System, nodes: Sequence[int], ends: Ends) -> Outlets:
    stations = [system.stations[node] for node in nodes]
    emitters = [station.emitter or Emitter(1.0, 0.0, 1.0) for station in stations]
    flow, head, exponent = (stacked([emitter[term] for emitter in emitters]) for term in range(3))
    counts = np.bincount(ends.owner, minlength=len(nodes))
    return Outlets(
        nodes=np.array(nodes, dtype=int),
        flow=flow,
        head=head,
        power=1 / exponent,
        in_pipe=np.array([system.counts_velocity_head and station.nozzle is None for station in stations], bool)[
            :, None
        ],
        is_lone_source=(np.array([station.kind == "pipe" for station in stations], bool) & (counts == 1))[:, None],
        nozzles={index: station.nozzle for index, station in enumerate(stations) if station.nozzle is not None},
        ends=ends,
    )


def with_flow(network: Network, link: int, least: Real, most: Real) -> Network:
    """The same network with other bounds on one link."""
    return replace(
        network, min_flow=with_row(network.min_flow, link, least), max_flow=with_row(network.max_flow, link, most)
    )


def with_head(network: Network, pump: int, head: Real) -> Network:
    return replace(network, set_heads={**network.set_heads, pump: head})


def net_inflow(network: Network, flow: Table) -> Table:
    """What the links bring to each node."""
    return cast(Table, incidence(network) @ flow)


def incidence(network: Network) -> Any:
    """A row a node and a column a link: 1 at the link's tip, and -1 at its tail."""
    links, shape = np.arange(len(network.from_node)), (len(network.station_of), len(network.from_node))
    signs = np.repeat([1.0, -1.0], len(links))
    return sparse.csr_array(
        (signs, (np.concatenate([network.to_node, network.from_node]), np.tile(links, 2))), shape=shape
    )


def zones(network: Network, joining: Table, stops: Table) -> Indices:
    """A label a node, shared by those that the `joining` links connect. No zone reaches through the `stops`."""
    joining = joining & ~stops[network.from_node] & ~stops[network.to_node]
    size, ends = len(network.station_of), (network.from_node[joining], network.to_node[joining])
    graph = sparse.coo_array((np.ones(len(ends[0])), ends), shape=(size, size))
    return np.asarray(connected_components(graph, directed=False)[1], dtype=np.intp)

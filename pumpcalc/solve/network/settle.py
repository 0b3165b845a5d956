"""A network's two questions: every flow with the pumps as they are, and the head that one pump needs."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from pumpcalc.errors import input_error
from pumpcalc.findings import Findings
from pumpcalc.model.network import Hydraulics, Network, OperatingPoint, State
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, ZERO, Real, Table, by_case, decided, known, where, with_row
from pumpcalc.solve.network.engine.graph import network_of, with_flow, with_head, zones
from pumpcalc.solve.network.engine.laws import HIGHEST_HEAD
from pumpcalc.solve.network.engine.newton import Solver
from pumpcalc.solve.network.failures import refuse_given_twice, refuse_unsound, sealed_zones
from pumpcalc.solve.network.least_head import governor_name, least_head
from pumpcalc.solve.network.nodes import has_fixed_head, least_pressures
from pumpcalc.solve.pump.running import added_head, running_curve


def run_freely(network: Network, solver: Solver) -> tuple[Network, Hydraulics]:
    """A constant power has no head at rest, so a pump of one that can pass nothing is taken out."""
    state = solver.solve(network)
    for index, pump in enumerate(network.system.pumps):
        link = network.pump_link(index)
        rise = state.energy[network.to_node[link]] - state.energy[network.from_node[link]]
        if (
            pump.power is not None
            and index not in network.set_heads
            and (stalls := (rise > HIGHEST_HEAD) & (state.state[link] == State.OPEN)).any()
        ):
            network = with_flow(network, link, 0.0, np.where(stalls, 0.0, network.max_flow[link]))
            state = solver.solve(network)
    return network, state


def settle_flows(system: System, findings: Findings) -> OperatingPoint:
    network, state = run_freely(network_of(system), Solver())
    refuse_unsound(network, state, findings)
    running = [index for index, pump in enumerate(system.pumps) if not pump.is_off]
    if len(running) != 1:
        return OperatingPoint("flow", network, state, total=NAN if running else ZERO)
    return OperatingPoint("flow", network, state, running[0], head_across(network, state, running[0]))


def head_across(network: Network, state: Hydraulics, pump: int) -> Real:
    """What a pump gives: at rest, that is its own head and not the greater one that holds it shut."""
    link, given = network.pump_link(pump), network.system.pumps[pump]
    rise = by_case(state.energy[network.to_node[link]] - state.energy[network.from_node[link]])
    at_rest = NAN if given.power is not None else added_head(given, running_curve(given, network.system.fluid), ZERO)
    return where(by_case(state.flow[link] > 0), rise, ZERO if given.is_off else at_rest)


def settle_head(system: System, findings: Findings) -> OperatingPoint:
    pump, network, solver = _pump_to_size(system), network_of(system), Solver()
    link, route_end = network.pump_link(pump), None
    refuse_given_twice(network, None if system.flow is None else link, findings)
    if system.flow is None:
        _require_a_need(network)
    elif not is_flow_determined(network, link):
        state = solver.solve(at_flow(network, pump, system.flow))
        refuse_unsound(network, state, findings)
        if (route_end := _only_route(network, state, link)) is None:
            rise = by_case(state.energy[network.to_node[link]] - state.energy[network.from_node[link]])
            return OperatingPoint("head", network, state, pump, rise)
        flow = by_case(state.flow[route_end])
        network = replace(
            with_flow(network, route_end, flow, flow), fixed_flow=with_row(network.fixed_flow, route_end, flow)
        )

    total, governor = least_head(network, pump, solver, route_end)
    for row in np.unique(governor[np.isinf(total)]).tolist():
        template = "No head up to {most:length} gives {name} what it needs. Check the bores, the flows and their units."
        unmet = by_case(np.isinf(total) & (governor == row))
        findings.no_answer(unmet, template, most=HIGHEST_HEAD, name=governor_name(network, row))
    total = np.where(governor < 0, np.maximum(total, 0.0), np.minimum(total, HIGHEST_HEAD))
    at_total = state = run_freely(with_head(network, pump, by_case(total)), solver)[1]
    if (total < 0).any():
        # A pump takes no head away. The spare head means something only if the flows are the same without it.
        state = solver.solve(with_head(network, pump, by_case(np.maximum(total, 0.0))))
        differs = (abs(state.flow - at_total.flow) > 1e-6 * abs(state.flow).max(axis=0)).any(axis=0)
        total, governor = np.where(differs, 0.0, total), np.where(differs, -1, governor)
        at_total = solver.solve(with_head(network, pump, by_case(total)))
    refuse_unsound(network, state, findings)
    return OperatingPoint("head", network, state, pump, by_case(total), governor, at_total, route_end)


def at_flow(network: Network, pump: int, flow: Real) -> Network:
    """With the pump passing that flow, at whatever head it takes."""
    return with_head(with_flow(network, network.pump_link(pump), flow, flow), pump, ZERO)


def _pump_to_size(system: System) -> int:
    if system.sized_pump is not None and not system.pumps[system.sized_pump].is_off:
        return system.sized_pump
    unknown = [pump.name for pump in system.pumps if not pump.gives_head and not pump.is_off]
    if not system.pumps:
        key, message = (
            "pump",
            "is missing; add pump: {at: STATION} to size one, or run pumpcalc flow, with no top-level flow",
        )
    elif system.sized_pump is not None or all(pump.is_off for pump in system.pumps):
        key, message = "pumps", "the pump to size is off; switch it on, or name another with --pump"
    elif unknown:
        key, message = (
            "pumps",
            f"{' and '.join(unknown)} have no head or curve; name one with --pump, and give the others theirs",
        )
    else:
        key, message = (
            "pumps",
            f"each has its own head or curve; name the one to size, as in --pump {system.pumps[0].name}",
        )
    raise input_error(system.origin.source, message, system.origin.lines.get(key), key)


def _require_a_need(network: Network) -> None:
    has_profile = (
        any(sized.segment.ground for sized in network.sized_segments) and network.system.min_pressure is not None
    )
    if not (
        known(network.fixed_flow).any() or known(least_pressures(network)).any() or network.demand.any() or has_profile
    ):
        message = "is missing; add the pump's flow, a flow on each branch, or a min_pressure; or run pumpcalc flow"
        raise input_error(network.system.origin.source, message, key="flow")


def _given_flows(network: Network, link: int) -> Table:
    given: Table = known(network.fixed_flow).any(axis=1)
    given[link] = True
    return given


def is_flow_determined(network: Network, link: int) -> bool:
    """Whether demands and held flows leave a pump no choice of flow."""
    zone, is_sealed = sealed_zones(network, _given_flows(network, link))
    suction, discharge = network.from_node[link], network.to_node[link]
    return bool(zone[suction] != zone[discharge] and (is_sealed[suction] or is_sealed[discharge]))


def _only_route(network: Network, state: Hydraulics, link: int) -> int | None:
    """The last segment of the one free route from the pump, if there is just one and the flow takes it."""
    is_free = ~_given_flows(network, link) & (network.min_flow < network.max_flow).any(axis=1)
    stops = has_fixed_head(network)
    zone = zones(network, is_free, stops)
    inside = (zone == zone[network.to_node[link]]) & ~stops
    forward = is_free & inside[network.from_node] & stops[network.to_node]
    backward = is_free & inside[network.to_node] & stops[network.from_node] & (network.min_flow < 0).any(axis=1)
    routes = np.flatnonzero(forward | backward).tolist()
    if len(routes) != 1 or routes[0] >= len(network.sized_segments) or inside[network.from_node[link]]:
        return None
    outward = state.flow[routes[0]] * (1 if forward.any() else -1)
    return routes[0] if decided(by_case(outward > 0)) else None


def is_to_be_sized(system: System) -> bool:
    """Whether a network asks for a head by itself."""
    unknown = any(not pump.gives_head and not pump.is_off for pump in system.pumps)
    return unknown or system.flow is not None or system.origin.document.sized_pump is not None

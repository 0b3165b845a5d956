"""The pumps of a network on their own heads, curves or powers."""

import numpy as np

from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.duty import Duty, FreeRun
from pumpcalc.model.graph import Graph
from pumpcalc.model.state import Hydraulics, Route
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, ZERO, Mask, Real, by_case, decided, where
from pumpcalc.solve.kernels.network.engine.build import at_flow, network_of, with_flow
from pumpcalc.solve.kernels.network.engine.laws import HIGHEST_HEAD
from pumpcalc.solve.kernels.network.engine.newton import Solver
from pumpcalc.solve.kernels.network.engine.tables import Law, Network, NetworkState
from pumpcalc.solve.kernels.network.hydraulics import rise_across
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pump.messages import of_the_set
from pumpcalc.solve.pump.running import Running, added_head, running_curve

_ROUNDING = 1e-9


def run_freely(network: Network, solver: Solver) -> NetworkState:
    """A constant power has no head at rest, so a pump of one that can pass nothing is taken out."""
    state = solver.solve(network)
    for index, pump in enumerate(network.system.pumps):
        link = network.pump_link(index)
        if pump.power is not None and index not in network.set_heads:
            stalls = (rise_across(network, state, index) > HIGHEST_HEAD) & (state.law[link] == Law.OPEN)
            if stalls.any():
                network = with_flow(network, link, 0.0, np.where(stalls, 0.0, network.max_flow[link]))
                state = solver.solve(network)
    return state


def running_duty(network: Network, state: NetworkState, index: int, findings: Findings) -> Duty:
    """What a pump gives as it runs. At rest, that is its own head, and not the greater one that holds it shut."""
    system, pump = network.system, network.system.pumps[index]
    flow, curve = by_case(state.flow[network.pump_link(index)]), running_curve(pump, system.fluid)
    if pump.is_off or not pump.gives_head:
        return Duty("flow", flow, ZERO, ZERO)
    at_rest = NAN if pump.power is not None else added_head(pump, curve, ZERO)
    head, twice = where(flow > 0, rise_across(network, state, index), at_rest), np.False_
    if curve and not curve.curve.head.extrapolates:
        _refuse_off_curve(curve, flow, of_the_set(pump, findings.about(pump.name)))
        twice = _crosses_twice(system, index, curve, flow, head)
    return Duty("flow", flow, head, np.maximum(head, 0.0), None, None, twice, (flow == 0) & ~(head <= 0))


def _refuse_off_curve(curve: Running, flow: Real, findings: Findings) -> None:
    low, high = curve.flows
    past = "The pump runs out past the end of its curve at {high:flow}. Throttle it, slow it, or extend the curve."
    findings.no_answer(flow > high * (1 + _ROUNDING), past, high=high)
    short = "The pump would run below its curve's least flow of {low:flow}. Extend the curve to shut-off."
    findings.no_answer((flow > 0) & (flow < low * (1 - _ROUNDING)), short, low=low)


def _crosses_twice(system: System, index: int, curve: Running, flow: Real, head: Real) -> Mask:
    """Whether a pump that runs on a hump would fall short at the start of its curve."""
    least = curve.flows[0]
    if not holds_anywhere(is_humped := (flow > 0) & (head > curve.head(least) + TOLERANCE)):
        return np.False_
    network = network_of(system)
    slowest = Solver().solve(at_flow(network, index, np.maximum(least, 1e-6 * curve.flows[1])))
    return is_humped & by_case(slowest.is_sound) & (rise_across(network, slowest, index) > curve.head(least))


def free_run(system: System, index: int, curve: Running) -> FreeRun:
    """Where `flow` would run this pump's curve."""
    state = run_freely(network := network_of(system), Solver())
    flow, (low, high) = by_case(state.flow[network.pump_link(index)]), curve.flows
    is_sound = by_case(state.is_sound) & (flow > 0) & (flow >= low)
    runs_out = is_sound & (flow > high * (1 + _ROUNDING))
    return FreeRun(where(is_sound, np.minimum(flow, high), NAN), is_sound & ~runs_out, runs_out)


def is_choked_path(graph: Graph, found: Hydraulics, route: Route) -> bool:
    """Whether all the flow takes one path to a fixed head, and only a choked valve holds it back."""
    fittings = (each.fitting for index in graph.detailed for each in graph.segments[index].fittings)
    if found.balanced or any(fitting.regulates for fitting in fittings):
        return False
    is_choked = (found.surplus > TOLERANCE).any(axis=0) & route.is_only_path & graph.has_fixed_head[route.last]
    return decided(by_case(is_choked)) and decided(by_case((route.links == route.links[:, :1]).all(axis=0)))


def with_surplus_at_end(graph: Graph, found: Hydraulics, route: Route) -> Hydraulics:
    """The same flows, with all that is throttled along the route moved to its last link."""
    *links, last = route.steps()
    energy, surplus, is_throttled = found.energy.copy(), found.surplus.copy(), found.is_throttled.copy()
    node, moved = route.first[0], 0.0
    for link in links:
        node, moved = graph.other_end(link, node), moved + surplus[link]
        energy[node] += moved
        surplus[link] = 0.0
    surplus[last] += moved
    is_throttled[last] = True
    return found._replace(energy=energy, surplus=surplus, is_throttled=is_throttled)

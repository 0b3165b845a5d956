"""One pump of a network at its duty: the head that it needs, and the network at that head or at a greater one."""

from dataclasses import replace

import numpy as np

from pumpcalc.errors import input_error
from pumpcalc.findings import Findings
from pumpcalc.model.state import Hydraulics
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import ZERO, Real, Table, by_case, decided, known, row, where, with_row
from pumpcalc.solve.grade.points import lay_out, pumped_segments
from pumpcalc.solve.kernels.network.engine.build import at_flow, network_of, with_flow, with_head
from pumpcalc.solve.kernels.network.engine.laws import HIGHEST_HEAD
from pumpcalc.solve.kernels.network.engine.newton import Solver
from pumpcalc.solve.kernels.network.engine.tables import Network, NetworkState
from pumpcalc.solve.kernels.network.failures import refuse_given_twice, refuse_unsound
from pumpcalc.solve.kernels.network.free_flow import run_freely
from pumpcalc.solve.kernels.network.hydraulics import hydraulics_of, rise_across
from pumpcalc.solve.kernels.network.least_head import Need, least_head
from pumpcalc.solve.kernels.network.route_end import (
    is_flow_determined,
    is_short,
    leads_only_to,
    route_end_of,
    shared_run_past,
)
from pumpcalc.solve.kernels.network.shared_run import SharedRun
from pumpcalc.solve.pump.choice import pump_to_size


class SizedPump:
    """`needed` is its total head in m, and `need` says what sets that.

    With a top-level flow, `route_end` is the link at whose end a surplus is throttled: that of `route_end_of`, or else
    the pump itself. Where every path has a fixed flow there is none, and the branches throttle themselves.
    """

    def __init__(self, system: System, findings: Findings) -> None:
        self.pump = pump_to_size(system)
        self.network, self.solver = network_of(_with_rated_emitters(system)), Solver()
        self.link = self.network.pump_link(self.pump)
        self.route_end: int | None = None
        self.need: Need | None = None
        self._at_flow: NetworkState | None = None
        self._lifted: list[int] = []
        self._shared: SharedRun | None = None
        refuse_given_twice(self.network, None if system.flow is None else self.link, findings)
        if system.flow is None:
            _require_sprinkler_minimum(self.network)
            _require_a_need(self.network)
        elif not is_flow_determined(self.network, self.link):
            state = self.solver.solve(at_flow(self.network, self.pump, system.flow))
            if self.network.regulators and not state.is_sound.all():
                self.network, self.solver = _without_suction_chokes(self.network, ~state.is_sound), Solver()
                state = self.solver.solve(at_flow(self.network, self.pump, system.flow))
            refuse_unsound(self.network, state, findings)
            if not self._search_at_route_end(state, findings):
                self.needed = self._pass_the_flow(state)
            return
        self.needed = self._search(findings)

    def at_head(self, head: Real) -> tuple[NetworkState, Hydraulics]:
        """The network with the pump giving this head in m."""
        if (state := self._at_flow) is None:
            state = run_freely(with_head(self.network, self.pump, head), self.solver)
            found = hydraulics_of(self.network, state)
            return state, self._shared.raised_as_needed(self.network.graph, found) if self._shared else found
        found, surplus = hydraulics_of(self.network, state), head - rise_across(self.network, state, self.pump)
        is_throttled = found.is_throttled.copy()
        is_throttled[self.link] = True
        return state, found._replace(is_throttled=is_throttled, surplus=with_row(found.surplus, self.link, surplus))

    def _search(self, findings: Findings) -> Real:
        need = least_head(self.network, self.pump, self.solver, self._lifted, self._shared)
        template = "No head up to {most:length} gives {name} what it needs. Check the bores, the flows and their units."
        findings.no_answer(by_case(np.isinf(need.head)), template, most=HIGHEST_HEAD, name=need.name)
        is_free = (need.link < 0) & (need.point < 0)
        total = np.where(is_free, np.maximum(need.head, 0.0), np.minimum(need.head, HIGHEST_HEAD))
        if (total < 0).any():
            # A pump takes no head away. The spare head means something only if the flows are the same without it.
            spared, idle = (self.at_head(by_case(head))[0].flow for head in (total, np.maximum(total, 0.0)))
            differs = (abs(idle - spared) > 1e-6 * abs(idle).max(axis=0)).any(axis=0)
            total, name = np.where(differs, 0.0, total), where(by_case(differs), None, need.name)
            need = Need(total, np.where(differs, -1, need.link), np.where(differs, -1, need.point), name)
        self.need = need
        return by_case(total)

    def _search_at_route_end(self, state: NetworkState, findings: Findings) -> bool:
        """Where the flow through some link is known, it is fixed there, so that other needs can set the head."""
        given = self.network
        if not (end := route_end_of(given, self.link, state)):
            return False
        has_short_branch = is_short(given, state).any()
        self._shared = shared_run_past(given, self.link, state, end.segment) if has_short_branch else None
        self._fix(*end)
        self.needed = self._search(findings)
        if not has_short_branch:
            return True
        # A branch that no head can fill would leave the pump with less than its flow.
        passed = by_case(self.at_head(self.needed)[0].flow[self.link])
        if decided(passed > by_case(state.flow[self.link]) * (1 - 1e-4)):
            return True
        self.network, self.need, self.solver, self._shared = given, None, Solver(), None
        return False

    def _pass_the_flow(self, state: NetworkState) -> Real:
        """With several paths, the head is just that at which the pump passes its flow."""
        graph, rise = self.network.graph, rise_across(self.network, state, self.pump)
        self.route_end, self._at_flow = self.link, state
        if not graph.has_fixed_head[graph.pump_nodes(self.pump)[1]]:
            return rise
        # A pump that discharges straight into a vessel must keep its own flange from boiling.
        points = lay_out(graph, self.at_head(rise)[1], ())
        return rise + np.fmax(-row(points.spare_head, points.flanges(self.pump)[1]), ZERO)

    def _fix(self, link: int, flow: Real) -> None:
        """A valve that chokes or sustains on the way cannot set that flow too. Its inlet has a minimum instead."""
        fixed_flow = with_row(self.network.fixed_flow, link, flow)
        self.network, self.route_end = replace(with_flow(self.network, link, flow, flow), fixed_flow=fixed_flow), link
        if valves := self.network.regulators:
            is_lifted = ~valves.reduces & [[leads_only_to(self.network, each, link)] for each in valves.links]
            self._lifted = valves.links[is_lifted[:, 0]].tolist()
            self.network, self.solver = _without_limits(self.network, is_lifted), Solver()


def _without_limits(network: Network, valves: Table) -> Network:
    """The same network, in which these of its regulators hold no pressure."""
    assert network.regulators is not None
    level = np.where(valves, -np.inf, network.regulators.level)
    return replace(network, regulators=network.regulators._replace(level=level))


def _without_suction_chokes(network: Network, cases: Table) -> Network:
    """No head gets a flow through a valve that chokes ahead of the pump. It is given that flow anyway, and warns."""
    valves = network.regulators
    assert valves is not None
    is_ahead = ~pumped_segments(network.graph)[valves.links, None] & (valves.per_loss != 0)
    return _without_limits(network, is_ahead & cases)


def _with_rated_emitters(system: System) -> System:
    """An emitter with no `min_pressure` or `min_flow` of its own needs the pressure at which it is rated."""
    stations = list(system.stations)
    for index, station in enumerate(stations):
        emitter = station.emitter
        if emitter and emitter.is_rated and emitter.min_flow is None and station.min_pressure is None:
            rated = system.absolute_pressure(emitter.head)
            least = rated if system.min_pressure is None else np.maximum(rated, system.min_pressure)
            stations[index] = station._replace(min_pressure=least)
    return replace(system, stations=tuple(stations))


def _require_sprinkler_minimum(network: Network) -> None:
    """A K-factor gives some flow at any pressure. It is enough that the most remote one says how much it must."""
    system = network.system
    sprinklers = [node for node, each in enumerate(system.stations) if each.emitter and not each.emitter.is_rated]
    if sprinklers and not known(network.graph.min_pressure[sprinklers]).any():
        key = f"stations.{system.stations[sprinklers[-1]].name}.emitter"
        message = (
            "a K-factor alone does not say what the pump must give; add the emitter's min_flow, as in "
            "min_flow: 20 gpm, or its station's min_pressure, as in min_pressure: 7 psig"
        )
        raise input_error(system.origin.source, message, system.origin.lines.get(key), key)


def _require_a_need(network: Network) -> None:
    system = network.system
    has_profile = any(each.ground for each in system.segments) and system.min_pressure is not None
    has_flows = known(network.fixed_flow).any() or network.demand.any()
    if not (has_flows or has_profile or known(network.graph.min_pressure).any()):
        message = "is missing; add the pump's flow, a flow on each branch, or a min_pressure; or run pumpcalc flow"
        raise input_error(system.origin.source, message, key="flow")

"""Unlike pumps that work together, in parallel or in series, as one curve."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pumpcalc.model.charts import Combined, Curve
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import Real, known
from pumpcalc.solve import kernel_for
from pumpcalc.solve.pipes.law import HEAD_SLACK, segment_flows
from pumpcalc.solve.pump.running import Running, running_curve

_POINTS = 121
_MOST_VALUES = 100_000  # points times segments


class _Branch(NamedTuple):
    """The links that carry just one pump's flow, and the two nodes at which they meet others."""

    ends: tuple[int, int]
    links: frozenset[int]


def combined_curve(state: SolvedState, pump: int) -> Combined | None:
    """Of this pump and those that it works with. None if it works alone, or if one of them has no curve."""
    graph, at_node = state.graph, defaultdict(list)
    for link in np.flatnonzero(~graph.is_closed).tolist():
        for node in (graph.from_node[link], graph.to_node[link]):
            at_node[int(node)].append(link)
    running = [index for index, each in enumerate(state.pumps) if not each.pump.is_off]
    branches = {index: _branch_of(state, at_node, index) for index in running}
    partners = [index for index in running if pump in branches and branches[index].ends == branches[pump].ends]
    found = {index: running_curve(state.pumps[index].pump, state.system.fluid) for index in partners}
    curves = {index: curve for index, curve in found.items() if curve and known(curve.flow_scale)}
    if len(curves) < max(len(partners), 2):
        return None
    distinct = len({branches[index].links for index in partners})
    if distinct == 1:
        return _in_series(state, curves)
    own = [link for index in partners for link in branches[index].links if link < len(graph.segments)]
    if distinct < len(partners) or (state.grade.throttle[own] > HEAD_SLACK).any():
        return None  # some are in series too, or a valve holds one of them off its curve
    return _in_parallel(state, curves, branches)


def _branch_of(state: SolvedState, at_node: dict[int, list[int]], pump: int) -> _Branch:
    graph, ends = state.graph, []
    links = {graph.pump_link(pump)}
    for node in graph.pump_nodes(pump):
        while len(at_node[node]) == 2 and not graph.has_fixed_head[node] and not state.hydraulics.outflow[node, 0]:
            if (link := next((each for each in at_node[node] if each not in links), None)) is None:
                break
            links.add(link)
            node = graph.other_end(link, node)
        ends.append(node)
    return _Branch((ends[0], ends[1]), frozenset(links))


def _in_series(state: SolvedState, curves: dict[int, Running]) -> Combined | None:
    """Their heads add up. The system needs what the first must give, and what the others do."""
    low, high = max(each.flows[0] for each in curves.values()), min(each.flows[1] for each in curves.values())
    if low >= high:
        return None
    flows, (first, *others) = np.linspace(low, high, _POINTS), curves
    alone = {_name_of(curve): _whole(curve) for curve in curves.values()}
    point = state.pumps[first].duty.flow, sum(state.pumps[index].duty.total for index in curves)
    sampled = _sampled(state, low, high, point[0])
    needed = kernel_for(state.system).system_curve(state, first, sampled).outlet_head
    return Combined(
        is_parallel=False,
        pumps=alone,
        together=Curve(flows, sum(curve.head(flows) for curve in curves.values())),
        system=_through(point, Curve(sampled, needed + sum(curves[index].head(sampled) for index in others))),
        operating_point=point,
    )


def _in_parallel(state: SolvedState, curves: dict[int, Running], branches: dict[int, _Branch]) -> Combined | None:
    """Each pump's own pipework is taken off its curve. Then their flows add up, at one head across them all."""
    net = {}
    for index, curve in curves.items():
        flows, heads = _whole(curve)
        net[_name_of(curve)] = Curve(flows, heads - _loss_in(state, branches[index], flows))
    # Above the top of a curve that starts at no flow, that pump's check valve shuts. Above any other, nothing is known.
    tops = [each.head.max() for each in net.values()]
    highest = min([max(tops), *(each.head.max() for each in net.values() if each.flow[0] > 0)])
    if (lowest := max(each.head[-1] for each in net.values())) >= highest:
        return None
    heads = np.union1d(np.linspace(lowest, highest, _POINTS), np.clip(tops, lowest, highest))
    together = Curve(sum(_flow_at(each, heads) for each in net.values()), heads)
    first, flow = next(iter(curves)), sum(state.pumps[index].duty.flow for index in curves)
    sampled = _sampled(state, 0.0, max(together.flow.max(), flow), flow)
    needed = _needed_of_one(state, list(curves), flow, sampled) - _loss_in(state, branches[first], sampled)
    before, after = (state.hydraulics.energy[node, 0] for node in branches[first].ends)
    point = flow, after - before
    return Combined(True, net, together, _through(point, Curve(sampled, needed)), point)


def _needed_of_one(state: SolvedState, group: list[int], duty_flow: float, flows: Real) -> Real:
    """The system curve of the group's first pump, if it did the work of them all."""
    first, *others = group
    pumps = tuple(replace(each, is_off=each.is_off or index in others) for index, each in enumerate(state.system.pumps))
    states = list(state.pumps)
    states[first] = states[first]._replace(duty=states[first].duty._replace(flow=duty_flow))
    graph = replace(state.graph, system=replace(state.system, pumps=pumps))
    alone = replace(state, graph=graph, pumps=states, route_end=None)
    return kernel_for(state.system).system_curve(alone, first, flows).outlet_head


def _whole(curve: Running) -> Curve:
    flows = np.linspace(*curve.flows, _POINTS)
    return Curve(flows, curve.head(flows))


def _name_of(curve: Running) -> str:
    return curve.pump.name + (f" ({curve.pump.count} together)" if curve.pump.count > 1 else "")


def _sampled(state: SolvedState, low: float, high: float, running: float) -> Real:
    """One flow is just below the `running` one, where a valve that limits the flow is still open."""
    count = max(min(_POINTS, _MOST_VALUES // len(state.system.segments)), 7)
    return np.union1d(np.linspace(low, high, count), [running * (1 - 1e-6)])


def _through(point: tuple[float, float], system: Curve) -> Curve:
    """Where such a valve throttles, the system's curve rises straight up to the operating point."""
    place = np.searchsorted(system.flow, point[0])
    if known(system.head[place:]).all():
        return system
    return Curve(*(np.insert(column, place, value) for column, value in zip(system, point, strict=True)))


def _loss_in(state: SolvedState, branch: _Branch, flows: Real) -> Real:
    segments = [link for link in branch.links if link < len(state.graph.segments)]
    way = np.where(state.flows.flow < 0, -1.0, 1.0)
    return segment_flows(state.graph.arrays, way * flows).loss[segments].sum(axis=0)


def _flow_at(curve: Curve, heads: Real) -> Real:
    """On the part of a curve that falls from its top; no flow above that."""
    top = int(curve.head.argmax())
    falling = np.minimum.accumulate(curve.head[top:])
    return np.interp(heads, falling[::-1], curve.flow[top:][::-1], right=0.0)

"""What plots and the report need of a network beyond its result, for a single case."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from pumpcalc.errors import NoAnswerError, input_error, quote
from pumpcalc.model.charts import Curves, InnerTerms, Jump, Loop, Profile
from pumpcalc.model.network import Network, NetworkSolution
from pumpcalc.model.pipework import ON_PROFILE
from pumpcalc.model.system import Station
from pumpcalc.physics.arrays import NAN, known
from pumpcalc.solve.network.engine.graph import network_of, with_head
from pumpcalc.solve.network.engine.newton import Solver
from pumpcalc.solve.network.inside import look_inside
from pumpcalc.solve.network.least_head import least_head
from pumpcalc.solve.network.nodes import every_end, flows_in, gauge_heads, has_fixed_head, pipes_at_nodes
from pumpcalc.solve.network.pumps import Sources, flanges_at
from pumpcalc.solve.network.settle import at_flow, is_flow_determined
from pumpcalc.solve.pipes.grade_points import boiling_pressure, gauge_head
from pumpcalc.solve.pipes.ground import drawn_on_ground, rating_grade
from pumpcalc.solve.pipes.law import USUAL_VELOCITY, friction_terms
from pumpcalc.solve.pump.charts import POINTS, beside_pump, reach_of
from pumpcalc.solve.pump.performance import npsh_available
from pumpcalc.solve.pump.running import curve_terms, running_curve

_MOST_VALUES = 100_000  # points times segments
Passage: TypeAlias = tuple[int, bool]  # a link, and whether it is passed from its tail to its tip


def _walked(network: Network, first: int, links: Iterable[int]) -> Iterator[Passage]:
    for link in links:
        yield link, (is_forward := network.from_node[link] == first)
        first = int(network.to_node[link] if is_forward else network.from_node[link])


def _through(solution: NetworkSolution, names: Sequence[str]) -> list[Passage]:
    """The shortest way through these stations in turn, along the flow where there is a choice."""
    import networkx

    network, system = solution.settled.network, solution.system
    graph, flow = networkx.DiGraph(), solution.settled.state.flow[:, 0]
    for link in sorted(range(network.first_outlet), key=lambda link: abs(flow[link])):
        ends = int(network.from_node[link]), int(network.to_node[link])
        length = 1 + float(network.sized_segments[link].segment.length) if link < len(network.sized_segments) else 1.0
        for start, end, sign in ((*ends, 1), (*ends[::-1], -1)):
            graph.add_edge(start, end, link=link, weight=length * (1 if sign * flow[link] > 0 else 1e3))
    places = {station.name: index for index, station in enumerate(system.stations)}
    links = []
    graph.add_nodes_from(places.values())
    for one, other in pairwise(names):
        if not networkx.has_path(graph, places[one], places[other]):
            raise input_error("--route", f"no segments join {quote(one)} to {quote(other)}; name others")
        path = networkx.shortest_path(graph, places[one], places[other], weight="weight")
        links += [graph.edges[pair]["link"] for pair in pairwise(path)]
    return list(_walked(network, places[names[0]], links))


@np.errstate(all="ignore")
def profile(solution: NetworkSolution, through: Sequence[str] = ()) -> Profile:
    """Along the route that sets the head, or through the named stations."""
    network, state, system = solution.settled.network, solution.settled.state, solution.system
    links = [link for link in solution.route.links[:, 0].tolist() if link >= 0]
    steps = _through(solution, through) if through else list(_walked(network, int(solution.route.first[0]), links))
    if not steps:
        raise NoAnswerError("Nothing flows along any route. Name one to draw, as in --route A,B.")
    energy = np.where(state.isolated, np.nan, state.energy)[:, 0]
    rows: list[tuple[float, float, float, float]] = []
    stations: list[tuple[float, Station]] = []
    jumps, distance, placed, crests = [], 0.0, [], []

    def reach(node: int) -> None:
        station = system.stations[int(network.station_of[node])]
        rows.append((distance, station.elevation, energy[node], energy[node] - solution.nodes.kinetic_head[node, 0]))
        if not stations or stations[-1][1] is not station:
            stations.append((distance, station))

    for link, is_forward in steps:
        start, end = (int(each[link]) for each in (network.from_node, network.to_node)[:: 1 if is_forward else -1])
        reach(start)
        if link >= len(network.sized_segments):
            rise = energy[network.to_node[link]] - energy[network.from_node[link]]
            jumps.append(Jump(distance, (energy[start] + energy[end]) / 2, rise, f"Pump {network.link_name(link)}"))
        else:
            inside, length = (
                look_inside(network, state, solution.flows, link),
                network.sized_segments[link].segment.length,
            )
            pipe = []
            for grade_point, head in zip(inside.grade_points, inside.heads, strict=True):
                if grade_point.role == "crest":
                    crests.append(
                        (
                            head,
                            grade_point._replace(
                                distance=distance
                                + (grade_point.distance if is_forward else length - grade_point.distance)
                            ),
                        )
                    )
                elif grade_point.role not in ON_PROFILE:
                    pipe.append(
                        (
                            grade_point.distance,
                            grade_point.elevation,
                            grade_point.elevation + head + grade_point.kinetic_head,
                            grade_point.elevation + head,
                        )
                    )
            for along, *levels in drawn_on_ground(system, inside.grade_points, np.array(pipe))[
                :: 1 if is_forward else -1
            ]:
                rows.append((distance + (along if is_forward else length - along), *levels))
            placed.append((system.segments[link], distance))
            distance += length
        reach(end)
    along, elevation, energy_grade, hydraulic_grade = np.array(rows).T
    boiling = elevation + gauge_head(system, boiling_pressure(system))
    places = np.array([place for place, _ in stations])
    crest = min(crests, key=lambda each: each[0], default=(0.0, None))[1]
    grades = boiling, rating_grade(system, placed, along, elevation)
    return Profile(
        along, elevation, energy_grade, hydraulic_grade, [each for _, each in stations], places, jumps, *grades, crest
    )


@np.errstate(all="ignore")
def curves(solution: NetworkSolution, pump: int) -> Curves:
    """The system as one pump sees it, with the others running. Flows that leave it no choice all scale with its own."""
    system, state, network = solution.system, solution.pumps[pump], network_of(solution.system)
    link, solver = network.pump_link(pump), Solver()
    reach = reach_of(system, state, USUAL_VELOCITY * network.arrays.area.min())
    count = max(min(POINTS // 2, _MOST_VALUES // len(network.sized_segments)), 7)
    flows = np.union1d(np.linspace(reach / 200, reach, count), [state.duty.flow or reach])
    if is_flow_determined(network, link) and state.duty.flow:
        share = flows / state.duty.flow
        network = replace(
            network,
            demand=network.demand * share,
            fixed_flow=network.fixed_flow * share,
            max_flow=network.max_flow * share,
        )
        heads, governor = least_head(network, pump, solver, None)
        found = solver.solve(with_head(network, pump, heads))
        heads = np.where(governor < 0, np.nan, heads)
    else:
        found = solver.solve(at_flow(network, pump, flows))
        heads = found.energy[network.to_node[link]] - found.energy[network.from_node[link]]
    heads = np.where(found.converged & ~found.unmet.any(axis=0), heads, np.nan)
    pipes = pipes_at_nodes(network, found, flows_in(network, found), every_end(network))
    flanges = flanges_at(network, pump, gauge_heads(network, found, pipes), pipes, Sources(NAN, NAN))
    return beside_pump(
        system,
        state,
        flows,
        heads,
        heads,
        np.where(known(heads), npsh_available(system, system.pumps[pump], flanges), np.nan),
    )


@np.errstate(all="ignore")
def inner_terms(solution: NetworkSolution, segments: Iterable[int]) -> InnerTerms:
    system = solution.system
    pumps = [curve_terms(running_curve(each.pump, system.fluid), each.duty.flow) for each in solution.pumps]
    return InnerTerms(friction_terms(system, {index: solution.flows.of(index) for index in segments}), pumps)


def loops(solution: NetworkSolution, most: int) -> list[Loop]:
    """Independent loops, with every held head joined to one datum. Each loss is the law's, and not a difference."""
    import networkx

    network, state, result = solution.settled.network, solution.settled.state, solution.result
    graph = networkx.Graph()

    def join(start: Any, end: int, name: str, loss: float) -> None:
        # A vertex in the middle keeps two links between the same nodes apart.
        middle = (name, len(graph))
        graph.add_edges_from([(start, middle), (middle, end)])
        graph.nodes[middle].update(name=name, loss=loss, start=start)

    for link, segment in enumerate(result.segments):
        if segment.status != "closed":
            loss = segment.friction_loss_m + segment.fitting_loss_m + segment.equipment_loss_m + segment.throttle_head_m
            join(
                int(network.from_node[link]),
                int(network.to_node[link]),
                segment.name,
                np.sign(segment.flow_m3_s) * loss,
            )
    for link, pump in enumerate(result.pumps, len(network.sized_segments)):
        if pump.flow_m3_s > 0:
            head = max(pump.head_m, 0.0) if solution.settled.at_total else pump.head_m
            join(int(network.from_node[link]), int(network.to_node[link]), f"pump {pump.name}", -head)
    for node in np.flatnonzero(has_fixed_head(network)[: len(solution.system.stations)]).tolist():
        join("datum", node, f"head at {network.node_name(node)}", -state.energy[node, 0])
    found = []
    for cycle in networkx.cycle_basis(graph)[:most]:
        sides = ((graph.nodes[vertex], before) for before, vertex in pairwise([cycle[-1], *cycle]))
        found.append(
            Loop(
                [
                    (each["name"], each["loss"] * (1 if each["start"] == before else -1))
                    for each, before in sides
                    if each
                ]
            )
        )
    return found

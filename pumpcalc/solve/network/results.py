"""A network's segments and points, as a result lists them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.network import AtNodes, Hydraulics, Network, OperatingPoint, State
from pumpcalc.model.pipework import Place, SegmentFlow, SizedSegment
from pumpcalc.model.results import FittingResult, NetworkPoint, NetworkSegment
from pumpcalc.physics.arrays import NAN, ZERO, Real, Table, by_case, chosen_words, known, listed_rows, stacked, where
from pumpcalc.physics.friction import regime
from pumpcalc.solve.network.checks import is_short
from pumpcalc.solve.network.inside import SegmentGrade, crests_of, look_inside
from pumpcalc.solve.network.least_head import governor_name
from pumpcalc.solve.network.nodes import node_names, surfaces
from pumpcalc.solve.pipes.results import fitting_results, point_along


def governed_by(settled: OperatingPoint, insides: Mapping[int, SegmentGrade]) -> Any:
    """What sets the head. Where a segment does so by its profile, it is the point that is at its floor."""
    if settled.governor is None:
        return None
    rows, which = np.unique(settled.governor, return_inverse=True)
    names = chosen_words([None if at < 0 else governor_name(settled.network, at) for at in rows.tolist()], which)
    for index, inside in insides.items():
        for grade_point, head in crests_of(inside):
            governs = (settled.governor == index) & (head < cast(Real, grade_point.min_head) + 1e-5)
            names = np.where(governs, np.array(grade_point.name, dtype=object), names)
    return by_case(names)


def segment_results(
    network: Network, state: Hydraulics, flows: SegmentFlow, taken: Table
) -> tuple[NetworkSegment, ...]:
    stations, count = network.system.stations, len(network.sized_segments)
    has_fixed_flow = ((known(network.fixed_flow) & ~is_short(network, state)) | (state.state == State.FIXED_FLOW))[
        :count
    ]
    status = chosen_words(
        ["open", "held", "closed"], np.where(state.state[:count] == State.SHUT, 2, has_fixed_flow * 1)
    )
    columns = (
        flows.flow,
        flows.velocity,
        flows.reynolds,
        regime(flows.reynolds),
        np.where(flows.flow == 0, np.nan, flows.friction_factor),
        flows.friction_loss,
        flows.fitting_loss,
        flows.equipment_loss,
    )
    flow, *result = (listed_rows(column, count) for column in columns)
    fittings = [
        _fittings(sized, flows, index) if sized.fittings else () for index, sized in enumerate(network.sized_segments)
    ]
    own = [
        (each.name, stations[each.start].name, stations[each.finish].name, each.length, each.diameter, each.roughness)
        for each in network.system.segments
    ]
    names, starts, ends, *sizes = zip(*own, strict=True) if own else [()] * 6
    last = fittings, listed_rows(status, count), listed_rows(taken, count)
    return tuple(map(NetworkSegment, names, starts, ends, flow, *sizes, *result, *last))


def _fittings(sized: SizedSegment, flows: SegmentFlow, index: int) -> tuple[FittingResult, ...]:
    flow = flows.of(index)
    return tuple(
        replace(each, loss_m=where(flow.flow == 0, ZERO, each.loss_m)) for each in fitting_results(sized, flow)
    )


def node_points(
    network: Network, state: Hydraulics, pipes: AtNodes, gauge: Table, leaving: Table
) -> list[tuple[str, NetworkPoint]]:
    """In the order of the file, each with its station's name."""
    system, level, names = network.system, surfaces(network), node_names(network)
    pressure, energy = gauge * system.specific_weight, np.where(state.isolated, np.nan, state.energy + pipes.ahead)
    segment = chosen_words([*(each.name for each in system.segments), None], pipes.segment)
    columns = segment, NAN, level, pressure, pressure + system.atmosphere, gauge, level + gauge, energy, leaving
    points = list(map(NetworkPoint, names, *(listed_rows(column, len(names)) for column in columns)))
    stations = network.station_of.tolist()
    order = sorted(
        range(len(names) - len(network.outlets.nodes)), key=lambda n: (stations[n], not names[n].endswith(".suction"))
    )
    return [(system.stations[stations[node]].name, points[node]) for node in order]


def extreme_point(points: Sequence[NetworkPoint], sign: int) -> tuple[Any, Real]:
    """The lowest (1) or highest (-1) known pressure. Of those that differ only by rounding, it is the first by name."""
    ordered = sorted(points, key=lambda point: point.name if isinstance(point.name, str) else "")
    pressures = sign * stacked([point.pressure_gauge_pa for point in ordered])
    index = (pressures <= np.fmin.reduce(pressures, axis=0) + 1e-3).argmax(axis=0)
    names = chosen_words([point.name for point in ordered], index)
    return by_case(names), by_case(sign * pressures[index, np.arange(len(index))])


def asked_points(
    settled: OperatingPoint,
    flows: SegmentFlow,
    points: Sequence[tuple[str, NetworkPoint]],
    at: Sequence[Place],
    findings: Findings,
) -> tuple[NetworkPoint, ...]:
    asked = []
    for place in at:
        if place.segment is None:
            asked += [point for owner, point in points if owner and place.name in (owner, point.name)]
        else:
            inside = look_inside(settled.network, settled.state, flows, place.segment)
            point = point_along(settled.network.system, inside.grade_points, inside.heads, place, findings)
            asked.append(NetworkPoint(**vars(point), outflow_m3_s=ZERO))
    return tuple(asked)

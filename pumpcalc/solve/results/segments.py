"""The segments, their fittings and the route, as a result lists them."""

from typing import Any

import numpy as np

from pumpcalc.model.fittings import Drop
from pumpcalc.model.listing import Listing
from pumpcalc.model.pipework import SegmentFlow, SizedFitting
from pumpcalc.model.results import FittingResult, SegmentResult
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import (
    NAN,
    ZERO,
    Real,
    by_case,
    chosen_words,
    known,
    listed_rows,
    narrowed,
    row,
    where,
)
from pumpcalc.physics.friction import regime
from pumpcalc.solve.pipes.law import falls_short, loss_coefficient, loss_in, segment_flows
from pumpcalc.solve.pipes.shear import wall_shear


def segment_results(state: SolvedState) -> Listing[SegmentResult]:
    system, flows, count = state.system, state.flows, len(state.graph.segments)
    stations, segments = system.stations, system.segments
    columns = [
        [each.name for each in segments],
        [stations[each.start].name for each in segments],
        [stations[each.finish].name for each in segments],
        flows.flow,
        state.graph.arrays.length,
        state.graph.arrays.diameter,
        [each.roughness for each in segments],
        flows.velocity,
        flows.reynolds,
        regime(flows.reynolds),
        np.where(flows.flow != 0, flows.friction_factor, np.nan),
        flows.friction_loss,
        flows.fitting_loss,
        flows.equipment_loss,
        [_fittings(state, index) if each.fittings else () for index, each in enumerate(segments)],
        _statuses(state),
        state.grade.throttle[:count],
        [rating and rating.pressure for rating in map(system.rating_of, segments)],
        *wall_shear(system.fluid, flows),
    ]
    return Listing(SegmentResult, columns)


def _statuses(state: SolvedState) -> list[Any]:
    found, count = state.hydraulics, len(state.graph.segments)
    statuses = listed_rows(chosen_words(["open", "closed"], narrowed(found.is_shut[:count]) * 1), count)
    for index in found.balanced:
        fixed_flow = state.system.segments[index].fixed_flow
        is_short = fixed_flow is not None and falls_short(row(found.flows.flow, index), fixed_flow)
        is_held = row(found.is_throttled, index) & np.logical_not(is_short)
        statuses[index] = chosen_words(["open", "held", "closed"], where(row(found.is_shut, index), 2, is_held * 1))
    return statuses


def _fittings(state: SolvedState, index: int) -> tuple[FittingResult, ...]:
    flow = state.flows.of(index)
    return tuple(
        FittingResult(each.fitting.name, each.fitting.count, _k(each, flow), loss_in(each, flow))
        for each in state.graph.segments[index].fittings
    )


def _k(sized: SizedFitting, flow: SegmentFlow) -> Real:
    if isinstance(sized.fitting.rule, Drop):
        return NAN
    moves = abs(flow.flow) > 0
    state = where(moves, flow.reynolds, NAN), flow.alpha, flow.friction_factor
    k = loss_coefficient(sized.resistance, *state)
    if sized.backward:
        k = where(flow.flow < 0, loss_coefficient(sized.backward, *state), k)
    return where(moves | (sized.resistance.bores == 0), k, NAN)


def route_names(state: SolvedState) -> Any:
    """The names of its segments for each case; None where the head's terms do not add up along it."""
    graph, links = state.graph, state.route.links
    names = np.full(links.shape[1], None, dtype=object)
    routes: dict[bytes, tuple[str, ...]] = {}
    for case in np.flatnonzero(np.broadcast_to(known(state.terms.static), len(names)) if len(names) > 1 else [True]):
        if (key := links[:, case].tobytes()) not in routes:
            segments = (link for link in links[:, case].tolist() if 0 <= link < len(graph.segments))
            routes[key] = tuple(map(graph.link_name, segments))
        names[case] = routes[key]
    return by_case(names) if known(state.terms.static).any() else None


def restart_pressure(state: SolvedState) -> Real:
    """Σ 4τyL/D along the route, in Pa."""
    if state.system.fluid.flow_curve is None:
        return NAN
    # A route that goes round a loop and on may pass a pipe twice.
    links = np.sort(state.route.links, axis=0)
    links[1:][links[1:] == links[:-1]] = -1
    route = state.route._replace(links=links)
    held = route.sum_of(segment_flows(state.graph.arrays, ZERO).friction_loss)
    # Where nothing flows in a network, no route is traced.
    has_route = known(state.terms.static) | (route.sum_of(abs(state.flows.flow)) > 0)
    return where(has_route, held * state.system.specific_weight, NAN)

"""What still flows while every pump is stopped: from a tank or a main, or as an inflow."""

from dataclasses import replace
from functools import reduce

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import Station
from pumpcalc.physics.arrays import Mask, Table, by_case, decided, known, row, where
from pumpcalc.physics.roots import RootFinder
from pumpcalc.solve.kernels import Kernel
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.solve.restart.ways import Ways, energies_needed, energies_supplied, outlet_grades, vessel_grades
from pumpcalc.solve.starts import with_stopped


def stopped_energies(state: SolvedState, ways: Ways, kernel: Kernel, find: RootFinder) -> Table:
    """The energy (m) at each node through which liquid then flows, and NaN at any other."""
    graph, system, count = state.graph, state.system, len(state.graph.segments)
    nowhere = np.full((len(graph.station_of), 1), np.nan)
    if not system.form.flows_while_stopped:
        return nowhere
    is_pipe = ways.is_open.copy()
    is_pipe[count : len(graph.from_node)] = False
    pipes = ways.unlimited()._replace(held=np.where(is_pipe[:, None], ways.held, np.nan))
    fed = energies_supplied(state, pipes, np.False_)
    reaches_outlet = fed[pipes.start] - pipes.held > outlet_grades(state, graph.elevation)[pipes.finish] + HEAD_SLACK
    flows = reduce(np.logical_or, map(_flows_by_itself, system.stations), by_case(reaches_outlet.any(axis=0)))
    if not decided(flows):
        return nowhere

    drains = known(energies_needed(pipes, vessel_grades(state, to_fill=True), graph.has_fixed_head[:, None], np.False_))
    stations = (_unpumped(each, row(known(fed), i), row(drains, i)) for i, each in enumerate(system.stations))
    without = with_stopped(replace(system, stations=tuple(stations)), system.pumps)
    stopped = kernel.solve(without, "flow", trial := Findings(), find)
    is_flowing = stopped.flows.flow != 0
    is_passed = np.broadcast_to(graph.is_main[:, None], (len(fed), is_flowing.shape[1])).copy()
    for ends in (graph.from_node, graph.to_node):
        np.logical_or.at(is_passed, ends[:count], is_flowing)
    # Should that have no answer, the running energies are the cautious stand-in.
    return np.where(trial.fails, state.hydraulics.energy, np.where(is_passed, stopped.hydraulics.energy, np.nan))


def _flows_by_itself(station: Station) -> Mask:
    """An inflow does, and so does a demand at a main's own station."""
    return station.demand is not None and (station.kind == "main" or station.demand < 0)


def _unpumped(station: Station, is_fed: Mask, drains: Mask) -> Station:
    """With no demand that only a pump can feed, and no inflow that only a pump can take away."""
    if station.demand is None:
        return station
    return station._replace(demand=station.demand * where(station.demand > 0, is_fed, drains))

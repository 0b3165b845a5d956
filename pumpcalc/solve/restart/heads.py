"""What each pump must give to move a liquid that has a yield stress, from rest.

A pump must start every pipe that flows in the answer. One that passes nothing need only start its easiest way out.
Air gathers at a high point while the line stands, so no siphon is counted on.
"""

from dataclasses import replace

import numpy as np

from pumpcalc.findings import Findings, holds_anywhere
from pumpcalc.model.duty import PumpState
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import (
    NAN,
    Mask,
    Real,
    Table,
    by_case,
    decided,
    first_known,
    known,
    row,
    stacked,
    where,
    with_row,
)
from pumpcalc.physics.roots import RootFinder
from pumpcalc.solve.grade.siphons import vessel_vacuum
from pumpcalc.solve.kernels import Kernel
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.solve.pump.messages import about_pump
from pumpcalc.solve.restart.stopped import stopped_energies
from pumpcalc.solve.restart.ways import Ways, energies_needed, energies_supplied, outlet_grades, ways_of
from pumpcalc.warning_codes import Code

_BARRED = (
    "No pump can restart the flow through a reducing valve, since that is set too low for the lift and the yield "
    "stress beyond it."
)


def with_restarts(state: SolvedState, kernel: Kernel, find: RootFinder, findings: Findings) -> list[PumpState]:
    """The state's pumps. Each that is at work gains the head and the discharge pressure that start the liquid."""
    pumps, curve = list(state.pumps), state.system.fluid.flow_curve
    # An end whose pressure was found has that pressure only while the liquid flows.
    if curve is None or state.unknown_end is not None:
        return pumps
    at_work, yields = [index for index, each in enumerate(pumps) if _is_at_work(each)], curve.yield_stress > 0
    if not (at_work and holds_anywhere(yields)):
        return pumps
    decided(by_case(state.graph.delivers.any(axis=0)))  # whether it is a closed loop
    stopped = stopped_energies(state, ways := ways_of(state), kernel, find)
    floors = np.fmax(_filled_levels(state), stopped)
    for index in at_work:
        each = pumps[index]
        suction, discharge, is_barred = _at_flanges(state, ways, index, floors, stopped)
        about_pump(state.system, each.pump, findings).warn(Code.NO_RESTART, yields & is_barred, _BARRED)
        discharge = where(yields, discharge, NAN)
        flange = row(state.graph.elevation, state.graph.pump_nodes(index)[1])
        performance = replace(
            each.performance,
            restart_head_m=discharge - suction,
            restart_discharge_pressure_gauge_pa=(discharge - flange) * state.system.specific_weight,
        )
        pumps[index] = each._replace(performance=performance)
    return pumps


def _is_at_work(state: PumpState) -> bool:
    """In `flow`, one that has neither a head nor a curve is idle."""
    return not state.pump.is_off and (state.duty.question != "flow" or state.pump.gives_head)


def _at_flanges(state: SolvedState, ways: Ways, pump: int, floors: Table, stopped: Table) -> tuple[Real, Real, Mask]:
    """The energy (m) left at the suction, that needed at the discharge, and whether a reducing valve bars a path.

    The pump's liquid enters a node only at its energy in `floors`, or above.
    """
    graph, (suction, discharge) = state.graph, state.graph.pump_nodes(pump)
    runs = row(state.hydraulics.pump_flows, pump) > 0
    is_taken = np.where(np.reshape(runs, (1, -1)), ways.flow > 0, ways.is_open[:, None])
    held = with_row(np.where(is_taken, ways.held, np.nan), graph.pump_link(pump), NAN)
    ways = ways._replace(held=held)
    supplied = energies_supplied(state, ways, runs, stopped)
    if known(stopped).any():
        # A pipe that runs back to its tank while the pump is stopped must still be turned round.
        supplied = np.where(runs, np.fmin(supplied, energies_supplied(state, ways, runs)), supplied)
    left = first_known(row(supplied, suction), where(runs, row(state.hydraulics.energy, suction), NAN))

    # A way that leads back to the suction ends where it joins the liquid from the source, which may be under vacuum.
    is_suction, is_fixed = (np.arange(len(floors)) == suction)[:, None], graph.has_fixed_head[:, None]
    drawn = energies_needed(ways.unlimited(), np.where(is_suction, left, np.nan), is_suction | is_fixed, runs)
    is_drawn = is_suction | (abs(drawn - supplied) < HEAD_SLACK)
    is_end = is_fixed | is_drawn
    outlets = outlet_grades(state, floors)
    outlets = np.where(is_drawn, drawn, np.where(is_fixed & known(outlets + stopped), stopped, outlets))
    at_finish = np.where(is_end, np.nan, floors)[ways.finish]
    crest = np.fmax(ways.crest, at_finish + ways.held)
    ceiling = np.where(at_finish > ways.ceiling + HEAD_SLACK, -np.inf, ways.ceiling)
    ways = ways._replace(crest=crest, ceiling=ceiling)
    needed = energies_needed(ways, outlets, is_end, runs, barred=np.inf)
    if holds_anywhere(is_barred := row(needed, discharge) == np.inf):
        needed = energies_needed(ways, outlets, is_end, runs)
    return left, row(np.where(is_end, needed, np.maximum(needed, floors)), discharge), is_barred


def _filled_levels(state: SolvedState) -> Table:
    """The energy (m) that fills each node, at the atmosphere's pressure or at a vessel's vacuum."""
    graph = state.graph
    zones, which = np.unique(graph.zones.of_node, return_inverse=True)
    vacuums = stacked([vessel_vacuum(graph, state.pumps, zone) for zone in zones.tolist()])[which]
    levels: Table = graph.elevation + np.where(graph.delivers, 0.0, vacuums)
    return levels

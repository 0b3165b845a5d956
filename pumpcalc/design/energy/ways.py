"""A pump's speed and power in each row, in each way of running it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pumpcalc.design.energy.needs import Need, Service
from pumpcalc.model.studies.energy import Held, Way
from pumpcalc.model.system import Pump, System
from pumpcalc.physics.arrays import NAN, ONE, Real, Table, first_known
from pumpcalc.physics.pumps import estimated_efficiency, reaches
from pumpcalc.solve.pump.motor import load_on_curve
from pumpcalc.solve.pump.performance import power_drawn
from pumpcalc.solve.pump.running import least_speed, running_curve


class Run(NamedTuple):
    """An entry a row. The heads and the power are those of all the pumps that run."""

    pump_count: Table
    speed_ratio: Table
    head: Table
    needed_head: Table  # by the system, with this many pumps
    wanted_head: Table  # the same, or what holds the pressure
    shaft_power: Table
    efficiency: Table
    stand_in: Table  # the efficiency that was assumed, where the curve has none
    best_flow_ratio: Table
    npsh_required: Table
    npsh_available: Table
    is_short: Table  # at its full speed; the figures are then for a higher one
    is_below_curve: Table  # the figures are then for the curve's first point
    lacking_pressure: Table  # what the row needs at the header, beyond the pressure that is held


class Served(NamedTuple):
    """Some rows, with their pump at its full speed, and how it runs in each way."""

    service: Service
    pump: Pump
    runs: Mapping[Way, Run]


def held_pressure(services: Sequence[Service]) -> Held:
    """That of the row with the greatest flow; or, of several, of the one that needs most."""
    rows = [(service, place) for service in services for place in range(len(service.rows))]
    service, place = max(rows, key=lambda at: (float(f"{at[0].need.flow[at[1]]:.6g}"), at[0].need.pressure[at[1]]))
    graph, is_rise = service.solutions[0][1].state.graph, _vessel_sets_discharge(service)
    pressure = (service.need.rise if is_rise else service.need.pressure)[place]
    return Held(int(service.rows[place]), graph.station(service.headers[1]).name, pressure, is_rise)


def _vessel_sets_discharge(service: Service) -> bool:
    """In a closed loop whose vessel is on the discharge side, more head only lowers the suction."""
    state = service.solutions[0][1].state
    if not state.graph.is_closed_loop:
        return False
    suction, discharge, vessel = state.hydraulics.energy[
        [*service.headers, int(state.graph.has_fixed_head.argmax())], 0
    ]
    return bool(discharge - vessel < vessel - suction)


def run_in(service: Service, pump: Pump, way: Way, held: Held | None = None) -> Run:
    """With the number of pumps that draws least, of those that serve. `pump` is at its full speed."""
    runs = [
        _run(service.system, replace(pump, in_parallel=count), need, way, held)
        for count, need in sorted(service.needs.items())
    ]
    tables = Run(*map(np.array, zip(*runs, strict=True)))
    # Where none serves, the most pumps come nearest.
    power = np.where(tables.is_short, np.inf, np.nan_to_num(tables.shaft_power, nan=1e300))
    best = np.where(tables.is_short.all(axis=0), len(runs) - 1, power.argmin(axis=0))
    return Run(*(table[best, np.arange(len(best))] for table in tables))


def input_power(system: System, run: Run, way: Way, drive_efficiency: Real) -> Table:
    """In W. With no efficiency for the motor, its losses are left out."""
    efficiency = first_known(system.motor.efficiency, ONE) * (ONE if way == "throttled" else drive_efficiency)
    power: Table = run.shaft_power / efficiency
    return power


def _run(system: System, pump: Pump, need: Need, way: Way, held: Held | None) -> Run:
    full, weight = running_curve(pump, system.fluid), system.specific_weight
    assert full is not None
    wanted, lacking = need.head, np.zeros(len(need.flow))
    if held and way == "constant_pressure":
        # Where the source's own pressure is enough, the header has that, and not the less which the row needs.
        holding = np.maximum(need.head, 0.0) + (held.pressure - (need.rise if held.is_rise else need.pressure)) / weight
        wanted, lacking = np.maximum(holding, need.head), (need.head - holding) * weight
    is_short = ~reaches(full.clamped_head(need.flow), wanted) | (need.flow > full.flows[1] * (1 + 1e-9))
    if way == "throttled":
        # A head that is only rounded short counts as met.
        at_least = np.where(is_short, wanted, -np.inf)
        curve = least_speed(full, system.fluid, need.flow, at_least, pump.speed_ratio)
    else:
        curve = least_speed(full, system.fluid, need.flow, wanted)
    flow = np.clip(need.flow, *curve.flows)
    usual = estimated_efficiency(np.fmax.reduce(need.flow) / pump.in_parallel)
    load = load_on_curve("throttled", curve, flow, weight, power_drawn(system, curve, flow), usual)
    head = curve.head(flow)
    # A pressure switch stops a pump that is not needed, so a drive gets no credit for that.
    is_stopped = (need.flow <= 0) | (wanted <= 0)

    def running(values: Real, otherwise: Real = NAN) -> Real:
        return np.where(is_stopped, otherwise, values)

    return Run(
        pump_count=running(pump.in_parallel, 0),
        speed_ratio=running(curve.speed_ratio, 0.0),
        head=running(head, 0.0),
        needed_head=need.head,
        wanted_head=wanted,
        shaft_power=running(load.power, 0.0),
        efficiency=running(weight * flow * head / load.power),
        stand_in=running(load.stand_in),
        best_flow_ratio=running(need.flow / curve.best_flow),
        npsh_required=running(first_known(curve.npsh_required(flow), pump.npsh_required)),
        npsh_available=need.npsh_available - need.suction_fall * (head - np.maximum(need.head, 0.0)),
        is_short=running(is_short, False),
        is_below_curve=running(flow > need.flow * (1 + 1e-9), False),
        lacking_pressure=running(lacking, 0.0),
    )

"""Each pump of a network at its duty, by the code that serves a line's."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from pumpcalc.findings import Code, Findings, holds_anywhere
from pumpcalc.model.duty import Duty, Flanges, FreeRun, PumpState
from pumpcalc.model.network import AtNodes, Network, OperatingPoint
from pumpcalc.model.results import PumpPerformance, PumpResult
from pumpcalc.model.system import Pump, System
from pumpcalc.physics.arrays import NAN, ZERO, Real, Table, by_case, chosen_words, row, stacked, where
from pumpcalc.solve.checks.pumps import TWO_CROSSINGS, check_pump
from pumpcalc.solve.network.engine.graph import fixed_energy_of, network_of, zones
from pumpcalc.solve.network.engine.newton import Solver
from pumpcalc.solve.network.nodes import has_fixed_head, surfaces
from pumpcalc.solve.network.settle import at_flow, head_across, run_freely
from pumpcalc.solve.pipes.law import TOLERANCE
from pumpcalc.solve.pump.performance import assess_pump
from pumpcalc.solve.pump.running import running_curve


class Sources(NamedTuple):
    """The heads held in the part of the network that a node draws from, short of any pump."""

    energy: Real
    surface: Real  # NaN unless that part is all suction
    stations: tuple[int, ...] = ()


def sources_of(network: Network) -> Callable[[int], Sources]:
    is_pipe = (np.arange(len(network.from_node)) < len(network.sized_segments)) & (
        network.min_flow < network.max_flow
    ).any(axis=1)
    stops, system, level = has_fixed_head(network), network.system, surfaces(network)
    zone = zones(network, is_pipe, stops)
    pumped = zone[network.to_node[len(network.sized_segments) : network.first_outlet]]

    @cache
    def of_zone(label: int) -> Sources:
        inside = zone == label
        touching = is_pipe & (inside[network.from_node] | inside[network.to_node])
        nodes = np.union1d(
            np.flatnonzero(inside), np.concatenate([network.from_node[touching], network.to_node[touching]])
        )
        if not (held := nodes[stops[nodes]].tolist()):
            return Sources(NAN, NAN)
        energy = stacked([fixed_energy_of(system, system.stations[network.station_of[node]]) for node in held])
        surface = NAN if label in pumped else by_case(level[held].max(axis=0))
        return Sources(by_case(energy.max(axis=0)), surface, tuple(network.station_of[held].tolist()))

    return lambda node: of_zone(int(zone[node]))


def flanges_at(network: Network, pump: int, gauge: Table, pipes: AtNodes, sources: Sources) -> Flanges:
    link, weight = network.pump_link(pump), network.system.specific_weight
    suction, discharge = int(network.from_node[link]), int(network.to_node[link])
    elevation = row(network.elevation, suction)
    # A tank's pressure is at its surface, and a pump that stands at it draws from its nozzle.
    depth = surfaces(network) - network.elevation
    inlet, outlet = ((row(gauge, node) + row(depth, node)) * weight for node in (suction, discharge))
    velocity_head = row(pipes.velocity_head - pipes.ahead, suction)
    inertia = _inertia(network, suction, pipes) if network.system.pumps[pump].type == "reciprocating" else ZERO
    at_rest, climb = (sources.energy - elevation) * weight, row(network.elevation, discharge) - elevation
    return Flanges(inlet, outlet, velocity_head, elevation - sources.surface, at_rest, sources.stations, inertia, climb)


def _inertia(network: Network, node: int, pipes: AtNodes) -> Real:
    """Σ L v, back along the largest flow to a held head."""
    segments, stops, cases = network.system.segments, has_fixed_head(network), np.arange(pipes.flow.shape[1])
    per_flow = np.broadcast_to(
        stacked([each.length for each in segments]) / network.arrays.area, (len(segments), len(cases))
    )
    here, total = np.full(len(cases), node), np.zeros(len(cases))
    for _ in segments:
        link = pipes.segment[here, cases]
        if not (goes_on := ~stops[here] & (link >= 0) & (pipes.flow[here, cases] > 0)).any():
            break
        total += goes_on * per_flow[link, cases] * pipes.flow[here, cases]
        here = np.where(goes_on, network.from_node[link] + network.to_node[link] - here, here)
    return by_case(total)


def assess_pumps(
    settled: OperatingPoint, gauge: Table, pipes: AtNodes, findings: Findings
) -> tuple[tuple[PumpState, ...], tuple[PumpResult, ...]]:
    network, system = settled.network, settled.network.system
    sources = sources_of(network) if system.pumps else None
    states, results = [], []
    for index, pump in enumerate(system.pumps):
        assert sources is not None
        link = network.pump_link(index)
        flow, is_sized = by_case(settled.state.flow[link]), settled.question == "head" and index == settled.pump
        flanges = flanges_at(network, index, gauge, pipes, sources(int(network.from_node[link])))
        if is_sized:
            required = np.maximum(settled.total * system.margin, 0.0)
            duty = Duty(
                "head", flow, settled.total, required, flanges, _free_run(system, index) if pump.curve else None
            )
        else:
            head = head_across(network, settled.state, index)
            duty = Duty("flow", flow, head, np.maximum(head, 0.0), flanges, None)
        own = findings.about(pump.name if len(system.pumps) > 1 else None, flow > 0)
        state = assess_pump(system, pump, duty, own)
        check_pump(system, state, own)
        is_blocked = (flow == 0) & (not pump.is_off and (pump.gives_head or is_sized)) & ~(duty.required == 0)
        if not is_sized and not pump.is_off:
            _check_running(system, pump, duty, findings.about(pump.name))
        findings.warn(
            Code.DEAD_HEADED,
            is_blocked,
            "{name} passes nothing: it cannot reach the head at its discharge, or has no way out. It will overheat.",
            name=pump.name,
        )
        # What a pump draws at shut-off cannot be told from its efficiency.
        result = replace(state.performance, shaft_power_w=where(is_blocked, NAN, state.performance.shaft_power_w))
        states.append(state._replace(performance=result))
        status = "off" if pump.is_off else chosen_words(["on", "dead-headed"], is_blocked * 1)
        results.append(PumpResult(name=pump.name, status=status, flow_m3_s=flow, head_m=duty.total, **vars(result)))
    return tuple(states), tuple(results)


def _free_run(system: System, index: int) -> FreeRun:
    network, state = run_freely(network_of(system), Solver())
    curve, flow = running_curve(system.pumps[index], system.fluid), by_case(state.flow[network.pump_link(index)])
    assert curve is not None
    low, high = curve.flows
    is_sound = by_case(state.converged & ~state.unmet.any(axis=0)) & (flow > 0) & (flow >= low)
    runs_out = is_sound & (flow > high * (1 + 1e-9))
    return FreeRun(where(is_sound, np.minimum(flow, high), NAN), is_sound & ~runs_out, runs_out)


def _check_running(system: System, pump: Pump, duty: Duty, findings: Findings) -> None:
    findings.warn(Code.PUMP_IDLE, not pump.gives_head, "This pump has neither a head nor a curve, so it adds nothing.")
    if not (curve := running_curve(pump, system.fluid)):
        return
    (low, high), flow = curve.flows, duty.flow
    result = {"flow": flow, "low": low, "high": high}
    past = "The pump runs out to {flow:flow}, past the end of its curve at {high:flow}"
    if curve.curve.head.extrapolates:
        findings.warn(Code.RUN_OUT, flow > high * (1 + 1e-9), past + ", which is extrapolated.", **result)
        return
    mend = "Throttle it, slow it, or extend the curve."
    findings.no_answer(
        flow > high * (1 + 1e-9), f"The pump runs out past the end of its curve at {{high:flow}}. {mend}", **result
    )
    short = "The pump would run below its curve's least flow of {low:flow}. Extend the curve to shut-off."
    findings.no_answer((flow > 0) & (flow < low * (1 - 1e-9)), short, **result)
    if holds_anywhere(is_humped := (flow > 0) & (duty.total > curve.head(ZERO) + TOLERANCE)):
        index = system.pumps.index(pump)
        stopped = Solver().solve(at_flow(network := network_of(system), index, ZERO))
        link = network.pump_link(index)
        against = by_case(
            np.where(
                stopped.isolated.any(axis=0),
                np.nan,
                stopped.energy[network.to_node[link]] - stopped.energy[network.from_node[link]],
            )
        )
        findings.warn(Code.TWO_CROSSINGS, is_humped & (against > curve.head(ZERO)), TWO_CROSSINGS)


def all_together(states: Sequence[PumpState]) -> PumpPerformance:
    """Of several pumps or none, only the powers and the energy mean anything."""
    running = [state.performance for state in states if not state.pump.is_off]

    def total(figure: Callable[[PumpPerformance], Real]) -> Real:
        return sum(map(figure, running), ZERO) if running else NAN

    return PumpPerformance(
        hydraulic_power_w=total(lambda each: each.hydraulic_power_w) if running else ZERO,
        shaft_power_w=total(lambda each: each.shaft_power_w) if running else ZERO,
        motor_input_power_w=total(lambda each: each.motor_input_power_w),
        annual_energy_kwh=total(lambda each: each.annual_energy_kwh),
        annual_cost=total(lambda each: each.annual_cost),
        efficiency=NAN,
        efficiency_source=None,
        differential_pressure_pa=NAN if running else ZERO,
        specific_work_j_kg=NAN if running else ZERO,
        pump_head_m=NAN,
        npsh_required_m=NAN,
    )

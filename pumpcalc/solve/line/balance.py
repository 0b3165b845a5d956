"""The one energy balance:

H = (z₂ − z₁) + (p₂ − p₁)/ρg + (α₂v₂² − α₁v₁²)/2g + Σ(f L/D + ΣK) v²/2g + equipment losses
"""

from __future__ import annotations

from pumpcalc.errors import Fault, InputError
from pumpcalc.model.line import Balance, Line
from pumpcalc.model.pipework import Motion, SegmentFlow
from pumpcalc.model.system import Station, System
from pumpcalc.physics.arrays import ONE, ZERO, Real, summed
from pumpcalc.solve.pipes.law import motion_in, segment_arrays, segment_flows
from pumpcalc.solve.pipes.sized import size_segments

_STILL = Motion(ZERO, ONE, ZERO)


def line_of(system: System) -> Line:
    sized_segments = size_segments(system)
    return Line(system, sized_segments, segment_arrays(system, sized_segments))


def balance(line: Line, flow: Real) -> Balance:
    system = line.system
    first, last = system.stations[0], system.stations[-1]
    flows = segment_flows(line.arrays, flow)
    inlet, outlet = _motion(system, first, flows, 0), _motion(system, last, flows, -1)
    static = last.surface - first.surface
    pressure = (end_pressure(last) - end_pressure(first)) / system.specific_weight
    velocity = outlet.kinetic_head - inlet.kinetic_head
    pipes, fittings, equipment = map(summed, (flows.friction_loss, flows.fitting_loss, flows.equipment_loss))
    head = static + pressure + velocity + equipment + fittings + pipes
    return Balance(flow, flows, inlet, outlet, static, pressure, velocity, pipes, fittings, equipment, head)


def end_pressure(station: Station) -> Real:
    assert station.pressure is not None, "an unknown end is found, or refused, before the balance is taken"
    return station.pressure


def unknown_ends(system: System) -> list[Station]:
    return [end for end in (system.stations[0], system.stations[-1]) if end.pressure is None]


def require_end_pressures(system: System, mend: str = "or run pumpcalc pressure to find it") -> None:
    keys = [f"stations.{end.name}.pressure" for end in unknown_ends(system)]
    message = f"is missing; an end of kind pipe needs its pressure, as in pressure: 2 barg; add it, {mend}"
    if keys:
        raise InputError(Fault(system.origin.source, system.origin.lines[key], key, message) for key in keys)


def _motion(system: System, end: Station, flows: SegmentFlow, index: int) -> Motion:
    if end.kind == "tank":
        return _STILL
    if end.nozzle is None:
        state = flows.of(index)
        return Motion(state.velocity, state.alpha, state.kinetic_head)
    return motion_in(system, end.nozzle, flows.flow)

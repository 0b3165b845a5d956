"""A system with its given flows scaled: by its margin, or for a part load."""

from dataclasses import replace

import numpy as np

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.system import Emitter, Station, System
from pumpcalc.physics.arrays import Real


def with_flow_margin(system: System) -> System:
    return with_flows_scaled(system, system.flow_margin)


def with_flows_scaled(system: System, factor: Real) -> System:
    """Every flow that is given changes alike, so demands and fixed flows still add up to the pump's."""
    if not holds_anywhere(factor != 1):
        return system
    stations = (
        each._replace(
            demand=None if each.demand is None else each.demand * factor,
            emitter=each.emitter and _scaled(system, each, each.emitter, factor),
        )
        for each in system.stations
    )
    segments = (
        each if each.fixed_flow is None else each._replace(fixed_flow=each.fixed_flow * factor)
        for each in system.segments
    )
    flow = None if system.flow is None else system.flow * factor
    return replace(system, flow=flow, stations=tuple(stations), segments=tuple(segments))


def _scaled(system: System, station: Station, emitter: Emitter, factor: Real) -> Emitter:
    """A rated flow grows at the same pressure. A K-factor is a nozzle's own, so it needs more pressure instead."""
    least = emitter.min_flow
    if emitter.is_rated:
        return emitter._replace(flow=emitter.flow * factor, min_flow=None if least is None else least * factor)
    pressure = system.min_pressure if station.min_pressure is None else station.min_pressure
    if pressure is not None:
        at_minimum = emitter.flow_at(system.gauge_head(pressure))
        least = at_minimum if least is None else np.maximum(least, at_minimum)
    return emitter if least is None else emitter._replace(min_flow=least * factor)

"""A system with its margin on the flow."""

from dataclasses import replace

from pumpcalc.findings import holds_anywhere
from pumpcalc.model.system import System


def with_flow_margin(system: System) -> System:
    """Every flow that is given grows alike, so demands and fixed flows still add up to the pump's."""
    factor = system.flow_margin
    if not holds_anywhere(factor != 1):
        return system
    stations = (
        each._replace(
            demand=None if each.demand is None else each.demand * factor,
            emitter=each.emitter and each.emitter._replace(flow=each.emitter.flow * factor),
        )
        for each in system.stations
    )
    segments = (
        each if each.fixed_flow is None else each._replace(fixed_flow=each.fixed_flow * factor)
        for each in system.segments
    )
    flow = None if system.flow is None else system.flow * factor
    return replace(system, flow=flow, stations=tuple(stations), segments=tuple(segments))

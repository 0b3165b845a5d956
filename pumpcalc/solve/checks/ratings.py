"""Warnings about pressures that a pipe is not rated for."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from pumpcalc.findings import Code, Findings, holds_anywhere
from pumpcalc.model.duty import PumpState
from pumpcalc.model.system import Segment, Station, System, rating_of
from pumpcalc.physics.arrays import Real, known
from pumpcalc.solve.pipes.grade_points import gauge_head

_OVER = "Segment {name} would be at {pressure:gauge} {state}, over its rating of {rating:gauge}."


def check_rating(segment: Segment, states: Mapping[str, Real], findings: Findings) -> None:
    """`states` has the segment's highest gauge pressure in each state. One is told if it is over all before it."""
    if (rating := rating_of(segment)) is None:
        return
    passed = rating
    for state, pressure in states.items():
        is_over = pressure > passed * (1 + 1e-9)
        findings.warn(
            Code.OVER_RATING, is_over, _OVER, name=segment.name, pressure=pressure, state=state, rating=rating
        )
        passed = np.fmax(passed, pressure)


def lowest_level(system: System, segment: Segment) -> Real:
    ends = np.minimum(*(system.stations[end].elevation for end in (segment.start, segment.finish)))
    return np.minimum(ends, segment.ground.elevations.min()) if segment.ground else ends


def highest_energy(system: System, source: Station) -> Real:
    """Of a source at rest, at its design pressure and its high level if it gives them."""
    pressure: Real = source.pressure
    if source.design_pressure is not None:
        pressure = np.maximum(pressure, source.design_pressure)
    level = source.level if source.high_level is None else np.maximum(source.level, source.high_level)
    return source.elevation + level + gauge_head(system, pressure)


def blocked_energy(system: System, state: PumpState, suction: Real, elevation: Real) -> tuple[Real, str]:
    """The energy grade at the discharge with the way out shut, and what that state is called."""
    pump, performance = state.pump, state.performance
    if not pump.is_centrifugal:
        return elevation + pump.relief / system.specific_weight, "at the relief pressure"
    if known(performance.shutoff_head_m).all():
        return suction + performance.shutoff_head_m, "at the pump's shut-off"
    head = np.fmax(state.duty.required, performance.pump_head_m)
    if not holds_anywhere(head > 0):
        return suction, "at rest"
    return suction + pump.shutoff_ratio * head, "at the pump's estimated shut-off"

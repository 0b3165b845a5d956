"""Warnings about pressures and temperatures that a pipe is not rated for."""

from collections.abc import Mapping
from functools import reduce

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import Segment, System
from pumpcalc.physics.arrays import NAN, Real
from pumpcalc.warning_codes import Code

_OVER = "Segment {name} would be at {pressure:gauge} {state}, over its rating of {rating:gauge}."
_DERATED = " That is its {cool:gauge} when cool, times {factor:number} for {temperature:temperature}."
_ASSUMED = " It is rated {basis}; give its own rating if it holds more."
_ROUNDING = 1e-9


def check_ratings(state: SolvedState, findings: Findings) -> None:
    for index, pressures in state.pipe_pressures.items():
        check_rating(state.system, state.system.segments[index], pressures, findings)


def check_rating(
    system: System, segment: Segment, states: Mapping[str, Real], findings: Findings, told: Real = NAN
) -> None:
    """`states` has the segment's highest gauge pressure (Pa) in each state.

    One is told if it is over all before it, and over the pressure that has been `told` already.
    """
    if (rating := system.rating_of(segment)) is None:
        return
    values = {"name": segment.name, "rating": rating.pressure, "temperature": system.fluid.temperature}
    values |= {"cool": rating.cool, "factor": rating.factor, "basis": rating.terms.basis}
    assumed = _ASSUMED if rating.terms.basis and not rating.terms.weaker else ""
    passed, is_derated = np.fmax(rating.pressure, told), rating.factor < 1
    for state, pressure in states.items():
        is_over = pressure > passed * (1 + _ROUNDING)
        own = values | {"pressure": pressure, "state": state, "severity": pressure / rating.pressure}
        for cases, derated in ((is_over & ~is_derated, ""), (is_over & is_derated, _DERATED)):
            findings.warn(Code.OVER_RATING, cases, _OVER + derated + assumed, **own)
        passed = np.fmax(passed, pressure)
    if weaker := rating.terms.weaker:
        highest, least = reduce(np.fmax, states.values(), NAN), rating.weaker
        findings.warn(
            Code.PIPE_MATERIAL,
            (highest > least * (1 + _ROUNDING)) & (passed <= rating.pressure * (1 + _ROUNDING)) & ~(told > least),
            "Segment {name} would be at {pressure:gauge}. It is taken to hold {rating:gauge}, but {weaker} holds only "
            "{least:gauge}; {mend}.",
            pressure=highest,
            weaker=weaker.name,
            least=least,
            mend=weaker.mend,
            severity=highest / least,
            **values,
        )


def check_pipe_temperature(state: SolvedState, findings: Findings) -> None:
    temperature = state.system.fluid.temperature
    for segment in state.system.segments:
        if derating := segment.strength.derating or (segment.pipe and segment.pipe.terms.derating):
            findings.warn(
                Code.OUTSIDE_RANGE,
                temperature > derating.temperatures[-1] * (1 + _ROUNDING),
                "Segment {name} is {material} at {temperature:temperature}, and its ratings end at "
                "{highest:temperature}. It holds less than is shown, and may not serve at all. Ask its maker.",
                name=segment.name,
                material=derating.material,
                temperature=temperature,
                highest=derating.temperatures[-1],
            )

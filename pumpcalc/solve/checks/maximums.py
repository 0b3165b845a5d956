"""A warning about a station that gets more than its `max_pressure`."""

from pumpcalc.findings import Findings
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Real
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.warning_codes import Code


def check_max_pressures(state: SolvedState, findings: Findings) -> None:
    for station, limit, running, driven, words, _ in state.station_pressures:
        is_driven_higher = driven > running + HEAD_SLACK * state.system.specific_weight
        check_maximum(state.system, station, limit, running, "", findings.about(None, ~is_driven_higher))
        check_maximum(state.system, station, limit, driven, words, findings.about(None, is_driven_higher))


def check_maximum(system: System, station: str, limit: Real, pressure: Real, state: str, findings: Findings) -> None:
    """Both pressures are gauge, in Pa."""
    findings.warn(
        Code.MAX_PRESSURE,
        pressure > limit + HEAD_SLACK * system.specific_weight,
        "The pressure at station {name} is {pressure:gauge}{state}, above its maximum of {limit:gauge}.",
        name=station,
        pressure=pressure,
        state=f" {state}".rstrip(),
        limit=limit,
        severity=pressure - limit,
    )

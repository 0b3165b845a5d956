"""A warning about a station that gets more than its `max_pressure`."""

from pumpcalc.findings import Findings
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Mask, Real
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.warning_codes import Code


def check_max_pressures(state: SolvedState, findings: Findings) -> None:
    for station, limit, running, driven, words, _ in state.station_pressures:
        is_over = check_maximum(state.system, station, limit, running, "", findings)
        check_maximum(state.system, station, limit, driven, words, findings.about(None, ~is_over))


def check_maximum(system: System, station: str, limit: Real, pressure: Real, state: str, findings: Findings) -> Mask:
    """Both pressures are gauge, in Pa. Gives the cases in which the limit is passed."""
    is_over = pressure > limit + HEAD_SLACK * system.specific_weight
    findings.warn(
        Code.MAX_PRESSURE,
        is_over,
        "The pressure at station {name} is {pressure:gauge}{state}, above its maximum of {limit:gauge}.",
        name=station,
        pressure=pressure,
        state=f" {state}".rstrip(),
        limit=limit,
        severity=pressure - limit,
    )
    return is_over

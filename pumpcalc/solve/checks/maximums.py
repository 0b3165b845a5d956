"""A warning about a station that gets more than its `max_pressure`."""

from pumpcalc.findings import Findings
from pumpcalc.model.ratings import StationPressure
from pumpcalc.model.state import Grade, SolvedState
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Real
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.warning_codes import Code


def check_max_pressures(state: SolvedState, findings: Findings) -> None:
    for own in state.station_pressures:
        is_driven_higher = own.driven > own.running + HEAD_SLACK * state.system.specific_weight
        check_maximum(state.system, own, own.running, "", findings.about(None, ~is_driven_higher))
        check_maximum(state.system, own, own.driven, own.driven_state, findings.about(None, is_driven_higher))


def check_maximums_on(state: SolvedState, grade: Grade, words: str, findings: Findings) -> None:
    """With the pressures of another grade, such as that of a higher pump head."""
    for own in state.station_pressures:
        check_maximum(state.system, own, grade.highest_at(own.place), words, findings)


def check_maximum(system: System, own: StationPressure, pressure: Real, state: str, findings: Findings) -> None:
    """The pressure is gauge, in Pa."""
    findings.warn(
        Code.MAX_PRESSURE,
        pressure > own.limit + HEAD_SLACK * system.specific_weight,
        "The pressure at station {name} is {pressure:gauge}{state}, above its maximum of {limit:gauge}.",
        name=own.station,
        pressure=pressure,
        state=f" {state}".rstrip(),
        limit=own.limit,
        severity=pressure - own.limit,
    )

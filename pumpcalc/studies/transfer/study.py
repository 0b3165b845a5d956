"""A transfer's result, with the worst warnings of its course."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from pumpcalc.findings import Finding, Findings
from pumpcalc.model.results.transfer import TankResult, TransferResult
from pumpcalc.model.state import Solution
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.studies.transfer import Goal, Transfer
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, Table, known
from pumpcalc.studies.transfer.course import Hunting, integrated
from pumpcalc.studies.transfer.failures import refuse_hunting, refuse_unreached
from pumpcalc.studies.transfer.tanks import Tanks, power_of, volume_at
from pumpcalc.warning_codes import Code

_TRICKLE = 0.02  # of the first flow; what is slower than this raises no warning


@np.errstate(all="ignore")
def solve_transfer(system: System, goal: Goal, solve: Callable[[System], Solution]) -> StudyResult:
    """The course, in SI, until the `goal` is reached. `solve` gives the steady flow at each moment's levels."""
    tanks = Tanks(system, solve)
    if (start := tanks.solved(tanks.first)).findings.failures:
        return StudyResult(system, None, start.findings)
    findings = Findings()
    if goal.station is not None and (shape := tanks.shapes[goal.station]).length is not None:
        template = "{name} lies on its side, and is full at {top:length}."
        is_above = goal.value > shape.diameter * (1 + 1e-9)
        findings.no_answer(is_above, template, name=system.stations[goal.station].name, top=shape.diameter)
    target = goal.value if goal.station is None else volume_at(tanks.shapes[goal.station], goal.value)
    try:
        times, states = integrated(tanks, goal, target)
    except Hunting as hunting:
        refuse_hunting(tanks, hunting.state, findings)
        return StudyResult(system, None, findings)
    if abs(tanks.progress(goal, states[:, -1]) - target) > 1e-6 * abs(target - tanks.progress(goal, tanks.first)):
        refuse_unreached(tanks, goal, target, times[-1], states[:, -1], findings)
    if findings.failures:
        return StudyResult(system, None, findings)

    solutions = [tanks.solved(state) for state in states.T]
    flows, volumes = np.array([(tanks.flow(state), tanks.moved(state)) for state in states.T]).T
    running = [each for each, flow in zip(solutions, flows, strict=True) if flow > _TRICKLE * flows[0]] or [start]
    findings.warnings += _worst_of([warning for each in running for warning in each.findings.warnings])
    levels = {
        system.stations[index].name: np.array([tanks.levels(state)[index] for state in states.T])
        for index in tanks.shapes
    }
    _check_switches(system, levels, findings)
    pumps = [pump.performance for each in running for pump in each.state.pumps if pump.duty.flow > 0]
    result = TransferResult(
        name=system.name,
        time_s=times[-1],
        volume_m3=volumes[-1],
        start_flow_m3_s=flows[0],
        end_flow_m3_s=flows[-1],
        energy_kwh=states[-1, -1] / 3.6e6 if known([power_of(each.result) for each in running]).all() else NAN,
        least_npsh_available_m=np.min([pump.npsh_available_m for pump in pumps] or [NAN]),
        tanks=tuple(TankResult(name, series[0], series[-1]) for name, series in levels.items()),
    )
    return StudyResult(system, result, findings, Transfer(start, goal, times, volumes, flows, levels))


def _check_switches(system: System, levels: Mapping[str, Table], findings: Findings) -> None:
    """Every pump that is on runs throughout, whatever its start and stop levels."""
    switches = {pump.name: pump.switch for pump in system.pumps if pump.switch and not pump.is_off}
    for pump, switch in switches.items():
        well = system.stations[switch.well].name
        findings.warn(
            Code.OUTSIDE_RANGE,
            levels[well].min() < switch.stop - 1e-6,
            "{well} is drawn down to {lowest:length}, as if its pump did not stop at its stop_level of {stop:length}.",
            well=well,
            lowest=levels[well].min(),
            stop=switch.stop,
        )
        is_assist = any(other.well == switch.well and other.start < switch.start for other in switches.values())
        findings.warn(
            Code.OUTSIDE_RANGE,
            is_assist and levels[well][0] < switch.start - 1e-6,
            "Pump {name} runs from the first moment, though {well} is below its start_level. If it should not, give "
            "it status: off.",
            name=pump,
            well=well,
        )


def _worst_of(warnings: Sequence[Finding]) -> list[Finding]:
    """Each warning once: at its worst moment if a figure tells which that is, and else at its last."""

    def severity(warning: Finding) -> float:
        figure = warning.values.get("pressure", warning.values.get("available", 0.0))
        return float(figure if warning.code in (Code.OVER_RATING, Code.RELIEF_PRESSURE, Code.MAX_PRESSURE) else -figure)

    def kind(warning: Finding) -> tuple[Any, ...]:
        return warning.code, *(str(warning.values.get(key)) for key in ("subject", "name", "state"))

    return list({kind(warning): warning for warning in sorted(warnings, key=severity)}.values())

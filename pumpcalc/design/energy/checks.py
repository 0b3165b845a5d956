"""The warnings of a year. Each names the row in which it is worst, and counts the others."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from pumpcalc.design.energy.needs import Service
from pumpcalc.design.energy.ways import Run, Served
from pumpcalc.findings import Finding, Findings
from pumpcalc.model.operation import Band
from pumpcalc.model.studies.energy import WAYS, Way
from pumpcalc.model.system import Pump
from pumpcalc.physics import pumps
from pumpcalc.physics.arrays import NAN, Indices, Table, entry, known
from pumpcalc.solve.checks.loops import warn_of_lowered
from pumpcalc.solve.checks.maximums import check_maximums_on
from pumpcalc.solve.checks.pumps import ask_for_efficiency, warn_of_corrections, warn_of_npsh_margin
from pumpcalc.solve.pipes.law import HEAD_SLACK
from pumpcalc.solve.pump.messages import refuse_too_viscous
from pumpcalc.solve.pump.running import running_curve
from pumpcalc.warning_codes import Code

# The rows are solved with no curve, so what rests on the pump's own head is left to `head`, or is tried for each way.
_NOT_OF_A_ROW = (Code.OVER_RATING, Code.PIPE_MATERIAL, Code.MAX_PRESSURE, Code.NO_PUMP_NEEDED)
_OFF_ITS_FLOW = 0.05


def gather(found: Sequence[Finding], rows: Indices, way: Way | None = None) -> list[Finding]:
    """Findings about some rows of the profile, as one finding each that starts with its worst row."""
    gathered = []
    for finding in found:
        marked = np.broadcast_to(finding.where, rows.shape)
        severity = np.nan_to_num(np.broadcast_to(finding.values.get("severity", 0.0), rows.shape))
        worst, others = int(np.where(marked, severity, -np.inf).argmax()), int(marked.sum()) - 1
        opening = f"{WAYS[way]}, in row" if way else "In row"
        opening += f" {rows[worst] + 1}" + (f" and {others} more" if others else "")
        values: dict[str, Any] = {name: entry(value, worst) for name, value in finding.values.items()}
        gathered.append(finding._replace(where=True, template=f"{opening}: {finding.template}", values=values))
    return gathered


def add_failures(service: Service, findings: Findings) -> None:
    """A fault of the file is the same in every row."""
    for rows, solution in service.solutions:
        for failure in solution.findings.failures[:1]:
            findings.failures += (
                [failure] if failure.key and not np.ndim(failure.where) else gather([failure], service.rows[rows])
            )


def check_hours(bands: Sequence[Band], findings: Findings) -> None:
    hours = sum(band.hours for band in bands)
    for period, is_likely in (("day", hours <= 24 * (1 + 1e-9)), ("week", math.isclose(hours, 168))):
        findings.warn(
            Code.OUTSIDE_RANGE,
            is_likely,
            "The profile adds up to {hours:number} h, which is taken as the whole year's. If the hours are for "
            "each {period}, write them as in 6 h/{period}.",
            hours=hours,
            period=period,
        )


def check_system(service: Service, findings: Findings) -> None:
    """What the solver says of each row, and what the rows leave out."""
    own, of_file = Findings(), service.system.origin.findings.warnings
    for rows, solution in service.solutions:
        warnings = [each for each in solution.findings.warnings[len(of_file) :] if each.code not in _NOT_OF_A_ROW]
        findings.warnings += gather(warnings, service.rows[rows])
    own.warn(
        Code.OUTSIDE_RANGE,
        abs(service.need.flow - service.asked) > _OFF_ITS_FLOW * service.asked,
        "The pump passes {flow:flow} and not {asked:flow}, since some of its flow follows the pressure.",
        flow=service.need.flow,
        asked=service.asked,
        severity=abs(service.need.flow - service.asked),
    )
    findings.warnings += [*of_file, *gather(own.warnings, service.rows)]
    for other in (each for each in service.system.pumps if each is not service.pump and not each.is_off):
        template = "Pump {name} runs too, at its own speed, and its energy is not counted."
        findings.warn(Code.OUTSIDE_RANGE, True, template, name=other.name)


def check_pump(service: Service, pump: Pump, findings: Findings) -> None:
    system = service.system
    curve = running_curve(pump, system.fluid)
    assert curve is not None
    refuse_too_viscous(curve, findings)
    warn_of_corrections(curve, system.fluid, NAN, findings)


def check_runs(served: Served, findings: Findings) -> None:
    """A row that is out of reach at full speed is so in every way, and is told once."""
    out_of_reach = served.runs["throttled"].is_short
    _check_reach(served, "throttled", out_of_reach, None, findings)
    is_held_too_high = served.runs["constant_pressure"].is_short & ~out_of_reach
    _check_reach(served, "constant_pressure", is_held_too_high, "constant_pressure", findings)
    for way, run in served.runs.items():
        _check_run(served.service, way, run, findings)


def _check_reach(served: Served, way: Way, is_short: Table, told_of: Way | None, findings: Findings) -> None:
    own, run = Findings(), served.runs[way]
    values = {"head": run.wanted_head, "flow": served.service.need.flow}
    own.warn(
        Code.PUMP_SHORT,
        is_short & known(run.speed_ratio),
        "The pump cannot give {head:length} at {flow:flow}. It is counted at the {speed:percent} of its full speed "
        "that would.",
        speed=run.speed_ratio / served.pump.speed_ratio,
        severity=run.speed_ratio,
        **values,
    )
    template = "No speed brings the pump to {flow:flow} at {head:length}, so the year's energy is not known."
    own.warn(Code.PUMP_SHORT, is_short & np.isnan(run.speed_ratio), template, **values)
    findings.warnings += gather(own.warnings, served.service.rows, told_of)


def _check_run(service: Service, way: Way, run: Run, findings: Findings) -> None:
    own, flow, (least, most) = Findings(), service.need.flow, pumps.PREFERRED_REGION
    for beyond in (least - run.best_flow_ratio, run.best_flow_ratio - most):
        own.warn(
            Code.OFF_BEST_EFFICIENCY,
            ~run.is_short & (beyond > 1e-9),
            "The pump runs at {ratio:percent} of its best-efficiency flow. It should run at 70 to 120 %.",
            ratio=run.best_flow_ratio,
            severity=beyond,
        )
    own.warn(
        Code.OUTSIDE_RANGE,
        run.is_below_curve,
        "The flow of {flow:flow} is below the pump's curve. It is counted at the curve's first point, which is likely "
        "too much power. Extend the curve to shut-off.",
        flow=flow,
        severity=-flow,
    )
    own.warn(
        Code.OUTSIDE_RANGE,
        known(run.stand_in),
        "The pump's efficiency at {flow:flow} is not known, and is taken as {stand_in:percent}. Give the curve an "
        "efficiency at every point.",
        flow=flow,
        stand_in=run.stand_in,
    )
    own.warn(
        Code.OUTSIDE_RANGE,
        run.lacking_pressure > HEAD_SLACK * service.system.specific_weight,
        "The row needs {lacking:difference} more than the pressure that is held, and is counted with that.",
        lacking=run.lacking_pressure,
        severity=run.lacking_pressure,
    )
    warn_of_npsh_margin(run.npsh_available, run.npsh_required, own)
    ask_for_efficiency(run.head * flow, run.efficiency, flow / np.maximum(run.pump_count, 1), own)
    findings.warnings += gather(own.warnings, service.rows, way)
    _check_pressures(service, way, run.head - run.needed_head, findings)


def _check_pressures(service: Service, way: Way, surplus: Table, findings: Findings) -> None:
    """Spare head raises the pressure ahead of the valves that take it. In a loop, it may lower that past them."""
    lowers = service.need.suction_fall > 0
    if not service.system.limited_stations and not lowers.any():
        return
    for rows, solution in service.solutions:
        own, state = Findings(), solution.state
        grade, _ = state.at_pump_head(np.maximum(state.total + np.nan_to_num(surplus[rows]), 0.0))
        check_maximums_on(state, grade, "", own)
        if lowers[rows].any():
            warn_of_lowered(state.points, grade.points, lowers[rows], own)
        findings.warnings += gather(own.warnings, service.rows[rows], way)

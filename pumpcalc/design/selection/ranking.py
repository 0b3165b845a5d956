"""Puts the candidates in order: by shaft power or by the year's energy, and then the nearest misses."""

from collections.abc import Sequence

import numpy as np

from pumpcalc.answers.asking import raise_failure
from pumpcalc.design.energy.checks import add_failures
from pumpcalc.design.energy.needs import services_of
from pumpcalc.design.energy.ways import input_power, run_in
from pumpcalc.design.selection.candidates import Candidate, Remark
from pumpcalc.design.selection.duties import CaseDuty
from pumpcalc.findings import Findings
from pumpcalc.model.studies.energy import Way
from pumpcalc.model.studies.selection import Adjustment
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import ONE, ZERO, first_known
from pumpcalc.terms import UnitSystem
from pumpcalc.units.display import Display
from pumpcalc.warning_codes import Code

_MISSES_TOLD = 3


def rank(candidate: Candidate) -> tuple[float, ...]:
    """Those that fit come first, and among them those whose figures are sound."""
    if not candidate.fits:
        return 1, candidate.miss
    performance = candidate.states[0].performance
    if performance.efficiency_source != "curve":
        return 0, np.inf
    cost = first_known(candidate.annual_energy, np.inf), performance.shaft_power_w
    return 0, len(candidate.remarks), *cost


def reason_of(candidate: Candidate, show: Display) -> str:
    return "; ".join(show.words(each.template, each.values) for each in candidate.remarks)


def nearest_misses(candidates: Sequence[Candidate], cases: Sequence[CaseDuty], show: Display) -> str:
    rated = cases[0]
    point = f"{show('length', rated.duty.required)} at {show('flow', rated.duty.flow)}"
    nearest = [f"{each.model.name}: {reason_of(each, show)}." for each in sorted(candidates, key=rank)[:_MISSES_TOLD]]
    words = [f"No pump of the range fits {point}. The nearest come first.", *nearest]
    highest = max(cases, key=lambda case: case.duty.required / case.pump.in_series)
    if highest is not rated:
        words.append(f"The case {highest.name} needs more head than that. For a larger pump, rate it on more head.")
    return " ".join(words)


def with_energies(
    candidates: Sequence[Candidate], system: System, case: str | None, by: Adjustment, units: UnitSystem | None
) -> list[Candidate]:
    """A trimmed pump is throttled through the year, and a slowed one has a drive that can reach its curve's speed."""
    way: Way = "throttled" if by == "trim" else "slowed"
    services, findings = services_of(system, system.operation.profile, case), Findings()
    for service in services:
        add_failures(service, findings)
    raise_failure(system, findings, units)
    hours = np.array([band.hours for band in system.operation.profile])

    def with_energy(candidate: Candidate) -> Candidate:
        if not (candidate.fits and candidate.fitted and candidate.states[0].performance.efficiency_source == "curve"):
            return candidate
        energy, short, at_full_speed = ZERO, list[int](), candidate.fitted._replace(speed_ratio=ONE)
        for service in services:
            run = run_in(service, at_full_speed.pump(service.pump), way)
            energy += input_power(service.system, run, way, system.operation.drive_efficiency) @ hours[service.rows]
            short += service.rows[run.is_short].tolist()
        remarks = list(candidate.remarks)
        if short:
            remarks.append(
                Remark(0, "it cannot serve row {row} of the profile", {"row": min(short) + 1}, Code.PUMP_SHORT)
            )
        return candidate._replace(annual_energy=energy / 1000, remarks=remarks)

    return list(map(with_energy, candidates))

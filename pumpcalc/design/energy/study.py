"""From a system and its profile to a year's energy, in each way of running the pump."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from pumpcalc.design.energy.checks import add_failures, check_hours, check_pump, check_runs, check_system
from pumpcalc.design.energy.needs import Service, bands_of, service_of, services_of
from pumpcalc.design.energy.totals import year_result
from pumpcalc.design.energy.ways import Served, held_pressure, input_power, run_in
from pumpcalc.design.pumps import pump_path, require_centrifugal
from pumpcalc.errors import NoAnswerError, input_error
from pumpcalc.findings import Findings, without_repeats
from pumpcalc.model.operation import Band
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.studies.energy import WAYS, Held, PowerCurves, Way, Year
from pumpcalc.model.system import Pump, System
from pumpcalc.physics.arrays import Table

_PLOTTED = np.linspace(0.05, 1.0, 58)  # shares of the greatest flow


@np.errstate(all="ignore")
def cost_of_year(system: System, case: str | None) -> StudyResult:
    """A row that names no case is in this `case`, or in the file without its cases."""
    bands, findings = bands_of(system), Findings()
    if not (services := services_of(system, bands, case)):
        raise NoAnswerError("The pump runs in no row of the profile. Give a row a flow, or switch the pump on.")
    check_hours(bands, findings)
    for service in services:
        _require_curve(service)
        add_failures(service, findings)
    machines = _at_full_speed(system, services)
    for service, pump in zip(services, machines, strict=True):
        check_system(service, findings)
        check_pump(service, pump, findings)
    if findings.failures:
        return StudyResult(system, None, findings)

    held, served = held_pressure(services), []
    for service, pump in zip(services, machines, strict=True):
        served.append(Served(service, pump, {way: run_in(service, pump, way, held) for way in WAYS}))
        check_runs(served[-1], findings)
    findings.warnings[:] = without_repeats(findings.warnings)
    greatest, pump, _ = next(each for each in served if held.row in each.service.rows)
    year = Year(
        system=system,
        pump=pump,
        held=held,
        is_estimated=bool(pump.curve and not pump.curve.efficiency and np.isnan(pump.efficiency)),
        has_other_speeds=any(each.service.pump.speed_ratio != each.pump.speed_ratio for each in served),
        power_curves=partial(_power_curves, system, greatest, pump, held),
    )
    return StudyResult(system, year_result(system, bands, served, held), findings, year)


def _require_curve(service: Service) -> None:
    system, index = service.system, service.system.pumps.index(service.pump)
    require_centrifugal(system, index, "energy")
    if service.pump.curve is None:
        mend = "is missing; each speed comes from the pump's curve, so add one; pumpcalc select picks one from a range"
        raise input_error(system.origin.source, mend, key=f"{pump_path(system, index)}.curve")


def _at_full_speed(system: System, services: Sequence[Service]) -> list[Pump]:
    """A case may slow the pump, which only a drive can do. So the full speed is the greatest that the file gives it."""
    pumps = [service.pump for service in services]
    machines = []
    for pump in pumps:
        alike = [each for each in (*pumps, *system.pumps) if each.name == pump.name and each.curve]
        full = max(each.speed_ratio for each in alike)
        machines.append(replace(pump, speed_ratio=full, speed=pump.speed / pump.speed_ratio * full))
    return machines


@np.errstate(all="ignore")
def _power_curves(system: System, greatest: Service, pump: Pump, held: Held) -> PowerCurves:
    flows = _PLOTTED * greatest.need.flow.max()
    service = service_of(greatest.system, np.arange(len(flows)), [Band(0.0, flow, "volume") for flow in flows])
    powers: dict[Way, Table] = {}
    for way in WAYS:
        run = run_in(service, pump, way, held)
        power = input_power(service.system, run, way, system.operation.drive_efficiency)
        powers[way] = np.where(run.is_short | run.is_below_curve, np.nan, power)
    return PowerCurves(service.system.origin.document.case, service.need.flow, powers)

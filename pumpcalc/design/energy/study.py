"""Adds the rows of a profile up to a year, in each way of running the pump."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from pumpcalc.design.energy.checks import add_failures, check_hours, check_pump, check_run, check_system
from pumpcalc.design.energy.needs import Service, bands_of, service_of, services_of
from pumpcalc.design.energy.ways import Held, Run, held_pressure, input_power, run_in
from pumpcalc.design.pumps import pump_path, require_centrifugal
from pumpcalc.errors import NoAnswerError, input_error
from pumpcalc.findings import Findings, without_repeats
from pumpcalc.model.operation import Band
from pumpcalc.model.results import BandResult, EnergyResult, RunningResult
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.studies.energy import WAYS, PowerCurves, Way, Year
from pumpcalc.model.system import Pump, System
from pumpcalc.physics.arrays import NAN, Real, Table, where
from pumpcalc.physics.constants import HOUR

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

    held = held_pressure(services)
    runs: dict[Way, list[Run]] = {way: [] for way in WAYS}
    for way in WAYS:
        for service, pump in zip(services, machines, strict=True):
            runs[way].append(run := run_in(service, pump, way, held.pressure))
            check_run(service, pump, way, run, findings)
    findings.warnings[:] = without_repeats(findings.warnings)
    service, pump = next(pair for pair in zip(services, machines, strict=True) if held.row in pair[0].rows)
    header = service.solutions[0][1].state.graph.station(service.header).name
    is_estimated = bool(pump.curve and not pump.curve.efficiency and np.isnan(pump.efficiency))
    has_other_speeds = any(
        each.pump.speed_ratio != full.speed_ratio for each, full in zip(services, machines, strict=True)
    )
    curves = partial(_power_curves, system, service, pump, held)
    year = Year(system, pump, header, held.row, is_estimated, has_other_speeds, curves)
    return StudyResult(system, _result(system, bands, services, machines, runs, held), findings, year)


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


def _result(
    system: System,
    bands: Sequence[Band],
    services: Sequence[Service],
    machines: Sequence[Pump],
    runs: Mapping[Way, Sequence[Run]],
    held: Held,
) -> EnergyResult:
    def column(parts: Sequence[Real], stopped: float = NAN) -> Table:
        """A figure of every row, from that of each service's rows."""
        values = np.full(len(bands), stopped)
        for service, part in zip(services, parts, strict=True):
            values[service.rows] = part
        return values

    hours, flows = np.array([band.hours for band in bands]), column([each.need.flow for each in services], 0.0)
    price = column([each.system.price for each in services], system.price)
    rated_speed = column([pump.speed / pump.speed_ratio for pump in machines], machines[0].speed * 0)
    sums: dict[str, Table] = {}
    running: dict[str, list[RunningResult]] = {}
    for way, parts in runs.items():
        drawn = [
            input_power(service.system, run, way, system.operation.drive_efficiency)
            for service, run in zip(services, parts, strict=True)
        ]
        power, of_runs = column(drawn, 0.0), partial(_of_runs, column, parts)
        sums[f"{way}_kwh"] = np.where(hours > 0, power * hours / 1000, 0.0)
        sums[f"{way}_cost"] = sums[f"{way}_kwh"] * price
        speed = of_runs("speed_ratio", 0.0)
        figures = [speed * rated_speed, speed, of_runs("needed_head"), of_runs("head", 0.0)]
        figures += [of_runs("efficiency"), of_runs("best_flow_ratio")]
        rows = zip(of_runs("pump_count", 0.0), *figures, of_runs("shaft_power", 0.0), power, strict=True)
        running[way] = [RunningResult(int(count), *others) for count, *others in rows]
    heads, totals = column([each.need.head for each in services]), {key: each.sum() for key, each in sums.items()}

    def band_result(index: int, band: Band) -> BandResult:
        own: dict[str, Any] = {key: each[index] for key, each in sums.items()}
        own |= {way: each[index] for way, each in running.items()}
        return BandResult(
            name=band.name, case=band.case, hours=band.hours, flow_m3_s=flows[index], total_head_m=heads[index], **own
        )

    def payback(way: Way) -> Real:
        saved = totals["throttled_cost"] - totals[f"{way}_cost"]
        return where(saved > 1e-9 * totals["throttled_cost"], system.operation.drive_cost / saved, NAN)

    return EnergyResult(
        name=system.name,
        hours=hours.sum(),
        volume_m3=(flows * hours).sum() * HOUR,
        held_pressure_gauge_pa=held.pressure,
        payback_years=payback("slowed"),
        constant_pressure_payback_years=payback("constant_pressure"),
        bands=tuple(band_result(index, band) for index, band in enumerate(bands)),
        **totals,
    )


def _of_runs(column: Callable[..., Table], runs: Sequence[Run], name: str, stopped: float = NAN) -> Table:
    return column([getattr(run, name) for run in runs], stopped)


@np.errstate(all="ignore")
def _power_curves(system: System, greatest: Service, pump: Pump, held: Held) -> PowerCurves:
    flows = _PLOTTED * greatest.need.flow.max()
    service = service_of(greatest.system, np.arange(len(flows)), [Band(0.0, flow, "volume") for flow in flows])
    powers: dict[Way, Table] = {}
    for way in WAYS:
        run = run_in(service, pump, way, held.pressure)
        power = input_power(service.system, run, way, system.operation.drive_efficiency)
        powers[way] = np.where(run.is_short | run.is_below_curve, np.nan, power)
    return PowerCurves(service.system.origin.document.case, service.need.flow, powers)

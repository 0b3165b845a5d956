"""Adds the rows of a profile up to the year's result."""

from collections.abc import Sequence
from typing import Any

from pumpcalc.design.energy.ways import Served, input_power
from pumpcalc.model.operation import Band
from pumpcalc.model.results.energy import BandResult, EnergyResult, RunningResult
from pumpcalc.model.studies.energy import WAYS, Held, Way
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import NAN, ZERO, Real, where
from pumpcalc.physics.constants import HOUR

_STOPPED = RunningResult(0, ZERO, ZERO, NAN, ZERO, NAN, NAN, ZERO, ZERO)
_SUMS = [f"{way}_{figure}" for figure in ("kwh", "cost") for way in WAYS]


def year_result(system: System, bands: Sequence[Band], served: Sequence[Served], held: Held) -> EnergyResult:
    rows = [_band(band, ZERO, NAN, dict.fromkeys(WAYS, _STOPPED), system.price) for band in bands]
    for each in served:
        service = each.service
        by_way = {way: _running(each, way, system.operation.drive_efficiency) for way in WAYS}
        for place, index in enumerate(service.rows):
            running = {way: results[place] for way, results in by_way.items()}
            flow, head = service.need.flow[place], service.need.head[place]
            rows[index] = _band(bands[index], flow, head, running, service.system.price)
    totals = {name: sum((getattr(row, name) for row in rows), ZERO) for name in _SUMS}

    def payback(way: Way) -> Real:
        saved = totals["throttled_cost"] - totals[f"{way}_cost"]
        return where(saved > 1e-9 * totals["throttled_cost"], system.operation.drive_cost / saved, NAN)

    return EnergyResult(
        name=system.name,
        hours=sum(row.hours for row in rows),
        volume_m3=sum(row.flow_m3_s * row.hours for row in rows) * HOUR,
        held_pressure_gauge_pa=None if held.is_rise else held.pressure,
        held_pressure_rise_pa=held.pressure if held.is_rise else None,
        payback_years=payback("slowed"),
        constant_pressure_payback_years=payback("constant_pressure"),
        bands=tuple(rows),
        **totals,
    )


def _running(served: Served, way: Way, drive_efficiency: Real) -> list[RunningResult]:
    run, rated_speed = served.runs[way], served.pump.speed / served.pump.speed_ratio
    drawn = input_power(served.service.system, run, way, drive_efficiency)
    return [
        RunningResult(
            pump_count=int(run.pump_count[place]),
            speed_rpm=run.speed_ratio[place] * rated_speed,
            speed_ratio=run.speed_ratio[place],
            total_head_m=run.needed_head[place],
            head_m=run.head[place],
            efficiency=run.efficiency[place],
            best_efficiency_flow_ratio=run.best_flow_ratio[place],
            shaft_power_w=run.shaft_power[place],
            input_power_w=drawn[place],
        )
        for place in range(len(drawn))
    ]


def _band(band: Band, flow: Real, head: Real, running: dict[Way, RunningResult], price: Real) -> BandResult:
    figures: dict[str, Any] = {}
    for way, result in running.items():
        power: Real = result.input_power_w
        energy = power * band.hours / 1000 if band.hours else ZERO
        figures |= {way: result, f"{way}_kwh": energy, f"{way}_cost": energy * price}
    return BandResult(name=band.name, case=band.case, hours=band.hours, flow_m3_s=flow, total_head_m=head, **figures)

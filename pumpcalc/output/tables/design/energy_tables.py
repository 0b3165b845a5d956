"""The tables of a year's energy."""

import math

from pumpcalc.errors import in_a_phrase
from pumpcalc.model.results.energy import BandResult, EnergyResult, RunningResult
from pumpcalc.model.studies.energy import WAYS, Held, Way, Year
from pumpcalc.model.system import System
from pumpcalc.output.tables.answer_tables import answer_table
from pumpcalc.output.tables.grid import EXTREMES, LARGE, Column, Grid, Rows, numbers, pairs, shortened
from pumpcalc.output.tables.system_tables import pump_words
from pumpcalc.physics.pumps import LEAST_USUAL_SPEED
from pumpcalc.units.display import Display, significant
from pumpcalc.warning_codes import Code

_VERY_SLOW = "; some rows are below half speed, where a real drive, motor and pump all lose more than is counted"
_TITLES: dict[Way, str] = {
    "throttled": "Throttled: at full speed, with a valve taking the spare head",
    "slowed": "Slowed: with a drive that gives just the head needed",
    "constant_pressure": "Constant pressure: with a drive that holds one discharge pressure",
}


def energy_tables(year: Year, result: EnergyResult, show: Display, in_full: bool) -> list[Grid]:
    most = None if in_full or len(result.bands) <= LARGE else EXTREMES
    ways = [_way(year, result, way, show, most) for way in WAYS]
    hint = pairs([("", "--all prints every row." if most else "")])
    return [_basis(year, result, show), *ways, hint, _answer(year, result, show)]


def _basis(year: Year, result: EnergyResult, show: Display) -> Grid:
    system, pump = year.system, year.pump
    motor = show("percent", system.motor.efficiency)
    if math.isnan(system.motor.efficiency):
        motor = "no motor.efficiency is given, so its losses are left out"
    efficiency = ""
    if pump.curve and not pump.curve.efficiency:
        basis = "an estimate is used" if year.is_estimated else f"{show('percent', pump.efficiency)} is used"
        efficiency = f"the curve has none, so {basis}; a real pump's falls at low flows, most of all when throttled"
    # One pump that runs alone may draw more than it does among the others, for which `head` sizes its motor.
    runs = [getattr(band, way) for band in result.bands for way in WAYS]
    drawn = [run.shaft_power_w / run.pump_count / pump.in_series for run in runs if run.shaft_power_w]
    is_very_slow = any(0 < (run.speed_ratio or 0) < LEAST_USUAL_SPEED * pump.speed_ratio for run in runs)
    by_case = ", unless a case has its own" * any(band.case for band in result.bands)
    needs_no_head = any(band.flow_m3_s and not band.throttled.pump_count for band in result.bands)
    has_margin = system.margin != 1 or system.flow_margin != 1
    has_other_hours = abs(system.hours - result.hours) > 0.5
    return pairs(
        [
            ("Pump", pump_words(system, pump, show)),
            ("Speed", _full_speed_words(year)),
            ("Efficiency", efficiency),
            ("Scaled", _scaled_words(system)),
            ("Most drawn", show.said("{power:power} at the shaft of one pump", power=max(drawn, default=None))),
            ("Motor", motor),
            ("Drive", show("percent", system.operation.drive_efficiency) + _VERY_SLOW * is_very_slow),
            ("Held", _held_words(year.held, show)),
            ("Stopped", "wherever no head is needed, unless it must hold the pressure" * needs_no_head),
            ("Price", "" if math.isnan(system.price) else f"{significant(system.price)} a kWh{by_case}"),
            ("Margins", "not used" if has_margin else ""),
            ("Hours", "those of the profile are used, and not energy.hours" if has_other_hours else ""),
        ]
    )


def _full_speed_words(year: Year) -> str:
    if year.pump.speed_ratio < 1:
        return "that is taken as its full speed; if a drive slows it to that, remove the pump's speed from the file"
    return "every row has that as its full speed, whatever its case gives" if year.has_other_speeds else ""


def _held_words(held: Held, show: Display) -> str:
    if held.is_rise:
        rise = show("difference", held.pressure)
        return f"{rise} across the pump, as row {held.row + 1} needs, since the loop's vessel sets its discharge"
    return f"{show('gauge', held.pressure)} at {held.station}, with the velocity head, as row {held.row + 1} needs"


def _scaled_words(system: System) -> str:
    """A row's flow also scales a minimum-flow bypass and the sprinklers, which a reader may not expect."""
    kinds = {
        "each demand": any(each.demand for each in system.stations),
        "each branch's flow": any(each.fixed_flow for each in system.segments),
        "each emitter": any(each.emitter for each in system.stations),
    }
    names = [name for name, is_there in kinds.items() if is_there]
    is_scaled = any(band.flow != 1 for band in system.operation.profile)
    names = ["the pump's flow", *names] if names and system.flow is not None else names
    return f"{in_a_phrase(names)}, in proportion to a row's flow" if names and is_scaled else ""


def _way(year: Year, result: EnergyResult, way: Way, show: Display, most: int | None) -> Grid:
    has_rpm, length = not math.isnan(year.pump.speed), show.unit("length")
    has_counts = any(getattr(band, way).pump_count > 1 for band in result.bands) or year.pump.in_parallel > 1
    columns = [Column("Row"), numbers("Hours"), numbers("Flow", show.unit("flow")), numbers("Needs", length)]
    columns += [numbers("Pumps"), numbers("Speed", "rpm" if has_rpm else "%"), numbers("Gives", length)]
    columns += [numbers("Eff.", "%"), numbers("Input", show.unit("power")), numbers("Energy", show.unit("energy"))]

    def cells(number: int, band: BandResult) -> list[str]:
        run: RunningResult = getattr(band, way)
        return [
            f"{number} {band.name or band.case or ''}".rstrip(),
            significant(band.hours),
            show.number("flow", band.flow_m3_s, pad=True),
            show.head(run.total_head_m),
            str(run.pump_count),
            show.number("speed", run.speed_rpm) if has_rpm else show.number("percent", run.speed_ratio, 3, pad=True),
            show.head(run.head_m),
            show.number("percent", run.efficiency, 3, pad=True),
            show.number("power", run.input_power_w, pad=True),
            show.number("energy", getattr(band, f"{way}_kwh")),
        ]

    rows = shortened([cells(number, band) for number, band in enumerate(result.bands, 1)], most)
    total = show.number("energy", getattr(result, f"{way}_kwh"))
    rows = [*rows, ["Year", significant(result.hours), *[""] * (len(columns) - 3), total]]
    grid = Grid(columns, rows, _TITLES[way])
    return grid if has_counts else grid.only([i for i, column in enumerate(columns) if column.heading != "Pumps"])


def _answer(year: Year, result: EnergyResult, show: Display) -> Grid:
    rows: Rows = []
    for way, label in WAYS.items():
        energy, cost = getattr(result, f"{way}_kwh"), getattr(result, f"{way}_cost")
        words = "not known" if energy is None else f"{show('energy', energy)} a year"
        if way != "throttled" and energy is not None and result.throttled_kwh:
            change = energy / result.throttled_kwh - 1
            words += f" ({show('percent', abs(change), 2)} {'more' if change > 0 else 'less'})"
        words += "" if cost is None else f", costing {significant(cost)}"
        rows.append((label, words))
    if not math.isnan(cost := year.system.operation.drive_cost) and None not in (
        result.throttled_cost,
        result.slowed_cost,
    ):
        slowed, held = map(_years, (result.payback_years, result.constant_pressure_payback_years))
        rows.append(("Payback", f"{slowed} slowed, or {held} at constant pressure, on {significant(cost)}"))
    codes = {warning.code for warning in result.warnings}
    rows += [("But", "the pump cannot serve every row")] if Code.PUMP_SHORT in codes else []
    return answer_table(rows)._replace(strong=range(len(WAYS)))


def _years(years: float | None) -> str:
    return "never" if years is None else f"{significant(years, 2, pad=True)} years"

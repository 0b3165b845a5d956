"""The answer itself, in a box."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction

from pumpcalc.findings import Code
from pumpcalc.model.duty import MotorChoice, PumpState
from pumpcalc.model.ground import CHAINAGE
from pumpcalc.model.line import Solution
from pumpcalc.model.results import PowerResult, PumpView, Result
from pumpcalc.model.system import Pump, Station, System
from pumpcalc.output.tables.grid import Column, Grid, Rows, numbers, pairs
from pumpcalc.physics.constants import HORSEPOWER
from pumpcalc.units import kinds
from pumpcalc.units.display import Display, significant
from pumpcalc.units.quantities import unit_for

NO_VACUUM = "takes a total head of {head:length}, throttled to this flow"
_START_NEEDS = "{pressure:gauge}, to meet every least pressure"
_SOURCES = {"curve": "from the curve", "given": "given", "estimate": "an estimate"}


def motor_size(watts: float, standard: str) -> str:
    """In the standard's own unit, whatever the display's."""
    if standard == "iec":
        return f"{significant(watts / 1000)} kW"
    horsepower = watts / HORSEPOWER
    return f"{Fraction(horsepower).limit_denominator(4) if horsepower < 1 else significant(horsepower)} hp"


def answer_rows(solution: Solution, result: Result, show: Display) -> Rows:
    system = solution.system
    governs = result.governed_by not in (None, system.stations[-1].name) or result.throttle_head_m > 1e-6
    station = next((each for each in system.stations if each.name == result.governed_by), None)
    on_profile = not station and CHAINAGE in (result.governed_by or "")
    avoids = [("No vacuum", show.said(NO_VACUUM, head=result.head_without_vacuum_m))]
    rows = [
        (f"{system.stations[0].name} needs", show.said(_START_NEEDS, pressure=result.start_pressure_needed_gauge_pa))
    ]
    if solution.question == "flow":
        cause = (
            f"limited by {'boiling at' if station or on_profile else 'choking in'} {result.governed_by}"
            if governs
            else ""
        )
        cause = cause or ("with the pump" if system.pump.gives_head else "with no pump")
        rows.append(("Flow", f"{show('flow', result.flow_m3_s)}, {cause}"))
    if result.required_head_m == 0:
        if solution.question != "flow":
            spare = f": {show('length', -result.total_head_m)} to spare" if result.total_head_m < 0 else ""
            rows.append(("Pump head", f"none{spare}"))
        return rows + avoids + caveats(result)
    set_by = ""
    if governs and solution.question != "flow" and not (solution.question == "pressure" and system.pump.gives_head):
        set_by = f"{result.governed_by}, {minimum_reason(system, station) if station or on_profile else 'which chokes'}"
    return rows + pump_rows(system, solution.pump, result, set_by, show) + avoids + caveats(result)


def caveats(result: Result) -> Rows:
    is_over = any(warning.code == Code.OVER_RATING for warning in result.warnings)
    return [("But", "a pipe is over its rating" * is_over)]


def minimum_reason(system: System, station: Station | None) -> str:
    """With no station, it is that of a profile."""
    if system.min_pressure is not None or (station and station.min_pressure is not None):
        return "for its min_pressure"
    is_open = station is None or station.demand or station.emitter
    return "kept just at atmospheric pressure" if is_open else "kept just from boiling"


def pump_rows(system: System, state: PumpState, result: PumpView, set_by: str, show: Display) -> Rows:
    duty = state.duty
    head = show("length", duty.required) + ("" if duty.question == "flow" else f" at {show('flow', duty.flow)}")
    if duty.required != duty.total:
        head += f" ({show('length', duty.total)} + {show('percent', duty.required / duty.total - 1)} margin)"
    npsh = show.said("{head:head} available", head=result.npsh_available_m)
    npsh += show.said(" ({pressure:difference})", pressure=result.npsh_available_pa)
    npsh += show.said(", {head:length} required", head=result.npsh_required_m) if npsh else ""
    npsh += show.said(" ({pressure:difference})", pressure=result.npsh_required_pa) if npsh else ""
    lacking = "pump.at" if duty.flanges is None else "fluid.vapor_pressure"
    return [
        ("Pump head", head),
        ("Shaft power", _shaft_power(result, show) + (" in all" if state.pump.count > 1 else "")),
        ("Set by", set_by),
        ("Motor", motor_words(system, state.pump, state.motor, show)),
        ("NPSH", npsh or f"not known without {lacking}"),
        *(("But", words) for words in _shortfalls(state, result, show)),
    ]


def _shortfalls(state: PumpState, result: PumpView, show: Display) -> Iterator[str]:
    given, duty = result.pump_head_m, state.duty
    if duty.question == "head" and given is not None and given < duty.required - 1e-6:
        lack = "falls short" if given < duty.total - 1e-6 else "falls short of the margin"
        yield f"this pump {lack}: it gives {show('length', given)} at this flow"
    elif duty.question == "head" and state.pump.curve and given is None:
        yield "this flow is off the pump's curve, so it may fall short"
    if (result.npsh_required_m or 0) > (math.inf if result.npsh_available_m is None else result.npsh_available_m):
        yield "the NPSH falls short, so the pump will cavitate"


def _shaft_power(result: PumpView, show: Display) -> str:
    if result.shaft_power_w is None:
        return "not known without the pump's efficiency"
    source = _SOURCES.get(result.efficiency_source or "")
    at = show.said(" at {efficiency:percent} efficiency ({source})", efficiency=result.efficiency, source=source)
    return show("power", result.shaft_power_w) + at


def motor_words(system: System, pump: Pump, choice: MotorChoice, show: Display) -> str:
    if math.isnan(choice.basis) or not choice.basis:
        return ""
    standard, each = system.motor.standard, " each" if pump.count > 1 else ""
    covers = f"{show('power', choice.basis)} + {show('percent', choice.margin - 1)}"
    if not math.isnan(choice.stand_in):
        covers += f" ({choice.state}, at an assumed {show('percent', choice.stand_in, 2)})"
    elif choice.state != "at the duty":
        covers += f" ({choice.state})"
    if math.isnan(choice.rating):
        return f"past the {standard.upper()} sizes, for {covers}{each}"
    return f"{motor_size(choice.rating, standard)} {standard.upper()}{each}, for {covers}"


def answer_table(rows: Rows) -> Grid:
    return pairs(rows)._replace(boxed=True, strong=range(2))


def power_tables(result: PowerResult, show: Display, *, density_given: bool) -> list[Grid | str]:
    inputs = [
        ("Flow", show("flow", result.flow_m3_s)),
        ("Head", f"{show('length', result.total_head_m)}, or {show('difference', result.differential_pressure_pa)}"),
        ("Density", show("density", result.density_kg_m3) + ("" if density_given else " (assumed)")),
        ("Efficiency", show.said("{efficiency:percent}", efficiency=result.efficiency) or "not known"),
    ]
    if result.efficiency_source == "estimate":
        inputs[-1] = ("Efficiency", f"{inputs[-1][1]} (an estimate)")
    units = ("kW", "hp", "PS")
    powers = {"Hydraulic power": result.hydraulic_power_w, "Shaft power": result.shaft_power_w}
    rows = [
        (label, *(f"{significant(unit_for(unit, kinds.POWER).from_si(watts), pad=True)} {unit}" for unit in units))
        for label, watts in powers.items()
        if watts is not None
    ]
    return [pairs(inputs), Grid([Column(), *(numbers("") for _ in units)], rows, strong=[len(rows) - 1], boxed=True)]

"""The answer itself, in a box."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from pumpcalc.model.duty import MotorChoice, PumpState
from pumpcalc.model.points import PointKind
from pumpcalc.model.results import PumpView, Result, Warned
from pumpcalc.model.state import Reason, Solution, SolvedState
from pumpcalc.model.system import Pump, System
from pumpcalc.output.tables.grid import Grid, Rows, pairs
from pumpcalc.output.tables.pipe_tables import nearest_rating_words
from pumpcalc.output.tables.point_tables import nearest_maximum_words
from pumpcalc.output.tables.rheology_tables import restart_words
from pumpcalc.physics.constants import HORSEPOWER
from pumpcalc.physics.hydrants import LEAST_RESIDUAL
from pumpcalc.physics.pumps import reaches
from pumpcalc.units.display import Display, significant
from pumpcalc.warning_codes import Code

_NO_VACUUM = "takes a total head of {head:length}, throttled to this flow"
_IF_TURBULENT = "this flow takes a total head of {head:length}"
_START_NEEDS = "{pressure:gauge}, to meet every minimum pressure"
_REASONS = {
    Reason.MIN_PRESSURE: "for its minimum pressure",
    Reason.ATMOSPHERIC: "kept just at atmospheric pressure",
    Reason.BOILING: "kept just from boiling",
    Reason.CHOKING: "which chokes",
    Reason.OUT_OF_REACH: "raised as far as a pump can",
}
_CAVEATS = {
    Code.OVER_RATING: "a pipe is over its rating",
    Code.BOILING: "the liquid boils, so a pipe cannot run full",
    Code.FLOW_SHORT: "a branch does not get its flow",
    Code.DEAD_HEADED: "a pump passes nothing",
    Code.NO_RESTART: "the pump may not restart the line",
    Code.LOW_RESIDUAL: "the main is drawn down too far",
    Code.TOO_MANY_STARTS: "a pump starts too often",
    Code.MIN_PRESSURE: "a point is below its minimum pressure",
    Code.MAX_PRESSURE: "a station is above its maximum pressure",
}
_SOURCES = {"curve": "from the curve", "given": "given", "estimate": "an estimate"}


def motor_size(watts: float, standard: str) -> str:
    """In the standard's own unit, whatever the display's."""
    if standard == "iec":
        return f"{significant(watts / 1000)} kW"
    horsepower = watts / HORSEPOWER
    return f"{Fraction(horsepower).limit_denominator(4) if horsepower < 1 else significant(horsepower)} hp"


def answer_rows(solution: Solution, result: Result, show: Display) -> Rows:
    state, system, pump = solution.state, solution.system, solution.state.pump
    needed = show.said(_START_NEEDS, pressure=result.start_pressure_needed_gauge_pa)
    rows = [(f"{system.stations[0].name} needs", needed)]
    is_pumped = bool(pump and result.required_head_m and not pump.duty.is_dead_headed)
    # With no pump to size, the demands fix the flow, and the pressures are what was asked.
    pressures = _pressure_rows(solution, show, is_pumped)
    if not result.hydraulic_power_w and result.lowest_delivery_point is not None:
        rows, pressures = rows + pressures, []
    if solution.question == "flow":
        rows.append(("Flow", f"{show('flow', result.flow_m3_s)}, {_cause_of_flow(state)}"))
    if pump and is_pumped:
        rows += pump_rows(system, pump, result, "" if solution.question == "flow" else _set_by(state, show), show)
    elif solution.question != "flow":
        spare = f"none: {show('length', -result.total_head_m)} to spare" if result.total_head_m < 0 else "none"
        at_rest = f"{show('length', result.required_head_m)} at no flow"
        rows.append(("Pump head", at_rest if result.required_head_m else spare))
    elif not pump and result.hydraulic_power_w:
        rows.append(("Shaft power", show.said("{power:power}, of all the pumps", power=result.shaft_power_w)))
    rows += [
        *_starts_rows(state, result, show),
        *pressures,
        *_supply_rows(result, show),
        ("Restart", restart_words(state, result, show)),
        ("Rating", nearest_rating_words(system, state.rated_pressures, show)),
        ("Maximum", nearest_maximum_words(state.station_pressures, show)),
    ]
    rows.append(("No vacuum", show.said(_NO_VACUUM, head=result.head_without_vacuum_m)))
    rows.append(("If turbulent", show.said(_IF_TURBULENT, head=result.head_if_turbulent_m)))
    if len(state.pumps) > 1 and any(warning.code == Code.NPSH_MARGIN for warning in result.warnings):
        rows.append(("But", "a pump has too little NPSH"))
    is_held_back = solution.question == "flow" and state.governor.reason == Reason.BOILING
    return rows + caveats(result.warnings, Code.BOILING if is_held_back else None)


def _pressure_rows(solution: Solution, show: Display, is_pumped: bool) -> Rows:
    """A tank's surface is often the lowest of all and says nothing, so that one is shown only if it is a vacuum."""
    state, (lowest, highest, delivery) = solution.state, solution.extremes
    if delivery.row < 0 and (is_pumped or state.route.is_only_path):
        return []
    is_vacuum = lowest.pressure < -1 and state.points.kind[lowest.row] not in (PointKind.FIXED_HEAD, PointKind.SUCTION)
    shown = [("Lowest delivery", delivery), ("Highest", highest)]
    shown += [("Lowest of all", lowest)] if is_vacuum and lowest.row != delivery.row else []
    return [
        (label, f"{show('gauge', each.pressure)}, at {state.points.words(each.row)}")
        for label, each in shown
        if each.row >= 0
    ]


def _starts_rows(state: SolvedState, result: Result, show: Display) -> Iterator[tuple[str, str]]:
    """A lone pump that has no place is not among the result's `pumps`."""
    views: Sequence[PumpView] = result.pumps or [result]
    for view in views:
        whose = f"{view.name}: " if len(state.pumps) > 1 else ""
        figures = {"starts": view.starts_per_hour, "flow": view.starts_flow_m3_s, "volume": view.working_volume_m3}
        words = show.said(
            "up to {starts:number} an hour, at {flow:flow} with a working volume of {volume:volume}", **figures
        )
        yield "Starts", words and whose + words
    for each in (each for each in state.pumps if each is not state.pump and each.motor.state == "running alone"):
        yield "Motor", f"{each.pump.name}: {motor_words(state.system, each.pump, each.motor, show)}"


def _supply_rows(result: Result, show: Display) -> Iterator[tuple[str, str]]:
    for main in result.supplies:
        verb, residual = "gives" if main.flow_m3_s >= 0 else "takes", show("gauge", main.residual_pressure_gauge_pa)
        most = f"{show('flow', main.flow_at_20_psi_m3_s)} at {show('gauge', LEAST_RESIDUAL)}"
        yield "Main", f"{main.name} {verb} {show('flow', abs(main.flow_m3_s))} at {residual}, and could give {most}"


def caveats(warnings: Sequence[Warned], told: Code | None = None) -> Rows:
    """The warnings that undo the answer, but for one that it has `told` already."""
    codes = {warning.code for warning in warnings}
    return [("But", words) for code, words in _CAVEATS.items() if code in codes and code != told]


def _cause_of_flow(state: SolvedState) -> str:
    if state.governor.reason != Reason.NONE:
        limit = "choking in" if state.governor.reason == Reason.CHOKING else "boiling at"
        return f"limited by {limit} {_governor_words(state)}"
    if not state.route.is_only_path:
        return f"through the pump{'s' * (state.pump.pump.count > 1)}" if state.pump else "from all sources"
    count = sum(each.pump.count for each in state.pumps if each.pump.gives_head and not each.pump.is_off)
    return ("with no pump", "with the pump", f"with the {count} pumps together")[min(count, 2)]


def _governor_words(state: SolvedState) -> str:
    name, _, point, _ = state.governor
    return str(state.points.words(int(point)) if point >= 0 and state.points.node[point] >= 0 else name)


def _set_by(state: SolvedState, show: Display) -> str:
    name, reason, _, link = state.governor
    if reason == Reason.FIXED_FLOW:
        in_each = " in each pipe" if state.system.segments[link].copies > 1 else ""
        return f"segment {name}, to pass {show('flow', abs(state.flows.flow[link, 0]))}{in_each}"
    return "" if reason == Reason.NONE else f"{_governor_words(state)}, {_REASONS[Reason(reason)]}"


def is_a_set(result: PumpView) -> bool:
    """Whether its figures are those of several like pumps."""
    return (result.pump_count or 1) > 1


def together(pump: Pump) -> str:
    """Follows a flow, a head or a power of like pumps."""
    return f", for the {pump.count} pumps together" if pump.count > 1 else ""


def _each_pump(state: PumpState, result: PumpView, show: Display) -> str:
    if (count := state.pump.count) == 1:
        return ""
    words = f"{show('length', state.head_of_each)} at {show('flow', state.flow_of_each)}"
    return words + (f", and {show('power', result.shaft_power_w / count)}" if result.shaft_power_w else "")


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
        ("Pump head", head + ("" if duty.question == "flow" and state.pump.in_series == 1 else together(state.pump))),
        ("Shaft power", _shaft_power(result, show)),
        ("Each pump", _each_pump(state, result, show)),
        ("Set by", set_by),
        ("Motor", motor_words(system, state.pump, state.motor, show)),
        ("NPSH", npsh or f"not known without {lacking}"),
        *(("But", words) for words in _shortfalls(state, result, show)),
    ]


def _shortfalls(state: PumpState, result: PumpView, show: Display) -> Iterator[str]:
    given, duty = result.pump_head_m, state.duty
    wanted = duty.required if duty.question == "head" else duty.total
    if duty.question != "flow" and given is not None and not reaches(given, wanted):
        lack = "falls short" if not reaches(given, duty.total) else "falls short of the margin"
        subject = "this pump" if state.pump.count == 1 else f"this set of {state.pump.count} pumps"
        shortfall = show("length", wanted - given, 3)
        yield f"{subject} {lack}: it gives {show('length', given)} at this flow, which is {shortfall} too little"
    elif duty.question != "flow" and state.pump.curve and given is None:
        yield "this flow is off the pump's curve, so it may fall short"
    if (result.npsh_required_m or 0) > (math.inf if result.npsh_available_m is None else result.npsh_available_m):
        yield "the NPSH falls short, so the pump will cavitate"


def _shaft_power(result: PumpView, show: Display) -> str:
    if result.shaft_power_w is None:
        return "not known without the pump's efficiency"
    source = _SOURCES.get(result.efficiency_source or "")
    at = show.said(" at {efficiency:percent} efficiency ({source})", efficiency=result.efficiency, source=source)
    return show("power", result.shaft_power_w) + (" in all," if is_a_set(result) else "") + at


def motor_basis(choice: MotorChoice, show: Display) -> str:
    """The power that a motor must cover, its margin, and the state in which it is drawn."""
    covers = f"{show('power', choice.basis)} + {show('percent', choice.margin - 1)}"
    if not math.isnan(choice.stand_in):
        return f"{covers} ({choice.state}, at an assumed {show('percent', choice.stand_in, 2)})"
    return covers if choice.state == "at the duty" else f"{covers} ({choice.state})"


def motor_words(system: System, pump: Pump, choice: MotorChoice, show: Display) -> str:
    if math.isnan(choice.basis) or not choice.basis:
        return ""
    standard, each = system.motor.standard, " each" if pump.count > 1 else ""
    covers = motor_basis(choice, show)
    if math.isnan(choice.rating):
        return f"past the {standard.upper()} sizes, for {covers}{each}"
    return f"{motor_size(choice.rating, standard)} {standard.upper()}{each}, for {covers}"


def answer_table(rows: Rows) -> Grid:
    return pairs(rows)._replace(boxed=True, strong=range(2))

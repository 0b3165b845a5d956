"""What a vendor quotes against: the rated point, the highest pressures and the motor."""

import math
from collections.abc import Iterator

from pumpcalc.model.results.datasheet import DatasheetResult
from pumpcalc.model.studies.envelope import Case, Envelope
from pumpcalc.output.tables.answer_tables import motor_basis, motor_words
from pumpcalc.output.tables.case_tables import Service, figure
from pumpcalc.output.tables.grid import Column, Figure, Grid, numbers
from pumpcalc.output.tables.system_tables import pump_type_words, relative_impeller_words, relative_speed_words
from pumpcalc.physics.constants import HORSEPOWER
from pumpcalc.terms import Style
from pumpcalc.units.display import Display, significant

_LAST_SUCTION = "Suction of the last pump"


def kind_of_pump(envelope: Envelope, show: Display) -> str:
    pump = envelope.rated.pump.pump
    speed = relative_speed_words(pump, show) if math.isnan(pump.speed) else show("speed", pump.speed)
    words = [pump_type_words(pump), *filter(None, [speed, relative_impeller_words(pump, show)])]
    if not math.isnan(pump.impeller):
        words.append(f"impeller {show('bore', pump.impeller)}")
    if pump.count > 1:
        words.append(f"{pump.count} running in {'series' if pump.in_series > 1 else 'parallel'}")
    return ", ".join(words)


def rating_table(result: DatasheetResult, envelope: Envelope, show: Display) -> Grid:
    rated = _rated_point(result, envelope, show)
    rows = [*rated, *_limits(result, envelope, show), _motor(result, envelope, show)]
    return Grid([Column(), Column(), numbers(""), Column()], rows, strong=[*range(len(rated)), len(rows) - 1])


def _row(show: Display, label: str, style: Style, value: float | None, note: str = "") -> list[str]:
    return [label, show.unit(style), figure(show, style, value), note]


def _in_case(envelope: Envelope, name: str | None) -> str:
    return f"in the case {name}" if len(envelope.cases) > 1 else ""


def _rated_point(result: DatasheetResult, envelope: Envelope, show: Display) -> list[list[str]]:
    """A vendor quotes one pump, so its figures come first."""
    (pump, duty, _, _), system = envelope.rated.pump, envelope.rated.solution.system
    basis = "on the pump's own curve" if duty.question == "flow" and pump.curve else ""
    basis = "with its margin" if duty.question == "head" and system.flow_margin != 1 else basis
    of_each = ", of each" if envelope.has_set else ""
    note = ", ".join(filter(None, [_in_case(envelope, result.rated_case), basis]))
    rows = [_row(show, "Rated flow" + of_each, "flow", envelope.rated.pump.flow_of_each, note)]
    if "mass_flow" in show.own:
        rows.append(_row(show, "as a mass flow", "mass_flow", envelope.rated.mass_flow / pump.in_parallel))
    margin = "with its margin" if duty.required != duty.total else ""
    rows.append(_rise_row(show, "Rated", envelope.rated, of_each, margin))
    if case := envelope.uncovered:
        rows.append(
            _rise_row(show, "Greatest", case, of_each, f"in the case {case.name}, which the rated point does not cover")
        )
    return rows


def _rise_row(show: Display, which: str, case: Case, whose: str, note: str) -> list[str]:
    """A centrifugal pump is bought by its head, and a positive-displacement one by its pressure."""
    pump, duty, performance, _ = case.pump
    if pump.is_centrifugal:
        return _row(show, f"{which} head{whose}", "length", case.pump.head_of_each, note)
    rise = Service(performance, duty.flow, duty.total, duty.required).rise
    return _row(show, f"{which} differential{whose}", "difference", rise and rise / pump.in_series, note)


def _limits(result: DatasheetResult, envelope: Envelope, show: Display) -> Iterator[list[str]]:
    pump = envelope.rated.pump.pump
    unknown = "not known without " + ("fluid.vapor_pressure" if pump.is_placed else "pump.at")
    if result.least_npsh_available_m is None or len(envelope.cases) > 1:
        note = unknown if result.least_npsh_case is None else _in_case(envelope, result.least_npsh_case)
        yield _row(show, "Least NPSH available", "length", result.least_npsh_available_m, note)
    suction = "not known without pump.at" if result.max_suction_pressure_gauge_pa is None else "with no flow"
    yield _row(show, "Maximum suction pressure", "gauge", result.max_suction_pressure_gauge_pa, suction)
    in_series = max(case.pump.pump.in_series for case in envelope.cases)
    if not pump.is_centrifugal:
        note = "not given" if result.shutoff_pressure_gauge_pa is None else "the setting of its relief valve"
        if any(_discharge_with_margin(case) > case.pump.pump.relief for case in envelope.cases):
            note += ", which is below the discharge pressure"
        yield _row(show, "Relief pressure", "gauge", result.shutoff_pressure_gauge_pa, note)
        if in_series > 1:
            yield _row(
                show, _LAST_SUCTION, "gauge", result.shutoff_pressure_gauge_pa, "it may reach the relief pressure"
            )
        return
    basis = (result.shutoff_head_m or 0.0) / pump.shutoff_ratio
    words = "the rated head" if math.isclose(basis, result.rated_head_m) else f"a head of {show('length', basis)}"
    source = f"an estimate: {significant(pump.shutoff_ratio)} times {words}"
    source = "an estimate, since the curve stops short of it" if pump.curve else source
    label = "Shut-off head" + (", in all" if in_series > 1 else "")
    yield _row(
        show, label, "length", result.shutoff_head_m, "from the curve" if result.shutoff_source == "curve" else source
    )
    note = f"that suction plus that head, at {show('density', envelope.density)}"
    yield _row(show, "Shut-off pressure", "gauge", result.shutoff_pressure_gauge_pa, note)
    first, last = result.max_suction_pressure_gauge_pa, result.shutoff_pressure_gauge_pa
    if in_series > 1 and first is not None and last is not None:
        yield _row(show, _LAST_SUCTION, "gauge", last - (last - first) / in_series, "its maximum, at shut-off")


def _discharge_with_margin(case: Case) -> float:
    duty, performance = case.pump.duty, case.pump.performance
    margin = max(duty.required - duty.total, 0.0) * case.solution.system.specific_weight
    return float(performance.discharge_pressure_gauge_pa + margin)


def _motor(result: DatasheetResult, envelope: Envelope, show: Display) -> list[str]:
    system, pump = envelope.rated.solution.system, envelope.rated.pump.pump
    unit, size = ("kW", 1e3) if system.motor.standard == "iec" else ("hp", HORSEPOWER)
    rating = None if result.motor_rating_w is None else result.motor_rating_w / size
    words = motor_words(system, pump, envelope.motor, show) or "not known without the pump's efficiency"
    if rating is not None:
        basis = f"{system.motor.standard.upper()}, for {motor_basis(envelope.motor, show)}"
        words = ", ".join(filter(None, [basis, _in_case(envelope, envelope.motor_case.name)]))
    label = "Motor, of each" if envelope.has_set else "Motor"
    return [label, unit, Figure(significant(rating), rating), words]

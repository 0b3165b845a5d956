"""The tables of a choice from a maker's range."""

from collections.abc import Sequence

from pumpcalc.model.results.selection import CandidateResult, SelectionResult
from pumpcalc.model.studies.selection import Selection
from pumpcalc.output.tables.answer_tables import answer_table, caveats, motor_size
from pumpcalc.output.tables.grid import Column, Grid, Verbatim, numbers, pairs, shortened
from pumpcalc.terms import Style
from pumpcalc.units.display import MISSING, Display

_MOST = 10  # of those that fit, and of those that do not


def selection_tables(selection: Selection, result: SelectionResult, show: Display, in_full: bool) -> list[Grid | str]:
    most, listed = None if in_full else _MOST, list(zip(result.candidates, selection.reasons, strict=True))
    fitting = [each for each in result.candidates if each.fits]
    doubts = [(each.name, reason) for each, reason in listed if each.fits and reason]
    misses = [(each.name, reason) for each, reason in listed if not each.fits]
    is_cut = not in_full and max(len(fitting), len(misses)) > _MOST + 1
    return [
        _question(selection, result, show),
        _fitting(selection, fitting, show, most),
        Grid((Column(), Column()), shortened(doubts, most)),
        Grid((Column(), Column()), shortened(misses, most), "Those that do not fit, the nearest first"),
        pairs([("", "--all prints every row." * is_cut)]),
        Verbatim(f"# {result.chosen}, for the system file\n{selection.pump_lines}"),
        _answer(selection, result, show),
    ]


def _question(selection: Selection, result: SelectionResult, show: Display) -> Grid:
    duty, count = selection.duty, selection.pump_count
    point = f"{show('length', duty.required)} at {show('flow', duty.flow)}"
    point += f", in the case {result.rated_case}" if result.rated_case else ""
    point += ", with the margins" if selection.system.margin * selection.system.flow_margin != 1 else ""
    point += f", for the {count} pumps together" if count > 1 else ""
    models = f"{len(result.candidates)} model{'s' * (len(result.candidates) > 1)}"
    curves = f" with {selection.curve_count} curves" if selection.curve_count > len(result.candidates) else ""
    return pairs(
        [("Rated", point), ("Range", f"{models}{curves}, to be {'trimmed' if selection.by == 'trim' else 'slowed'}")]
    )


def _fitting(selection: Selection, fitting: Sequence[CandidateResult], show: Display, most: int | None) -> Grid:
    has_energy = any(each.annual_energy_kwh is not None for each in fitting)
    columns = [Column("Pump"), numbers("Impeller"), numbers("Speed"), numbers("Eff.", "%")]
    columns += [numbers("Shaft", show.unit("power")), numbers("Of BEP", "%"), numbers("NPSHr", show.unit("length"))]
    columns += [numbers("Motor"), numbers("Year", show.unit("energy"))]
    rows = [
        (
            each.name,
            _setting("bore", each.impeller_m, each.impeller_ratio, show),
            _setting("speed", each.speed_rpm, each.speed_ratio, show),
            show.number("percent", each.efficiency, 3, pad=True),
            show.number("power", each.shaft_power_w, pad=True),
            show.number("percent", each.best_efficiency_flow_ratio, 2),
            show.head(each.npsh_required_m),
            motor_size(each.motor_rating_w, selection.system.motor.standard) if each.motor_rating_w else MISSING,
            show.number("energy", each.annual_energy_kwh),
        )
        for each in fitting
    ]
    by_energy = f"by the year's energy, {'throttled' if selection.by == 'trim' else 'slowed'}"
    grid = Grid(columns, shortened(rows, most), f"Those that fit, {by_energy if has_energy else 'by shaft power'}", [0])
    return grid.only([place for place in range(len(columns)) if any(row[place] != MISSING for row in rows)])


def _setting(style: Style, value: float | None, ratio: float | None, show: Display) -> str:
    """Rounded up, as it should be ordered. Where the range gives no figure, it is a share of the curve's."""
    if value is not None:
        return show.rounded_up(style, value)
    return MISSING if ratio is None or ratio == 1 else show.rounded_up("percent", ratio)


def _answer(selection: Selection, result: SelectionResult, show: Display) -> Grid:
    best, motor, is_set = result.candidates[0], selection.system.motor, selection.pump_count > 1
    if selection.by == "trim":
        ratio, verb, setting = (
            best.impeller_ratio,
            "trimmed",
            _setting("bore", best.impeller_m, best.impeller_ratio, show),
        )
    else:
        ratio, verb, setting = best.speed_ratio, "slowed", _setting("speed", best.speed_rpm, best.speed_ratio, show)
    power = show.said(
        "{power:power}" + " in all," * is_set + " at {efficiency:percent} efficiency",
        power=best.shaft_power_w,
        efficiency=best.efficiency,
    )
    rating = best.motor_rating_w and f"{motor_size(best.motor_rating_w, motor.standard)} {motor.standard.upper()}"
    return answer_table(
        [
            ("Chosen", f"{best.name}, " + ("as it is listed" if ratio == 1 else f"{verb} to {setting}")),
            ("Shaft power", power or "not known without its efficiency"),
            ("Motor", f"{rating}{' each' * is_set}" if rating else ""),
            ("Energy", show.said("{energy:energy} a year", energy=best.annual_energy_kwh)),
            *caveats(result.warnings),
        ]
    )

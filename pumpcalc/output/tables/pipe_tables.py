"""The segments, their fittings, and where the head goes, so that a reader can check them by hand."""

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Sequence

from pumpcalc.model import fittings as rules
from pumpcalc.model.pipework import SizedFitting
from pumpcalc.model.ratings import RatedPressure
from pumpcalc.model.results import Result, SegmentResult
from pumpcalc.model.state import Solution, SolvedState
from pumpcalc.model.system import Segment, System
from pumpcalc.output.tables.grid import EXTREMES, LARGE, NOISE, Column, Grid, numbers, pairs
from pumpcalc.physics.losses import CV_PER_KV
from pumpcalc.units.display import Display, significant

_CATCH_ALLS = ("special valve", "special strainer", "equipment")  # types that say less than any name
_STATUSES = {"open": "", "held": "fixed", "closed": "closed"}
_NAMES_WIDTH = 48


def segments_table(
    solution: Solution, result: Result, show: Display, chosen: Iterable[SegmentResult] | None = None
) -> Grid:
    """Where the flow divides, each segment's flow and direction take the place of some of its working."""
    length, is_one_path = show.unit("length"), bool(solution.state.route.is_only_path)
    is_throttled = any(each.throttle_head_m > NOISE for each in result.segments)
    columns = {
        Column("Segment"): True,
        Column("Runs"): not is_one_path,
        numbers("Flow", show.unit("flow")): not is_one_path,
        numbers("Length", length): is_one_path,
        numbers("Bore", show.unit("bore")): True,
        numbers("v", show.unit("velocity")): True,
        numbers("Re"): is_one_path or not is_throttled,
        Column("Regime"): is_one_path,
        numbers("f"): is_one_path,
        numbers("Friction", length): is_one_path,
        numbers("Other", length): is_one_path,
        numbers("Loss", length): not is_one_path,
        numbers("Throttled", length): not is_one_path and is_throttled,
        Column(): not is_one_path,
    }
    copies = {each.name: f" (each of {each.copies})" for each in solution.system.segments if each.copies > 1}
    rows = [
        (
            each.name + copies.get(each.name, ""),
            f"{each.to} → {each.from_}"
            if each.flow_m3_s < 0
            else f"{each.from_} {'→' if each.flow_m3_s else '-'} {each.to}",
            show.number("flow", abs(each.flow_m3_s), pad=True),
            show.number("length", each.length_m, 6),
            show.number("bore", each.diameter_m, 5),
            show.number("velocity", each.velocity_m_s, 3, pad=True),
            significant(float(f"{each.reynolds:.3g}")),
            "closed" if each.status == "closed" else each.regime if each.flow_m3_s else "no flow",
            significant(each.friction_factor, 3, pad=True),
            show.head(each.friction_loss_m),
            show.head(each.fitting_loss_m + each.equipment_loss_m),
            show.head(each.friction_loss_m + each.fitting_loss_m + each.equipment_loss_m),
            show.head(each.throttle_head_m) if each.throttle_head_m > NOISE else "",
            _STATUSES[each.status],
        )
        for each in (result.segments if chosen is None else chosen)
    ]
    return Grid(list(columns), rows).only([index for index, shown in enumerate(columns.values()) if shown])


def fastest_table(solution: Solution, result: Result, show: Display) -> Grid:
    fastest = sorted(result.segments, key=lambda each: -each.velocity_m_s)[:EXTREMES]
    return segments_table(solution, result, show, fastest)._replace(title="The fastest segments")


def parts_table(state: SolvedState, segments: Sequence[SegmentResult], show: Display) -> Grid:
    """Like pipes that have no fittings share a row, since the segments' table has each one's loss."""
    system, rows = state.system, list[tuple[str, ...]]()
    plain: dict[str, list[str]] = defaultdict(list)
    for segment in (each for each in system.segments if not (each.fittings or each.ground)):
        plain[pipe_words(system, segment, show)].append(segment.name)
    throttles = {(valve.segment, valve.fitting): valve.throttle for valve in state.grade.valves}
    for index, (sized, computed) in enumerate(zip(state.graph.segments, segments, strict=True)):
        segment, words = sized.segment, pipe_words(system, sized.segment, show)
        alike = [segment.name] if segment.fittings or segment.ground else plain[words]
        if len(alike) == 1:
            rows.append((segment.name, words, "", show.head(computed.friction_loss_m)))
        elif segment.name == alike[0]:
            text = f"{words} ({', '.join(alike)})"
            # The terminal wraps no cell of a very long table.
            first, *others = textwrap.wrap(text, _NAMES_WIDTH) if len(alike) > LARGE else [text]
            rows += [(f"{len(alike)} alike", first, "", ""), *(("", line, "", "") for line in others)]
        if words := profile_words(segment, show):
            rows.append(("", words, "", ""))
        for each, fitting in zip(sized.fittings, computed.fittings, strict=True):
            throttle = throttles.get((index, each.fitting), 0.0)
            k = significant(fitting.k and fitting.k * fitting.count, 3, pad=True)
            rows.append(("", fitting_words(system, each, throttle, show), k, show.head(fitting.loss_m + throttle)))
    columns = [Column("Segment"), Column("Pipe and fittings"), numbers("K"), numbers("Loss", show.unit("length"))]
    if any(segment.fittings for segment in system.segments):
        return Grid(columns, rows)
    return Grid([Column("Segment"), Column("Pipe")], [row[:2] for row in rows])


def pipe_words(system: System, segment: Segment, show: Display) -> str:
    if segment.roughness is not None:
        wall = f"ε {show('roughness', segment.roughness)}"
    elif segment.hazen_williams is not None:
        wall = f"Hazen-Williams C {significant(segment.hazen_williams)}"
    else:
        wall = "fixed Darcy f"
    rating = rating_words(system, segment, show)
    copies = f"{segment.copies} side by side" * (segment.copies > 1)
    return ", ".join(filter(None, (segment.pipe and segment.pipe.name, segment.material, wall, rating, copies)))


def rating_words(system: System, segment: Segment, show: Display) -> str:
    """With all that the rating assumes."""
    if (rating := system.rating_of(segment)) is None:
        # Steel never has one, since it depends on its grade and its flanges. Of any other, one may be expected.
        material = (segment.pipe.material or segment.material) if segment.pipe else ""
        return "rating not known" if material and not material.endswith("steel") else ""
    words, temperature = [f"rated {show('gauge', rating.pressure)}"], system.fluid.temperature
    if rating.factor < 1:
        words.append(f"at {show('temperature', temperature)} ({show('gauge', rating.cool)} when cool)")
    elif rating.terms.derating and math.isnan(temperature):
        words.append("if cool")
    elif segment.pipe and (derating := segment.pipe.terms.derating) and derating.factor(temperature) < 1:
        words.append("as given (not derated for heat)")
    return " ".join(filter(None, [*words, rating.terms.basis]))


def nearest_rating_words(system: System, tried: Iterable[RatedPressure], show: Display) -> str:
    """Of the segment and the state that leave least to spare. A segment that has no rating was not tried."""
    known = [each for each in tried if not math.isnan(each.pressure)]
    if not (nearest := max(known, key=lambda each: round(each.pressure / each.rating, 9), default=None)):
        return ""
    share = (
        "over"
        if nearest.pressure > nearest.rating * (1 + 1e-9)
        else f"{100 * (nearest.pressure / nearest.rating):.0f} % of"
    )
    words = f"segment {nearest.segment} reaches {show('gauge', nearest.pressure)} {nearest.state}, "
    words += f"{share} its {show('gauge', nearest.rating)}"
    if unrated := sum(each.has_length and not system.rating_of(each) for each in system.segments):
        words += f"; {unrated} {'segment has' if unrated == 1 else 'segments have'} no rating"
    return words


def profile_words(segment: Segment, show: Display) -> str:
    """The columns that a profile was read from, and its cover."""
    if not (ground := segment.ground) or not (ground.columns or ground.cover):
        return ""
    source = f" from {ground.columns}" if ground.columns else ""
    return f"profile{source}" + (f", less a cover of {show('length', ground.cover)}" if ground.cover else "")


def fitting_name(fitting: rules.Fitting) -> str:
    return f"{fitting.count} x {fitting.name}" if fitting.count > 1 else fitting.name


def fitting_words(system: System, sized_fitting: SizedFitting, throttle: float, show: Display) -> str:
    """`throttle` is the head (m) that a valve takes beyond its own loss."""
    fitting, rule = sized_fitting.fitting, sized_fitting.fitting.rule
    notes = [fitting.type] if fitting.type not in ("", fitting.name, *_CATCH_ALLS) else []
    match rule:
        case rules.CraneK():
            notes.append(f"{significant(sized_fitting.crane_multiple)} fT")
        case rules.DarbyK():
            notes.append("3-K")
        case rules.BoreChange():
            shape = "sudden" if rule.angle == 180 else f"{show('angle', rule.angle)} cone"
            bores = (
                f"{show.number('bore', each.upstream)} to {show('bore', each.downstream)}"
                for each in sized_fitting.reducers
            )
            notes.append(f"{' and '.join(bores)}, {shape}")
        case rules.FlowCoefficient():
            notes.append(f"Kv {significant(rule.kv)}, Cv {significant(rule.kv * CV_PER_KV)}")
        case rules.Orifice():
            notes.append(f"bore {show('bore', rule.bore)}")
        case rules.EquivalentLength():
            notes.append(f"as {show('length', rule.length)} of pipe")
        case rules.LengthInBores():
            notes.append(f"as {significant(rule.bores)} bores")
        case rules.Drop(_, None) if rule.head and throttle <= NOISE and not fitting.regulates:
            notes.append("fixed at any flow")
        case rules.Drop() if rule.rated_flow is not None:
            notes.append(f"{show('length', rule.head)} at {show('flow', rule.rated_flow)}")
    if fitting.set_pressure is not None:
        notes.append(f"set to {show('gauge', fitting.set_pressure - system.atmosphere)}")
    elif throttle > NOISE:
        notes.append(f"with {show('length', throttle)} of surplus")
    if fitting.at is not None:
        notes.append(f"at {show('length', fitting.at)}")
    return fitting_name(fitting) + (f" ({', '.join(notes)})" if notes else "")


def head_terms(result: Result) -> dict[str, float]:
    return {
        "Static lift": result.static_head_m,
        "Pressure difference": result.pressure_head_m,
        "Velocity head": result.velocity_head_m,
        "Pipe friction": result.friction_loss_m,
        "Fittings": result.fitting_loss_m,
        "Equipment": result.equipment_loss_m,
        "Throttling": result.throttle_head_m,
    }


def head_tables(solution: Solution, result: Result, show: Display, most: int | None = None) -> list[Grid]:
    """The route, where there is a choice of them, and the head along it."""
    if result.route is None:
        return []
    names = [] if solution.state.route.is_only_path else list(result.route)
    if most is not None and len(names) > 2 * most:
        names[most:-most] = [f"({len(names) - 2 * most} more)"]
    return [*([pairs([("Route", " → ".join(names))])] if names else []), _head_table(result, show)]


def _head_table(result: Result, show: Display) -> Grid:
    """A term's share is of all the terms that take head, so the shares add to 100 % on a falling line too."""
    terms = head_terms(result)
    taken = sum(value for value in terms.values() if value > 0)
    marks = {max(terms, key=terms.__getitem__): "largest"} if taken else {}
    rows = [
        (label, show.head(value), f"{value / taken:.1%}"[:-1] if value > 0 else "", marks.get(label, ""))
        for label, value in terms.items()
        if value or label in ("Static lift", "Pipe friction")
    ]
    columns = [Column("Head"), numbers("", show.unit("length")), numbers("Share", "%"), Column()]
    return Grid(columns, [*rows, ("Total", show.head(result.total_head_m), "", "")], strong=[len(rows)])

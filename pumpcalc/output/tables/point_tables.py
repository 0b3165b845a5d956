"""The pressures at the points."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from pumpcalc.errors import in_a_phrase
from pumpcalc.model.points import PointKind
from pumpcalc.model.ratings import StationPressure
from pumpcalc.model.results import Result
from pumpcalc.model.state import Solution
from pumpcalc.output.tables.grid import EXTREMES, Column, Grid, numbers
from pumpcalc.units.display import Display

_ROUNDING = 1.0  # Pa


def point_labels(result: Result) -> list[str]:
    """Their names. Two branches may each have a coil, so one that is repeated is given its segment."""
    counts = Counter(name for name, _ in {(point.name, point.segment) for point in result.points})
    return [f"{each.name} in {each.segment}" if counts[each.name] > 1 else each.name for each in result.points]


def pressures_by_label(result: Result) -> dict[str, float | None]:
    return {label: point.pressure_gauge_pa for label, point in zip(point_labels(result), result.points, strict=True)}


def nearest_maximum_words(stations: Sequence[StationPressure], show: Display) -> str:
    """Of the station that has least to spare while running, and of the one that has least with no flow."""
    running = [
        (pressure, state, each)
        for each in stations
        for pressure, state in ((each.running, ""), (each.driven, f"{each.driven_state}, "))
        if not math.isnan(pressure)
    ]
    if not running:
        return ""
    pressure, state, nearest = max(running, key=lambda entry: round(entry[0] - entry[2].limit))
    words = f"{state}station {nearest.station} has {_beside_maximum(pressure, nearest.limit, show)}"
    shut_in = [
        (pressure - each.limit, state, each)
        for each in stations
        for state, pressure in each.shut_in.items()
        if pressure > each.running
    ]
    if not shut_in:
        return words
    _, state, worst = max(shut_in, key=lambda entry: entry[0])
    whose = "it" if worst.station == nearest.station else f"station {worst.station}"
    words += f"; {state}, {whose} has {_beside_maximum(worst.shut_in[state], worst.limit, show)}"
    others = [
        *dict.fromkeys(each.station for over, _, each in shut_in if over > _ROUNDING and each.station != worst.station)
    ]
    if len(others) > EXTREMES:
        others[EXTREMES:] = [f"{len(others) - EXTREMES} more"]
    return f"{words}; also over with no flow: {in_a_phrase(others)}" if others else words


def _beside_maximum(pressure: float, limit: float, show: Display) -> str:
    side = "over" if pressure > limit + _ROUNDING else "within"
    return show.said("{pressure:gauge}, {side} its {limit:gauge}", pressure=pressure, side=side, limit=limit)


def _extreme_notes(solution: Solution) -> dict[int, str]:
    """By row. Where liquid is delivered, the lowest of all matters only if it is not just a tank's surface."""
    lowest, highest, delivery = (int(each.row) for each in solution.extremes)
    is_open_end = delivery >= 0 and solution.state.points.kind[lowest] == PointKind.FIXED_HEAD
    notes = {highest: "highest", delivery: "lowest delivery"} | ({} if is_open_end else {lowest: "lowest"})
    return {row: note for row, note in notes.items() if row >= 0}


def points_table(solution: Solution, result: Result, show: Display, places: Iterable[int] | None = None) -> Grid:
    """Of all the result's points, or of those at some `places`. Where the flow divides, each outflow is shown."""
    table, length = solution.state.points, show.unit("length")
    summits = {(table.link[index], table.name(index)) for index in table.are(PointKind.SUMMIT).nonzero()[0].tolist()}
    stations, rows = set(table.summit_stations()), list[tuple[str, ...]]()
    labels, extremes, lowest = point_labels(result), _extreme_notes(solution), []
    for place in range(len(result.points)) if places is None else places:
        point, index = result.points[place], solution.point_rows[place]
        notes = [extremes[index]] if index in extremes else []
        if notes and notes[0] != "highest":
            lowest.append(len(rows))
        if index in stations or (index >= 0 and (table.link[index], point.name) in summits):
            notes.append("air valve")
        if point.energy_grade_m is None and result.lowest_point is not None:
            notes.append("cut off")
        rows.append(
            (
                labels[place],
                show.number("length", point.distance_m, 6),
                show.number("length", point.elevation_m, 6),
                show.pressure("gauge", point.pressure_gauge_pa),
                show.pressure("absolute", point.pressure_abs_pa),
                show.head(point.gauge_head_m),
                show.head(point.energy_grade_m),
                show.number("flow", point.outflow_m3_s, pad=True) if point.outflow_m3_s else "",
                ", ".join(notes),
            )
        )
    is_one_path = bool(solution.state.route.is_only_path)
    columns = {
        Column("Point"): True,
        numbers("Distance", length): solution.system.form.has_distances,
        numbers("Elevation", length): True,
        numbers("Pressure", show.unit("gauge")): True,
        numbers("", show.unit("absolute")): is_one_path,
        numbers("as head", length): is_one_path,
        numbers("Energy grade", length): not is_one_path,
        numbers("Outflow", show.unit("flow")): not is_one_path,
        Column(): True,
    }
    return Grid(list(columns), rows, strong=lowest).only([i for i, shown in enumerate(columns.values()) if shown])


def extreme_points_table(solution: Solution, result: Result, show: Display) -> Grid:
    pressures = {place: point.pressure_gauge_pa for place, point in enumerate(result.points) if point.pressure_gauge_pa}
    ranked = sorted(pressures, key=pressures.__getitem__)
    places = ranked[:EXTREMES] + ranked[EXTREMES:][-EXTREMES // 2 :]
    delivery = (place for place in ranked if solution.point_rows[place] == solution.extremes.lowest_delivery.row >= 0)
    places = sorted({*places, *delivery}, key=ranked.index)
    return points_table(solution, result, show, places)._replace(title="The lowest and highest pressures")

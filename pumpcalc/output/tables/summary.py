"""One table of several files, or of the cases of a sweep."""

from collections.abc import Mapping, Sequence
from typing import Any

from pumpcalc.model.results import Result
from pumpcalc.model.results.size import SizeResult
from pumpcalc.model.results.solved import SolvedResult
from pumpcalc.output.tables import point_tables
from pumpcalc.output.tables.grid import LARGE, Column, Grid, numbers
from pumpcalc.terms import Style
from pumpcalc.units.display import MISSING, Display

_OF_FEW = ("residual_pressure_gauge_pa", "starts_per_hour")
_SUMMARY = {
    "head": ("flow_m3_s", "required_head_m", "shaft_power_w", "motor_rating_w", "npsh_available_m", *_OF_FEW),
    "flow": (
        "flow_m3_s",
        "total_head_m",
        "highest_velocity_m_s",
        "shaft_power_w",
        "npsh_available_m",
        "lowest_delivery_gauge_pa",
        *_OF_FEW,
    ),
    "pressure": ("flow_m3_s", "total_head_m", "lowest_pressure_gauge_pa", "lowest_delivery_gauge_pa"),
    "surge": (
        "flow_m3_s",
        "highest_pressure_gauge_pa",
        "highest_with_rundown_gauge_pa",
        "lowest_pressure_gauge_pa",
        "greatest_air_volume_m3",
    ),
    "transfer": ("time_s", "volume_m3", "start_flow_m3_s", "end_flow_m3_s", "least_npsh_available_m"),
    "size": ("flow_m3_s", "minimum_diameter_m", "chosen_diameter_m", "required_head_m"),
}
_HEADINGS: dict[str, tuple[str, Style]] = {
    "flow_m3_s": ("Flow", "flow"),
    "required_head_m": ("Head", "length"),
    "total_head_m": ("Head", "length"),
    "highest_velocity_m_s": ("Velocity", "velocity"),
    "shaft_power_w": ("Shaft", "power"),
    "motor_rating_w": ("Motor", "power"),
    "npsh_available_m": ("NPSHa", "length"),
    "lowest_pressure_gauge_pa": ("Lowest", "gauge"),
    "lowest_delivery_gauge_pa": ("Lowest delivery", "gauge"),
    "highest_pressure_gauge_pa": ("Highest", "gauge"),
    "highest_with_rundown_gauge_pa": ("Or up to", "gauge"),
    "greatest_air_volume_m3": ("Most air", "volume"),
    "residual_pressure_gauge_pa": ("Main", "gauge"),
    "starts_per_hour": ("Starts/h", "number"),
    "time_s": ("Time", "time"),
    "volume_m3": ("Volume", "volume"),
    "start_flow_m3_s": ("First flow", "flow"),
    "end_flow_m3_s": ("Last flow", "flow"),
    "least_npsh_available_m": ("NPSHa", "length"),
    "minimum_diameter_m": ("Least bore", "bore"),
    "chosen_diameter_m": ("Chosen bore", "bore"),
}
_OF_SEVERAL = {"Flow": "Total flow", "Head": "Total head", "Shaft": "Total shaft", "Motor": "Each motor"}


def summary_table(
    command: str,
    labels: Mapping[str, Sequence[str]],
    results: Sequence[Result | None],
    notes: Sequence[str],
    show: Display,
    *,
    by_point: bool = False,
) -> Grid:
    """A row a file or case. `labels` are the leading columns, and `by_point` adds each point's pressure."""
    answered = [result for result in results if result]
    measures: list[tuple[str, Style, list[Any]]] = [
        (*_HEADINGS[key], [getattr(result, key, None) for result in results])
        for key in _SUMMARY[command]
        if any(getattr(result, key) for result in answered) or key == "flow_m3_s"
    ]
    each_own = [
        result.segment_sizes if isinstance(result, SizeResult) and not result.sizes else () for result in results
    ]
    sizes = [{each.name: each.chosen_diameter_m for each in own} for own in each_own]
    if names := list(dict.fromkeys(name for each in sizes for name in each)):
        # Where each segment has its own bore, the single ones are only those of the largest.
        measures = [measure for measure in measures if measure[1] != "bore"]
        measures += [(name, "bore", [each.get(name) for each in sizes]) for name in names[:LARGE]]
    at = [point_tables.pressures_by_label(result) if result and by_point else {} for result in results]
    for label in dict.fromkeys(label for pressures in at for label in pressures):
        measures.append((label, "gauge", [pressures.get(label) for pressures in at]))
    if any((getattr(result, "pump_count", None) or 1) > 1 for result in answered):
        measures = [(_OF_SEVERAL.get(name, name), style, values) for name, style, values in measures]
    measured = (numbers(name, show.unit(style)) for name, style, _ in measures)
    cells = [[show.number(style, value, pad=True) for value in values] for _, style, values in measures]
    pipes = [result.chosen_pipe or "" if isinstance(result, SizeResult) and result.sizes else "" for result in results]
    named = {"Pipe": pipes} if any(pipes) else {}
    if path := next((each.solved.path for each in answered if isinstance(each, SolvedResult)), None):
        labels = {**labels, path: [each.solved.text if isinstance(each, SolvedResult) else "" for each in results]}
    columns = [*map(Column, labels), *measured, *map(Column, named), Column("Status")]
    rows = [
        [cell or MISSING for cell in row] for row in zip(*labels.values(), *cells, *named.values(), notes, strict=True)
    ]
    return Grid(columns, rows)


def short_status(status: str, result: Result | None) -> str:
    """The warning codes, or the kind of failure. Standard error has the whole of each."""
    codes = dict.fromkeys(warning.code for warning in result.warnings) if result else {}
    return ", ".join(codes) or status.partition(":")[0]

"""What each command shows on a terminal. The answer comes last, where the eye is when the output stops."""

from pumpcalc.model.results import Result
from pumpcalc.model.state import Solution
from pumpcalc.output.tables import answer_tables, pipe_tables, point_tables, pump_tables, system_tables
from pumpcalc.output.tables.grid import EXTREMES, LARGE, Grid, pairs
from pumpcalc.output.tables.rheology_tables import wall_table
from pumpcalc.output.tables.valve_tables import valve_tables
from pumpcalc.units.display import Display


def screen(command: str, solution: Solution, result: Result, show: Display, in_full: bool) -> list[Grid | str]:
    """Of a large system, only the extremes are shown, unless it is asked for `in_full`."""
    blocks = _question_screen(command, solution, result, show, in_full)
    if solved := getattr(result, "solved", None):
        blocks.append(answer_tables.answer_table([("Solved", f"{solved.path} = {solved.text}")]))
    return blocks


def _question_screen(
    command: str, solution: Solution, result: Result, show: Display, in_full: bool
) -> list[Grid | str]:
    most = None if in_full or len(result.segments) <= LARGE else EXTREMES
    blocks: list[Grid | str] = [result.name, system_tables.inputs_table(solution, result, show, most)]
    if command == "size":
        from pumpcalc.model.results.size import SizeResult
        from pumpcalc.output.tables.studies.size_tables import size_tables

        assert isinstance(result, SizeResult)
        return blocks + size_tables(solution, result, show)
    if most:
        blocks += [pipe_tables.fastest_table(solution, result, show), pairs([("", "--all prints every row.")])]
    else:
        blocks.append(pipe_tables.segments_table(solution, result, show))
        blocks.append(wall_table(result.segments, show))
        blocks.append(pipe_tables.parts_table(solution.state, result.segments, show))
    blocks += pipe_tables.head_tables(solution, result, show, most)
    is_brief = most and len(result.points) > LARGE
    points = (point_tables.extreme_points_table if is_brief else point_tables.points_table)(solution, result, show)
    answer = answer_tables.answer_rows(solution, result, show)
    *machines, details = machine_tables(solution, result, show, most)
    if command == "pressure":
        details = details._replace(rows=[*details.rows, *pairs(answer).rows])
        return [*blocks, *machines, details, points._replace(boxed=True)]
    if len(result.points) > 2 or not solution.state.route.is_only_path:
        blocks.append(points)
    return [*blocks, *machines, details, answer_tables.answer_table(answer)]


def machine_tables(solution: Solution, result: Result, show: Display, most: int | None) -> list[Grid]:
    """Of the pumps and the valves."""
    return [
        pump_tables.pumps_table(solution.system, result, show, most),
        *valve_tables(solution, result, show, most),
        pump_tables.flange_table(solution, result, show),
        pump_tables.details_table(solution, result, show),
    ]

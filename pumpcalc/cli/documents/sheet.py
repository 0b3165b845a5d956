"""Gathers what a calculation sheet shows."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from pumpcalc.answers.asking import Answer, answer
from pumpcalc.answers.envelope import PumpSpecification, one_pump, warnings_told_once
from pumpcalc.cli.documents import drawing
from pumpcalc.cli.documents.request import scene_of
from pumpcalc.cli.documents.title import title_block
from pumpcalc.cli.options import Changes
from pumpcalc.errors import PumpcalcError
from pumpcalc.model.studies.surge import Surge, severity
from pumpcalc.model.studies.transfer import Transfer
from pumpcalc.model.system import System
from pumpcalc.output.plots.canvas import Scene, render
from pumpcalc.output.plots.surge import draw_surge
from pumpcalc.output.plots.transfer import draw_transfers
from pumpcalc.output.report.blocks import Block, Drawing, Heading
from pumpcalc.output.report.datasheet.page import datasheet_blocks, datasheet_title
from pumpcalc.output.report.formats.as_html import as_html
from pumpcalc.output.report.formats.as_markdown import as_markdown
from pumpcalc.output.report.formats.as_workbook import as_workbook
from pumpcalc.output.report.sheet import sheet_blocks
from pumpcalc.output.report.study_sheet import surge_blocks, transfer_blocks
from pumpcalc.output.report.working import MOST_WORKED, worked_segments, working
from pumpcalc.output.tables.case_tables import cases_answer, cases_table, envelope_rows
from pumpcalc.output.tables.grid import Column, Grid
from pumpcalc.output.tables.summary import short_status, summary_table
from pumpcalc.reading.requests.case_changes import case_changes
from pumpcalc.reading.requests.named_cases import named_cases
from pumpcalc.solve.charts.proofs import inner_terms, loops
from pumpcalc.terms import UnitSystem


def sheet_text(
    systems: Sequence[System],
    answers: Sequence[Answer],
    scene: Scene,
    opening: Sequence[Block],
    changes: Changes,
    ending: str,
) -> str:
    """`scene` is the state that is worked through, after the `opening`."""
    title = title_block(systems, changes, "Calculation")
    drawings = list(_drawings(scene, drawing.scenes_of([found for found in answers if found.solution])))
    blocks = sheet_blocks(scene, title, opening, warnings_told_once(answers), _working(scene), drawings)
    return as_markdown(blocks) if ending == "md" else as_html(title, blocks)


def datasheet_content(specification: PumpSpecification, changes: Changes, ending: str) -> bytes:
    title = title_block([case.solution.system for case in specification.envelope.cases], changes, "Pump datasheet")
    title = title._replace(name=datasheet_title(title.name))
    blocks = [
        title,
        *datasheet_blocks(specification.result, specification.envelope, specification.warnings, specification.display),
    ]
    if ending == "xlsx":
        return as_workbook(blocks)
    return (as_markdown(blocks) if ending == "md" else as_html(title, blocks, "datasheet")).encode(errors="replace")


def study_sheet(answers: list[Answer], units: UnitSystem | None) -> tuple[list[Answer], Scene, list[Block]]:
    """The case of the worst surge or the longest transfer is worked through."""
    found = max(answers, key=_rank)
    study, show, opening = found.working, found.display, list[Block]()
    if len(answers) > 1:
        results, command = [each.result for each in answers], "surge" if isinstance(study, Surge) else "transfer"
        notes = [short_status("ok", result) for result in results]
        opening += [
            Heading("Cases"),
            summary_table(command, {"Case": [each.case for each in results]}, results, notes, show),
        ]
    if isinstance(study, Surge):
        plot = render(lambda figure: draw_surge(figure, study, show), "svg").content
        scene = scene_of(answer(study.steady, units))
        return answers, scene, [*opening, *surge_blocks(study, found.result, show, plot)]
    assert isinstance(study, Transfer)
    plot = render(lambda figure: draw_transfers(figure, [study], show), "svg").content
    scene = scene_of(answer(study.start, units))
    return answers, scene, [*opening, *transfer_blocks(study, found.result, show, plot)]


def _rank(found: Answer) -> tuple[float, ...]:
    return severity(found.working) if isinstance(found.working, Surge) else (found.result.time_s,)


def case_blocks(answers: Sequence[Answer], scene: Scene) -> Iterator[Block]:
    if len(answers) < 2:
        return
    question, show = scene.solution.question, scene.show
    yield Heading("Cases")
    columns = {found.result.case: found.result for found in answers}
    yield cases_table(question, scene.solution.system, columns, show)
    rows = []
    if question == "head" and (specification := one_pump(answers)):
        rows = envelope_rows(specification.result, specification.envelope, show)
    yield cases_answer(rows, [found.solution for found in answers if found.solution], columns, show)
    changes = case_changes(named_cases(scene.solution.system.origin.document))
    yield Grid(
        [Column("Case"), Column("Changes to the file")], [(name, each or "none") for name, each in changes.items()]
    )
    greatest = "flow" if question == "flow" else "head"
    yield f"The rest of this sheet works through {scene.result.case}, the case of the greatest {greatest}."


def _working(scene: Scene) -> Iterator[Block]:
    solution, result, show = scene
    most = MOST_WORKED if len(result.segments) <= MOST_WORKED else 10
    closed = [] if solution.state.route.is_only_path else loops(solution.state, most)
    return working(solution, result, inner_terms(solution.state, worked_segments(solution)), closed, show)


def _drawings(scene: Scene, cases: Sequence[Scene]) -> Iterator[Drawing]:
    is_idle = {
        "network": scene.solution.state.route.is_only_path,
        "rheogram": not scene.solution.system.fluid.flow_curve,
    }
    for kind, caption in drawing.CAPTIONS.items():
        with suppress(PumpcalcError):  # a network may have nothing to show in one of them
            if not is_idle.get(kind):
                yield Drawing(caption, drawing.picture(scene, kind, "svg", cases).content)

"""Joins each kind of plot to the series that it draws."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from pumpcalc.answers.asking import Answer
from pumpcalc.cli.documents.request import scene_of
from pumpcalc.errors import InputError, NoAnswerError
from pumpcalc.model.charts import Profile
from pumpcalc.output.plots import canvas
from pumpcalc.output.plots.canvas import Scene
from pumpcalc.output.plots.curves import draw_curves
from pumpcalc.output.plots.losses import draw_losses
from pumpcalc.output.plots.network import draw_network
from pumpcalc.output.plots.profile import draw_profile
from pumpcalc.output.plots.rheogram import draw_rheogram
from pumpcalc.output.plots.supply import draw_supplies
from pumpcalc.reading.requests.questions import read_route
from pumpcalc.solve.charts.curves import curves as curves_of
from pumpcalc.solve.charts.profile import profile
from pumpcalc.solve.charts.supply import supply_curves

CAPTIONS = {
    "network": "Schematic",
    "profile": "Grade lines",
    "curves": "System curve",
    "losses": "Where the head goes",
    "rheogram": "Rheogram",
}


def scenes_of(answers: Sequence[Answer]) -> list[Scene]:
    return list(map(scene_of, answers))


def draw(figure: Any, scene: Scene, kind: str, cases: Sequence[Scene] = (), route: str | None = None) -> None:
    """Only the curves show the other `cases`."""
    if kind == "profile":
        draw_profile(figure, scene, _profile_of(scene, route))
    elif kind == "curves":
        _draw_curves(figure, scene, cases)
    else:
        {"network": draw_network, "losses": draw_losses, "rheogram": draw_rheogram}[kind](figure, scene)


def _draw_curves(figure: Any, scene: Scene, cases: Sequence[Scene]) -> None:
    state, others = scene.solution.state, [each for each in cases if each.result is not scene.result]
    # Beside a main, a line's pump counts only if it has something to do.
    has_pump = not state.supplies or any(each.pump.gives_head or each.duty.required > 0 for each in state.pumps)
    curves = curves_of(state) if has_pump else None
    if curves is None and not state.supplies:
        raise NoAnswerError("No pump runs in this network, so it has no system curve. See --kind network.")
    mains = {each.result.case: supply_curves(each.solution.state) for each in (scene, *others)}
    if curves is None:
        draw_supplies(figure, scene, mains)
    else:
        in_cases = {each.result.case: curves_of(each.solution.state) for each in others}
        draw_curves(figure, scene, curves, {name: each for name, each in in_cases.items() if name and each}, mains)


def _profile_of(scene: Scene, route: str | None) -> Profile:
    """Where nothing sets a pump's head, the reader wants the way to the user who gets least."""
    state, lowest = scene.solution.state, scene.result.lowest_delivery_point
    if route:
        return profile(state, read_route(state.system, route))
    usual = profile(state)
    names = [station.name for station in usual.stations]
    if state.question != "flow" or lowest is None or lowest in names:
        return usual
    with suppress(InputError):
        return profile(state, [names[0], lowest])
    return usual  # that user is in a part of its own


def picture(
    scene: Scene, kind: str, file_format: str, cases: Sequence[Scene] = (), route: str | None = None
) -> canvas.Picture:
    return canvas.render(lambda figure: draw(figure, scene, kind, cases, route), file_format)

"""Joins each kind of plot to the series that it draws."""

from collections.abc import Sequence
from typing import Any

from pumpcalc.answers.asking import Answer
from pumpcalc.errors import NoAnswerError
from pumpcalc.output.plots import canvas
from pumpcalc.output.plots.canvas import Scene
from pumpcalc.output.plots.curves import draw_curves
from pumpcalc.output.plots.losses import draw_losses
from pumpcalc.output.plots.network import draw_network
from pumpcalc.output.plots.profile import draw_profile
from pumpcalc.reading.requests.questions import read_route
from pumpcalc.solve.charts.curves import curves as curves_of
from pumpcalc.solve.charts.profile import profile

CAPTIONS = {"network": "Schematic", "profile": "Grade lines", "curves": "System curve", "losses": "Where the head goes"}


def scene_of(found: Answer) -> Scene:
    assert found.solution is not None
    return Scene(found.solution, found.result, found.display)


def scenes_of(answers: Sequence[Answer]) -> list[Scene]:
    return list(map(scene_of, answers))


def draw(figure: Any, scene: Scene, kind: str, cases: Sequence[Scene] = (), route: str | None = None) -> None:
    """Only the curves show the other `cases`."""
    if kind == "profile":
        draw_profile(
            figure, scene, profile(scene.solution.state, read_route(scene.solution.system, route) if route else ())
        )
    elif kind == "curves":
        if (curves := curves_of(scene.solution.state)) is None:
            raise NoAnswerError("No pump runs in this network, so it has no system curve. See --kind network.")
        others = {each.result.case: curves_of(each.solution.state) for each in cases if each.result is not scene.result}
        draw_curves(figure, scene, curves, {name: each for name, each in others.items() if name and each})
    else:
        (draw_network if kind == "network" else draw_losses)(figure, scene)


def picture(
    scene: Scene, kind: str, file_format: str, cases: Sequence[Scene] = (), route: str | None = None
) -> canvas.Picture:
    return canvas.render(lambda figure: draw(figure, scene, kind, cases, route), file_format)

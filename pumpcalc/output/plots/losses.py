"""Where the head goes: term by term, and fitting by fitting."""

from collections.abc import Sequence
from typing import Any

from pumpcalc.errors import NoAnswerError
from pumpcalc.output.plots.canvas import BLUE, GREY, INK, PALE, Scene, add_title, shortened
from pumpcalc.output.tables.pipe_tables import fitting_name, head_terms

_MOST_BARS = 24
_LONGEST_NAME = 125.0  # points

Bar = tuple[str, float, str]


def draw_losses(figure: Any, scene: Scene) -> None:
    result = scene.result
    terms = [(label, head, BLUE) for label, head in head_terms(result).items() if head]
    panels = {
        "Term by term": [*terms, ("Total", result.total_head_m, INK)] if result.static_head_m is not None else [],
        "Pipe by pipe and fitting by fitting": _parts(scene),
    }
    panels = {title: bars for title, bars in panels.items() if bars}
    if not panels:
        raise NoAnswerError("Nothing loses any head, so there is nothing to draw.")
    sizes = [len(bars) + 1 for bars in panels.values()]
    figure.set_figheight(1.0 + 0.7 * len(panels) + 0.25 * sum(sizes))
    column = figure.subplots(len(panels), squeeze=False, height_ratios=sizes)[:, 0]
    for axes, (title, bars) in zip(column, panels.items(), strict=True):
        _draw_bars(axes, scene, bars)
        axes.set_title(title, loc="left", fontsize=10, fontweight="bold")
    add_title(figure, scene.title, f"Where the head goes at {scene.show('flow', result.flow_m3_s)}")


def _parts(scene: Scene) -> list[Bar]:
    """Those along the route, if there is one."""
    parts, route = [], set(scene.result.route or ())
    for segment, computed in zip(scene.solution.system.segments, scene.result.segments, strict=True):
        if route and segment.name not in route:
            continue
        parts.append((segment.name, "pipe friction", computed.friction_loss_m, BLUE))
        for fitting, loss in zip(segment.fittings, computed.fittings, strict=True):
            parts.append((segment.name, fitting_name(fitting), loss.loss_m, PALE))
    parts = sorted((part for part in parts if part[2] > 0), key=lambda part: -part[2])
    rest = parts[_MOST_BARS - 1 :] if len(parts) > _MOST_BARS else []
    bars = [
        (f"{shortened(segment, 9, _LONGEST_NAME)}: {shortened(name, 9, _LONGEST_NAME)}", loss, colour)
        for segment, name, loss, colour in parts[: len(parts) - len(rest)]
    ]
    return [*bars, (f"{len(rest)} smaller ones", sum(part[2] for part in rest), GREY)] if rest else bars


def _draw_bars(axes: Any, scene: Scene, bars: Sequence[Bar]) -> None:
    labels, heads, colours = zip(*bars, strict=True)
    values = [scene.show.convert("length", head) for head in heads]
    drawn = axes.barh(range(len(bars)), values, color=colours, edgecolor=INK, linewidth=0.5, height=0.7)
    axes.bar_label(drawn, [scene.show("length", head, 3) for head in heads], padding=3, fontsize=9)
    axes.set_yticks(range(len(bars)), labels, fontsize=9)
    axes.set_ylim(len(bars) - 0.4, -0.6)
    low, high = min(*values, 0), max(*values, 0)
    room = 0.22 * (high - low) or 1
    axes.set_xlim(low - room if low else 0, high + room)
    axes.axvline(0, color=INK, linewidth=0.8)
    axes.grid(axis="y", visible=False)
    axes.set_xlabel(f"Head ({scene.show.unit('length')})")

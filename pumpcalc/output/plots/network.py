"""A schematic, with each segment's flow and direction and each station's pressure."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from pumpcalc.model.results import Point
from pumpcalc.output.plots.canvas import BLUE, GREY, INK, ORANGE, Scene, add_legend, add_title, shortened
from pumpcalc.output.plots.layout import positions
from pumpcalc.physics.arrays import Table

_MOST_LABELLED = 45  # segments; past this, line widths and colours tell the story alone
_MARKERS = {"tank": "s", "pipe": "D", "jet": "v", "main": "P", "junction": "o"}
_KINDS = {"tank": "Tank", "pipe": "Pipe of given pressure", "jet": "Jet", "main": "Town main", "junction": "Junction"}
_BOX = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none", "alpha": 0.85}


class _Edge(NamedTuple):
    name: str
    start: int
    finish: int
    flow: float
    is_pump: bool = False
    copies: int = 1  # side by side, each with that flow


def draw_network(figure: Any, scene: Scene) -> None:
    system, result, show = scene.solution.system, scene.result, scene.show
    edges = [
        _Edge(s.name, s.start, s.finish, f.flow_m3_s, copies=s.copies)
        for s, f in zip(system.segments, result.segments, strict=True)
    ]
    pumps = scene.solution.state.pumps
    edges += [_Edge(each.pump.name, *each.pump.ends, each.duty.flow, True) for each in pumps if each.pump.ends]
    places = positions(system, [(edge.start, edge.finish) for edge in edges])
    is_small, spans = len(edges) <= _MOST_LABELLED, np.ptp(places, axis=0)
    figure.set_figheight(float(np.clip(2.6 + 7.5 * spans[1] / (spans[0] or 1), 4.2, 9.5)))
    axes = figure.subplots()
    axes.set_axis_off()
    axes.margins(0.13 if is_small else 0.03, 0.18 if is_small else 0.03)
    axes.set_aspect("equal", adjustable="datalim")
    paths = _paths(edges, places)
    _draw_edges(axes, scene, edges, paths, is_small)
    _draw_stations(figure, axes, scene, places, is_small)
    if is_small:
        _label_stations(axes, scene, places, edges, paths)
    add_title(figure, scene.title, f"Flows in {show.unit('flow')}, and pressures in {show.unit('gauge')}")
    add_legend(figure)


def _paths(edges: Sequence[_Edge], places: Table) -> Table:
    """Links between the same two stations bow apart."""
    totals = Counter(frozenset((edge.start, edge.finish)) for edge in edges)
    seen, bows = Counter[frozenset[int]](), []
    for edge in edges:
        pair = frozenset((edge.start, edge.finish))
        side = 1 if edge.start < edge.finish else -1
        bows.append((seen[pair] - (totals[pair] - 1) / 2) * side * min(0.4, 1.5 / totals[pair]))
        seen[pair] += 1
    start, finish = places[np.array([(edge.start, edge.finish) for edge in edges]).T][:, :, None]
    along = np.linspace(0, 1, 15 if any(bows) and len(edges) < 2000 else 3)[None, :, None]
    across = (finish - start)[:, :, ::-1] * [-1, 1]
    return cast(
        Table, start + (finish - start) * along + across * np.array(bows)[:, None, None] * 4 * along * (1 - along)
    )


def _draw_edges(axes: Any, scene: Scene, edges: Sequence[_Edge], paths: Table, is_small: bool) -> None:
    from matplotlib.collections import LineCollection

    flows, route = np.array([edge.flow * edge.copies for edge in edges]), set(scene.result.route or ())
    widths = (1.0 if is_small else 0.3) + 3 * np.sqrt(abs(flows) / (abs(flows).max() or 1))
    on_route = np.array([edge.name in route and scene.solution.question == "head" for edge in edges])
    for chosen, label, look in (
        ((flows != 0) & ~on_route, "Flowing", {"color": GREY}),
        (on_route, "The route that sets the head", {"color": ORANGE}),
        ((flows == 0) & ~on_route, "No flow", {"color": GREY, "linestyle": ":"}),
    ):
        if chosen.any():
            axes.add_collection(LineCollection(paths[chosen], linewidths=widths[chosen], zorder=1, **look))
            axes.plot([], [], label=label, linewidth=2, **look)
    middle = paths.shape[1] // 2
    heading = (paths[:, middle + 1] - paths[:, middle - 1]) * np.sign(flows)[:, None]
    arrows = np.argsort(-abs(flows))[: min(np.count_nonzero(flows), 150)]
    unit = heading[arrows] / np.maximum(np.hypot(*heading[arrows].T), 1e-300)[:, None]
    size = {"scale": 7 if is_small else 14, "width": 0.03 if is_small else 0.015, "headwidth": 4, "headaxislength": 4}
    if len(arrows):
        at = paths[arrows, middle].T
        axes.quiver(*at, *unit.T, units="inches", scale_units="inches", pivot="mid", color=INK, zorder=2, **size)
    for edge, path in zip(edges, paths, strict=True):
        if edge.is_pump:
            axes.plot(*path[middle], "^", color=BLUE, markersize=12 if is_small else 5, label="Pump", zorder=3)
        if is_small:
            run = path[-1] - path[0]
            angle = (math.degrees(math.atan2(run[1], run[0])) + 90) % 180 - 90
            offset = 7 * np.array([-math.sin(math.radians(angle)), math.cos(math.radians(angle))])
            times = f"{edge.copies} × " if edge.copies > 1 else ""
            text = f"{shortened(edge.name, 7.5, 60)}: {times}{scene.show.number('flow', abs(edge.flow), 3)}"
            look = {"rotation_mode": "anchor", "ha": "center", "va": "bottom", "color": BLUE}
            axes.annotate(text, path[middle], offset, textcoords="offset points", fontsize=7.5, rotation=angle, **look)


def _points_by_station(scene: Scene) -> list[list[Point]]:
    """A pump's station has two: its suction and its discharge."""
    state = scene.solution.state
    points: list[list[Point]] = [[] for _ in state.system.stations]
    for node, point in zip(state.points.node[scene.solution.point_rows], scene.result.points, strict=True):
        if node >= 0:
            points[state.graph.station_of[node]].append(point)
    return points


def _draw_stations(figure: Any, axes: Any, scene: Scene, places: Table, is_small: bool) -> None:
    system = scene.solution.system
    pressures = np.array([own[-1].pressure_gauge_pa for own in _points_by_station(scene)], dtype=float)
    pressures = scene.show.convert("gauge", pressures)
    low, high = np.nanpercentile(pressures, (0, 100) if is_small else (1, 99))
    pumped = {pump.at for pump in system.pumps}
    kinds = np.array(["pump" if index in pumped else station.kind for index, station in enumerate(system.stations)])
    for kind, marker in (_MARKERS | {"pump": "^"}).items():
        if (chosen := kinds == kind).any():
            size = (60 if is_small else 4 + 2000 / len(places)) * (1 if kind == "junction" else 2) + 20 * (
                kind != "junction"
            )
            look = {"edgecolors": INK, "linewidths": 0.8 * (is_small or kind != "junction"), "plotnonfinite": True}
            dots = axes.scatter(
                *places[chosen].T, size, pressures[chosen], marker, vmin=low, vmax=high, zorder=4, **look
            )
            axes.plot([], [], marker, color=INK, markerfacecolor="white", label=_KINDS.get(kind, "Pump"))
    # A large network's scale leaves out the extremes, which its pointed ends show.
    label, ends = f"Pressure ({scene.show.unit('gauge')})", "neither" if is_small else "both"
    figure.colorbar(dots, ax=axes, shrink=0.7, pad=0.01, label=label, extend=ends)


def _label_stations(axes: Any, scene: Scene, places: Table, edges: Sequence[_Edge], paths: Table) -> None:
    """Each in the widest gap between its station's segments."""
    points, show = _points_by_station(scene), scene.show
    for index, station in enumerate(scene.solution.system.stations):
        ways = [path[1] - path[0] for edge, path in zip(edges, paths, strict=True) if edge.start == index]
        ways += [path[-2] - path[-1] for edge, path in zip(edges, paths, strict=True) if edge.finish == index]
        angles = np.sort([math.atan2(y, x) for x, y in ways] or [0.0])
        gaps = np.diff(angles, append=angles[0] + 2 * math.pi)
        # Segments are labelled above, so of two wide gaps the lower is the clearer.
        best = np.argmax(gaps - 0.8 * np.sin(angles + gaps / 2))
        x, y = math.cos(angles[best] + gaps[best] / 2), math.sin(angles[best] + gaps[best] / 2)
        own = points[index]
        lines = [
            shortened(station.name, 8, 80),
            " → ".join(show.number("gauge", each.pressure_gauge_pa, 3) for each in own),
        ]
        if outflow := sum(each.outflow_m3_s for each in own):
            lines.append(f"{'out' if outflow > 0 else 'in'} {show.number('flow', abs(outflow), 3)}")
        align = {
            "ha": "left" if x > 0.4 else "right" if x < -0.4 else "center",
            "va": "bottom" if y > 0.4 else "top" if y < -0.4 else "center",
        }
        text, offset = "\n".join(lines), (11 * x, 11 * y)
        axes.annotate(text, places[index], offset, textcoords="offset points", fontsize=8, bbox=_BOX, **align)

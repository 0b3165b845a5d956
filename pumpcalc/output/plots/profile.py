"""The pipe's elevation with its grade lines."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pumpcalc.model.charts import Profile
from pumpcalc.output.plots.canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    RED,
    Scene,
    add_legend,
    add_title,
    plot_if_near,
    shortened,
    text_width,
)
from pumpcalc.units.display import Display

_LABEL_SIZE = 8.5
_LABEL_PITCH = 10.5  # points between upright labels
_LONGEST_LABEL = 110.0
_MOST_PUMPS = 6
_MOST_DROPS = 10
_LEAST_DROP = 0.004  # of the height of the plot
_LABEL_REACH = 0.35  # of its width
_NOISE = 1e-6


def draw_profile(figure: Any, scene: Scene, profile: Profile) -> None:
    show = scene.show
    figure.set_figheight(6.2)
    axes = figure.subplots()
    distance, elevation, energy, hydraulic, stations, boiling = (
        show.convert("length", series)
        for series in (
            profile.distance,
            profile.elevation,
            profile.energy_grade,
            profile.hydraulic_grade,
            profile.station_distances,
            profile.boiling_grade,
        )
    )
    axes.plot(distance, elevation, color=INK, linewidth=3 if len(distance) < 200 else 1.2, label="Pipe")
    axes.plot(distance, energy, color=BLUE, linewidth=1.5, label="Energy grade")
    axes.plot(distance, hydraulic, color=ORANGE, linewidth=1.8, linestyle="--", label="Hydraulic grade")
    if (boiling > elevation).any():
        axes.plot(distance, boiling, color=GREY, linestyle="-.", label="Grade at which it boils")
    is_drawn = np.isfinite(profile.shut_in_grade)  # the stations' own rows have none, and would break the line
    shut_in, rating = (show.convert("length", each) for each in (profile.shut_in_grade, profile.rating_grade))
    label = f"Grade {profile.shut_in_state}"
    plot_if_near(
        axes, distance[is_drawn], shut_in[is_drawn], label, 0.8, color=PURPLE, linewidth=1, linestyle=(0, (8, 3))
    )
    plot_if_near(axes, distance, rating, "Grade at the pipe's rating", 0.25, color=RED, linewidth=1, linestyle=":")
    if profile.summits:
        place = show.convert("length", np.array(profile.summits).T)
        axes.plot(
            *place,
            "P",
            color=GREEN,
            markeredgecolor="white",
            markersize=8,
            zorder=6,
            label="Summit: needs an air valve",
        )
    if crest := profile.crest:
        label = f"{'Governing summit' if crest.governs else 'Lowest pressure on the profile'}: {crest.name}"
        place = show.convert("length", np.array([crest.distance, crest.elevation]))
        axes.plot(*place, "D", color=ORANGE, markeredgecolor=INK, markersize=8, zorder=5, label=label)
    heights = show.convert("length", np.array([station.elevation for station in profile.stations]))
    axes.plot(stations, heights, "o", color=INK, markerfacecolor="white", markersize=5 if len(stations) < 100 else 0)
    for index in (0, -1):
        if profile.stations[index].kind == "tank":
            surface = show.convert("length", profile.stations[index].surface)
            axes.plot(
                stations[index], surface, "v", color=BLUE, markerfacecolor="white", markersize=9, label="Tank surface"
            )
    for jump in profile.jumps[:_MOST_PUMPS]:
        place = show.convert("length", np.array([jump.distance, jump.energy]))
        axes.plot(*place, "^", color=BLUE, markersize=11, label=f"{jump.name}, +{show('length', jump.head)}")
    for level, label, style in (
        (elevation, "Below atmospheric", {"facecolor": "#eeeeee", "edgecolor": "#bdbdbd", "hatch": "//"}),
        (boiling, "Below vapour pressure", {"facecolor": "#f2b8a8", "edgecolor": RED, "hatch": "xxx"}),
    ):
        if spans := [(start, end - start) for start, end in _stretches(distance, level - hydraulic)]:
            axes.broken_barh(
                spans, (0, 1), transform=axes.get_xaxis_transform(), linewidth=0, zorder=0.6, label=label, **style
            )
    axes.set_xlabel(f"Distance along the route ({show.unit('length')})")
    axes.set_ylabel(f"Elevation and head ({show.unit('length')})")
    axes.margins(x=0.03, y=0.07)
    first, last = (shortened(profile.stations[end].name, 12, 200) for end in (0, -1))
    is_one_flow = scene.solution.state.route.is_only_path
    subject = f"at {show('flow', scene.result.flow_m3_s)}" if is_one_flow else f"from {first} to {last}"
    add_title(figure, scene.title, f"Grade lines {subject}")
    add_legend(figure)
    _name_stations(figure, axes, profile, stations)
    _name_drops(figure, axes, profile, show)


def _stretches(distance: Any, shortfall: Any) -> Iterator[tuple[float, float]]:
    """The spans over which a polyline is above 0."""
    span: list[float] = []
    for start, end, first, last in zip(
        distance, distance[1:], shortfall - _NOISE, shortfall[1:] - _NOISE, strict=False
    ):
        if end > start and max(first, last) > 0:
            crossing = start + (end - start) * first / (first - last) if first * last < 0 else start
            left, right = start if first > 0 else crossing, end if last >= 0 else crossing
            if span and left > span[1]:
                yield span[0], span[1]
                span = []
            span = [span[0] if span else left, right]
    if span:
        yield span[0], span[1]


def _name_stations(figure: Any, axes: Any, profile: Profile, distances: Any) -> None:
    """In a band above the axes, pushed apart and tied to their places; level if they fit, else upright."""
    figure.draw_without_rendering()
    room = axes.get_position().width * figure.get_figwidth() * 72
    most, count = int(room / _LABEL_PITCH), len(distances)
    shown = list(range(count))
    if count > most:
        pumps = np.searchsorted(profile.station_distances, [jump.distance for jump in profile.jumps[:1]]).tolist()
        shown = sorted({*np.linspace(0, count - 1, most - 1).round().astype(int).tolist(), *pumps})
    names = [shortened(profile.stations[index].name, _LABEL_SIZE, _LONGEST_LABEL) for index in shown]
    widths = [text_width(name, _LABEL_SIZE) + 8 for name in names]
    level = sum(widths) < 0.7 * room
    left, right = axes.get_xlim()
    places = (distances[shown] - left) / (right - left)
    spread = _spread(places, np.array([(width if level else _LABEL_PITCH) / room for width in widths]))
    top = 1.04 if level else 1.1
    if not level:
        figure.set_figheight(figure.get_figheight() + max(widths) / 72)
    for name, place, moved, index in zip(names, places, spread, shown, strict=True):
        axes.axvline(distances[index], color=GREY, linewidth=0.5, linestyle=":", zorder=0.8)
        axes.plot([place, moved], [1.0, top], color=GREY, linewidth=0.6, transform=axes.transAxes, clip_on=False)
        style = {"fontsize": _LABEL_SIZE, "ha": "center", "va": "bottom", "rotation": 0 if level else 90}
        axes.text(moved, top + 0.01, name, transform=axes.transAxes, **style)


def _name_drops(figure: Any, axes: Any, profile: Profile, show: Display) -> None:
    """Those that can be seen, each beside its drop. Each is raised off the line, and near ones are pushed apart."""
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    seen = [each for each in profile.drops if show.convert("length", each.head) > _LEAST_DROP * (top - bottom)]
    pitch = 1.3 * _LABEL_PITCH / (axes.get_position().height * figure.get_figheight() * 72)
    groups: list[list[tuple[float, float, str]]] = []
    for drop in sorted(sorted(seen, key=lambda each: -each.head)[:_MOST_DROPS]):
        across = (show.convert("length", drop.distance) - left) / (right - left)
        if not groups or across - groups[-1][-1][1] > _LABEL_REACH:
            groups.append([])
        words = f"{shortened(drop.name, _LABEL_SIZE, _LONGEST_LABEL)}, −{show('length', drop.head, 3)}"
        groups[-1].append(((show.convert("length", drop.energy) - bottom) / (top - bottom), across, words))
    for group in map(sorted, groups):
        heights = _spread(np.array([up for up, _, _ in group]) + 0.6 * pitch, np.full(len(group), pitch))
        for (up, across, words), moved in zip(group, heights, strict=True):
            side = 1 if across < 0.7 else -1
            axes.annotate(
                words,
                (across, up),
                (across + side * 0.025, moved),
                xycoords="axes fraction",
                fontsize=_LABEL_SIZE,
                ha="left" if side > 0 else "right",
                va="center",
                zorder=7,
                bbox={"facecolor": "white", "alpha": 0.85, "linewidth": 0, "pad": 1},
                arrowprops={"arrowstyle": "-", "color": GREY, "linewidth": 0.6, "relpos": (side < 0, 0.5)},
            )


def _spread(places: Any, widths: Any) -> Any:
    """The nearest places, from 0 to 1, at which labels of these widths do not touch."""
    packed = np.cumsum(widths) - widths / 2
    slack = places - packed
    pushed_right, pushed_left = np.maximum.accumulate(slack), np.minimum.accumulate(slack[::-1])[::-1]
    return packed + np.clip((pushed_right + pushed_left) / 2, 0, max(1 - widths.sum(), 0))

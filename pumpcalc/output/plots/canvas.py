"""What all plots share: style, title, legend, and the bytes of the file."""

import io
import logging
import textwrap
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from pumpcalc.model.results import Result
from pumpcalc.model.state import Solution
from pumpcalc.units.display import Display

FORMATS = ("png", "svg", "pdf")
LACKS_GLYPHS = "The plot's font lacks some letters of the names. Write an .svg file to keep them."
INK, BLUE, ORANGE, GREY, PALE = "#1a1a1a", "#0b5cad", "#d9730d", "#8a8a8a", "#d5e5f5"
RED, GREEN, PURPLE = "#8c2d16", "#1b8a5a", "#7a4fa3"
CASE_COLOURS = ("#1b8a5a", "#8e44ad", "#b03a2e", "#7a6a00", "#00838f", "#5d6d7e")
WIDTH = 9.0  # inches
_TITLE_WIDTH = 840.0 * 0.72  # points
_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a name may hold $
    "svg.fonttype": "none",
    "svg.hashsalt": "pumpcalc",
    "pdf.fonttype": 42,
    "font.size": 10,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-6, 9),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#e6e6e6",
    "legend.frameon": False,
    "hatch.linewidth": 0.5,
}
_NO_DATE: dict[str, Any] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


class Scene(NamedTuple):
    solution: Solution
    result: Result
    show: Display

    @property
    def title(self) -> str:
        return f"{self.result.name}, in the case {self.result.case}" if self.result.case else self.result.name


class Picture(NamedTuple):
    content: bytes
    lacks_glyphs: bool


def render(draw: Callable[[Any], None], file_format: str) -> Picture:
    logging.getLogger("matplotlib").setLevel(logging.ERROR)  # it would announce its font cache
    import matplotlib.style
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    buffer = io.BytesIO()
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure = Figure(figsize=(WIDTH, 5.5), layout="constrained")
        FigureCanvasAgg(figure)
        draw(figure)
        figure.savefig(buffer, format=file_format, dpi=150, metadata=_NO_DATE[file_format])
    return Picture(buffer.getvalue(), file_format != "svg" and any("Glyph" in str(w.message) for w in caught))


def text_width(text: str, size: float) -> float:
    """In points."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font = FontProperties(size=size)
    return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])


def shortened(text: str, size: float, points: float) -> str:
    """Cut in the middle, since tags often differ only at their ends."""
    short, keep = text, min(len(text), 200)
    while keep > 2 and (len(short) > 200 or text_width(short, size) > points):
        keep -= 1
        short = f"{text[: keep - keep // 3]}…{text[len(text) - keep // 3 :]}"
    return short


def plot_if_near(axes: Any, distance: Any, grade: Any, label: str, room: float, **look: Any) -> None:
    """A grade that lies far above what is drawn already would flatten it all, so that part is left out.

    It may add this much `room` to the plot, as a share of its height.
    """
    if np.isfinite(grade).any():
        bottom, top = axes.get_ylim()
        is_near = grade <= top + room * (top - bottom)
        if not (is_near | np.isnan(grade)).all():
            label += ", partly above the plot" if is_near.any() else ", above the plot"
        axes.plot(distance, np.where(is_near, grade, np.nan), label=label, **look)


def add_title(figure: Any, name: str, subject: str) -> None:
    columns = 90
    while True:
        lines = textwrap.wrap(name, columns, max_lines=2, placeholder=" …")
        if columns < 20 or all(text_width(line, 12) < _TITLE_WIDTH for line in lines):
            break
        columns -= 5
    figure.suptitle("\n".join([*lines, subject]), fontsize=12)


def add_legend(figure: Any) -> None:
    """For all the panels that have no legend of their own."""
    panels = (axes for axes in figure.axes if axes.get_legend() is None)
    entries = {
        label: handle for axes in panels for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    widest = max(text_width(label, 9.5) for label in entries) + 55
    columns = max(min(int(WIDTH * 72 / widest), 4), 1)
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns, fontsize=9.5, handlelength=3)

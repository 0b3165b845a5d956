"""The best few pumps of a range, against the system curve."""

import itertools
from typing import Any

import numpy as np

from pumpcalc.model.results.selection import SelectionResult
from pumpcalc.model.studies.selection import Selection
from pumpcalc.output.plots.canvas import BLUE, CASE_COLOURS, GREY, INK, add_legend, add_title, shortened
from pumpcalc.units.display import Display

_DASHES = ("-", "--", "-.", ":")
_MARKERS = "sDov<>"


def draw_selection(figure: Any, selection: Selection, result: SelectionResult, show: Display) -> None:
    chart = selection.chart()
    has_efficiency = any(np.isfinite(each.efficiency).any() for each in chart.candidates)
    figure.set_figheight(6.6 if has_efficiency else 5.5)
    ratios = (2.6, 1.0)[: 1 + has_efficiency]
    column = figure.subplots(len(ratios), sharex=True, squeeze=False, height_ratios=ratios)[:, 0]
    heads, system = column[0], chart.system
    label = "Head needed, with all flows scaled" if system.is_scaled else "System"
    label += f", {result.rated_case}" if result.rated_case else ""
    label += ", with no margin" if selection.duty.required != selection.duty.total else ""
    heads.plot(show.convert("flow", system.flow), show.convert("length", system.needed_head), INK, lw=2, label=label)
    for curve, best, colour, dashes in zip(
        chart.candidates, result.candidates, (BLUE, *CASE_COLOURS), _DASHES, strict=False
    ):
        flow = show.convert("flow", curve.flow)
        look = {"color": colour, "linestyle": dashes, "linewidth": 2.5 if curve.name == result.chosen else 1.4}
        label = shortened(curve.name, 9.5, 140) + show.said(", {power:power}", power=best.shaft_power_w)
        heads.plot(flow, show.convert("length", curve.head), label=label, **look)
        if has_efficiency:
            column[1].plot(flow, show.convert("percent", curve.efficiency), **look)
    for case, marker in zip(chart.points, itertools.cycle(_MARKERS)):
        label = f"Case {case.name}" if case.name else "Rated point"
        label += f": {show('flow', case.flow)}, {show('length', case.head)}"
        if case.pump_count != selection.pump_count:
            label += f", with {case.pump_count} running and not the {selection.pump_count} drawn"
        point = show.convert("flow", case.flow), show.convert("length", case.head)
        heads.plot(*point, marker, color="white", markeredgecolor=INK, markersize=8, zorder=5, label=label)
    highest = max(np.nanmax(each.head) for each in chart.candidates)
    heads.set_ylim(0, 1.2 * show.convert("length", highest))
    heads.set_ylabel(f"Head ({show.unit('length')})")
    if has_efficiency:
        column[1].set_ylabel("Efficiency (%)")
    for axes in column:
        axes.axvline(show.convert("flow", selection.duty.flow), color=GREY, linewidth=0.8, linestyle=":")
    column[-1].set_xlabel(f"Flow ({show.unit('flow')})")
    column[-1].set_xlim(left=0)
    figure.align_ylabels()
    together = f", {selection.pump_count} of each together" if selection.pump_count > 1 else ""
    add_title(figure, result.name, f"The best of the range, each brought to the rated point{together}")
    add_legend(figure)

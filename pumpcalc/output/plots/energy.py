"""The power that each way of running the pump draws, against the flow."""

from typing import Any

import numpy as np

from pumpcalc.model.results.energy import EnergyResult
from pumpcalc.model.studies.energy import WAYS, Year
from pumpcalc.output.plots.canvas import BLUE, GREEN, GREY, INK, PALE, add_legend, add_title
from pumpcalc.units.display import Display

_LOOKS = ((INK, "-", "s"), (BLUE, "--", "o"), (GREEN, "-.", "^"))
_MOST_BARS, _MOST_MARKERS = 30, 60


def draw_year(figure: Any, year: Year, result: EnergyResult, show: Display) -> None:
    """Each row of a short profile is a marker. Below them are the hours at each flow."""
    curves = year.power_curves()
    upper, lower = figure.subplots(2, sharex=True, height_ratios=(3, 1))
    flows = show.convert("flow", np.array([band.flow_m3_s for band in result.bands]))
    for (way, name), (colour, dashes, marker) in zip(WAYS.items(), _LOOKS, strict=True):
        energy = getattr(result, f"{way}_kwh")
        label = name if energy is None else f"{name}, {show('energy', energy)} a year"
        line = show.convert("flow", curves.flow), show.convert("power", curves.powers[way])
        upper.plot(*line, color=colour, linestyle=dashes, linewidth=2, label=label)
        powers = np.array([getattr(band, way).input_power_w for band in result.bands], dtype=float)
        if len(flows) <= _MOST_MARKERS:
            upper.plot(flows, show.convert("power", powers), marker, color=colour, markersize=7, fillstyle="none")
    upper.set_ylabel(f"Input power ({show.unit('power')})")
    upper.set_ylim(bottom=0)
    _draw_hours(lower, flows, np.array([band.hours for band in result.bands]))
    lower.set(xlabel=f"Flow ({show.unit('flow')})", ylabel="Hours a year")
    lower.set_xlim(left=min(0, lower.get_xlim()[0]))
    figure.align_ylabels()
    in_case = f", with the lines for the case {curves.case}" if curves.case else ""
    add_title(figure, result.name, f"Power against flow{in_case}")
    add_legend(figure)


def _draw_hours(axes: Any, flows: Any, hours: Any) -> None:
    distinct, which = np.unique(flows.round(9), return_inverse=True)
    look = {"color": PALE, "edgecolor": GREY}
    if len(distinct) > _MOST_BARS:
        axes.hist(flows, _MOST_BARS, weights=hours, **look)
    else:
        axes.bar(distinct, np.bincount(which, hours), 0.025 * flows.max(), **look)

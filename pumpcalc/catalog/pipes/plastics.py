"""Polyethylene, PVC and PEX. Each bore is that of the least wall, and each rating is for water at about 20 °C."""

import math
from functools import partial

from pumpcalc.catalog.pipes.sizes import Series, by_outside, from_fluids, inch_name
from pumpcalc.model.system import PipeSize
from pumpcalc.physics.constants import BAR, INCH, PSI

_OUTSIDES = (
    16, 20, 25, 32, 40, 50, 63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560,
    630, 710, 800, 900, 1000, 1200, 1400, 1600,
)  # fmt: skip
# An SDR is the rounded name of 2S + 1, where S is the preferred number 10^(n/10). This holds n.
_STEPS = {"6": 4, "7.4": 5, "9": 6, "11": 7, "13.6": 8, "17": 9, "21": 10, "26": 11, "33": 12, "41": 13}
_CLASSES = (3.2, 4, 5, 6, 8, 10, 12.5, 16, 20, 25, 32, 40)  # the same preferred numbers, as PN
_PE_STRESS_STEPS = {"PE100": 9, "PE80": 8}  # 8 and 6.3 MPa
_LARGEST_SMALL_PVC = 90  # mm; up to here the design stress is 10 MPa, and then 12.5
_PVC_STRESS, _PE4710_STRESS = 2000 * PSI, 1000 * PSI
_IPS_RATIOS = ("7", "7.3", "9", "11", "13.5", "17", "21", "26", "32.5")
_PEX_SIZES = (0.375, 0.5, 0.625, 0.75, 1, 1.25, 1.5, 2)
_THINNEST_PEX = 0.07  # in


def _pn(stress_step: int, ratio: str) -> float:
    """PN is 10 σ / S."""
    return _CLASSES[stress_step + 5 - _STEPS[ratio]]


def pe_ratios(grade: str) -> dict[float, str]:
    """The SDR of each PN."""
    return {_pn(_PE_STRESS_STEPS[grade], ratio): ratio for ratio in reversed(_STEPS)}


def pe_rating(grade: str, ratio: str) -> float:
    steps = _PE_STRESS_STEPS[grade]
    return BAR * (_pn(steps, ratio) if ratio in _STEPS else 20 * 10 ** (steps / 10) / (float(ratio) - 1))


def _least_wall(outside: float, ratio: str) -> float:
    exact = 2 * 10 ** (_STEPS[ratio] / 10) + 1 if ratio in _STEPS else 17.667
    return math.ceil(round(outside / exact * 100) / 10) / 10


def _polyethylene(ratio: str, series: str) -> list[PipeSize]:
    sizes = []
    for outside in _OUTSIDES:
        if (wall := _least_wall(outside, ratio)) >= 1.8:
            # The thinnest walls are raised to 2.0, 2.3 or 3.0 mm.
            wall = next((least for least in (2.0, 2.3) if wall <= least), 3.0 if 2.7 < wall < 3 else wall)
            sizes.append(by_outside(outside, wall, series, pe_rating("PE100", ratio)))
    return sizes


def _metric_pvc(series: str, *, ratio: str = "", pn: float = 0) -> list[PipeSize]:
    sizes = []
    for outside in _OUTSIDES[: _OUTSIDES.index(630) + 1]:
        ratings = {each: _pn(10 + (outside > _LARGEST_SMALL_PVC), each) for each in list(_STEPS)[3:]}
        own = ratio or next((each for each in ratings if ratings[each] == pn), "")
        if own and (wall := _least_wall(outside, own)) >= 1.2:
            sizes.append(by_outside(outside, max(wall, 1.5), series, ratings[own] * BAR))
    return sizes


def _pex(series: str) -> list[PipeSize]:
    """Its outside is that of copper tube."""
    walls = {size: max(round((size + 0.125) / 9, 3), _THINNEST_PEX) * INCH for size in _PEX_SIZES}
    return [
        PipeSize(f"{inch_name(size)} in {series}", series, outside - 2 * wall, outside, size, wall, 160 * PSI)
        for size, wall in walls.items()
        for outside in [(size + 0.125) * INCH]
    ]


def _inch_pvc(schedules: str, ratio: str, series: str) -> list[PipeSize]:
    """A small pipe's wall is thicker than its ratio asks, but it is sold at the ratio's class."""
    most = 2 * _PVC_STRESS / (float(ratio) - 1) if ratio else math.inf
    sizes = from_fluids(schedules, series, stress=_PVC_STRESS)
    return [size._replace(rating=min(size.rating or most, most)) for size in sizes]


def _pvc(source: str, schedules: str, ratio: str = "") -> Series:
    return Series(f"{source}, from fluids", partial(_inch_pvc, schedules, ratio), "PVC")


PLASTICS = {
    **{f"PVC sch {name}": _pvc("ASTM D1785", f"{name}D1785") for name in ("40", "80", "120")},
    **{
        f"PVC IPS SDR {name}": _pvc("ASTM D2241", f"DR{name.replace('.', '')}D2241", name)
        for name in ("13.5", "17", "21", "26", "32.5", "41", "64")
    },
    **{
        f"PVC C900 DR {name}": _pvc(
            "AWWA C900 and C905", f"DR{name}C900 " * (name in ("14", "18", "25")) + f"CIDR{name.replace('.', '')}C905"
        )
        for name in ("14", "18", "21", "25", "32.5", "41", "51")
    },
    **{f"PVC PN {pn:g}": Series("ISO 1452", partial(_metric_pvc, pn=pn), "PVC") for pn in _CLASSES[3:9]},
    **{f"PVC SDR {name}": Series("ISO 1452", partial(_metric_pvc, ratio=name), "PVC") for name in list(_STEPS)[3:]},
    **{
        f"PE SDR {name}": Series("ISO 4427; rated as PE100", partial(_polyethylene, name), "polyethylene")
        for name in (*_STEPS, "17.6")
    },
    **{
        f"PE IPS DR {name}": Series(
            "ASTM F2619, from fluids; rated as PE4710",
            partial(from_fluids, f"DR{name.replace('.', '')}F2619IPS", stress=_PE4710_STRESS),
            "polyethylene",
        )
        for name in _IPS_RATIOS
    },
    "PEX SDR 9": Series("ASTM F876", _pex, "polyethylene"),
}

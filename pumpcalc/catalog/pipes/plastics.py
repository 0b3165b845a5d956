"""Polyethylene, PVC and PEX. Each bore is that of the least wall, and each rating is for water at about 20 °C."""

import math
from collections.abc import Iterable, Mapping
from functools import partial

from pumpcalc.catalog.pipes import deratings
from pumpcalc.catalog.pipes.sizes import Series, by_outside, from_fluids, inch_name
from pumpcalc.catalog.tables import data_rows
from pumpcalc.errors import Unreadable
from pumpcalc.model.ratings import Derating, RatingTerms, WeakerGrade
from pumpcalc.model.system import PipeSize
from pumpcalc.physics.constants import BAR, FOOT, INCH, PSI, WATER_WEIGHT

_OUTSIDES = (
    16, 20, 25, 32, 40, 50, 63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560,
    630, 710, 800, 900, 1000, 1200, 1400, 1600,
)  # fmt: skip
# An SDR is the rounded name of 2S + 1, where S is the preferred number 10^(n/10). This holds n.
_STEPS = {"6": 4, "7.4": 5, "9": 6, "11": 7, "13.6": 8, "17": 9, "21": 10, "26": 11, "33": 12, "41": 13}
_CLASSES = (3.2, 4, 5, 6, 8, 10, 12.5, 16, 20, 25, 32, 40)  # the same preferred numbers, as PN
_PVC_RATIOS = ("11", "13.6", "17", "21", "26", "33", "41")
_PE_STRESS_STEPS = {"PE100": 9, "PE80": 8}  # 8 and 6.3 MPa
_LARGEST_SMALL_PVC = 90  # mm; up to here the design stress is 10 MPa, and then 12.5
_INCH_PE_STRESSES = {"PE4710": 1000 * PSI, "PE3608": 800 * PSI, "PE3408": 800 * PSI, "PE2708": 800 * PSI}
PE_GRADES = (*_PE_STRESS_STEPS, *_INCH_PE_STRESSES)
_IPS_RATIOS = ("7", "7.3", "9", "11", "13.5", "17", "21", "26", "32.5")
# In psi, by the dimension ratio, from the Hydraulic Institute's Engineering Data Library. SDR 64 is by the formula.
_PVC_CLASSES = {
    "13.5": 315, "14": 305, "17": 250, "18": 235, "21": 200, "25": 165, "26": 160, "32.5": 125, "41": 100, "51": 80,
    "64": 63,
}  # fmt: skip
PVC_IPS_RATIOS = ("13.5", "17", "21", "26", "32.5", "41", "64")
THREADED = "with threaded joints"  # which hold half, by GF Harvel
_TUBE_SIZES = (0.375, 0.5, 0.625, 0.75, 1, 1.25, 1.5, 2)
_SIDR_SIZES = (0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3)
# Outsides in inches: those of ductile iron, as Independent Pipe Products lists them, and those of ASTM D3034.
_DIPS_OUTSIDES = {
    3: 3.96, 4: 4.8, 6: 6.9, 8: 9.05, 10: 11.1, 12: 13.2, 14: 15.3, 16: 17.4, 18: 19.5, 20: 21.6, 24: 25.8, 30: 32.0,
    36: 38.3, 42: 44.5, 48: 50.8, 54: 57.1,
}  # fmt: skip
_SEWER_OUTSIDES = {4: 4.215, 6: 6.275, 8: 8.4, 10: 10.5, 12: 12.5, 15: 15.3}
_SEWER_JOINTS = 25 * FOOT * WATER_WEIGHT  # the head that the joints of ASTM D3212 are for
_THINNEST_PEX, _THINNEST_PE_TUBE, _THINNEST_CPVC_TUBE = 0.07, 0.062, 0.068  # in


def _pn(stress_step: int, ratio: str) -> float:
    """PN is 10 σ / S."""
    return _CLASSES[stress_step + 5 - _STEPS[ratio]]


def pe_ratios(grade: str) -> dict[float, str]:
    """The SDR of each PN."""
    return {_pn(_PE_STRESS_STEPS[grade], ratio): ratio for ratio in reversed(_STEPS)}


def pe_rating(grade: str, ratio: str) -> float:
    if grade in _INCH_PE_STRESSES:
        return 2 * _INCH_PE_STRESSES[grade] / (float(ratio) - 1)
    steps = _PE_STRESS_STEPS[grade]
    return BAR * (_pn(steps, ratio) if ratio in _STEPS else 20 * 10 ** (steps / 10) / (float(ratio) - 1))


def pvc_class_ratios(ratios: Iterable[str]) -> dict[str, str]:
    """Each of these dimension ratios, by its class in psi."""
    return {str(_PVC_CLASSES[ratio]): ratio for ratio in ratios}


def low_stress_pvc_rating(ratio: str) -> float:
    """At a design stress of 10 MPa, which is that of CPVC, of small PVC, and of all PVC in some countries."""
    return BAR * _pn(10, ratio)


def pvc_ratio(pn: float) -> str:
    """The SDR of a PN at that stress."""
    ratios = {_pn(10, ratio): ratio for ratio in _PVC_RATIOS}
    if pn not in ratios:
        raise Unreadable(f"it needs an SDR, or one of PN {', '.join(f'{each:g}' for each in ratios)}")
    return ratios[pn]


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
        ratings = {each: _pn(10 + (outside > _LARGEST_SMALL_PVC), each) for each in _PVC_RATIOS}
        own = ratio or next((each for each in ratings if ratings[each] == pn), "")
        if own and (wall := _least_wall(outside, own)) >= 1.2:
            sizes.append(by_outside(outside, max(wall, 1.5), series, ratings[own] * BAR))
    return sizes


def _tube(ratio: str, thinnest: float, rating: float, series: str) -> list[PipeSize]:
    """Its outside is that of copper tube."""
    walls = {size: max(round((size + 0.125) / float(ratio), 3), thinnest) for size in _TUBE_SIZES}
    return [_in_inches(size, size + 0.125, wall, series, rating) for size, wall in walls.items()]


def _in_inches(size: float, outside: float, wall: float, series: str, rating: float) -> PipeSize:
    outside, wall = outside * INCH, wall * INCH
    return PipeSize(f"{inch_name(size)} in {series}", series, outside - 2 * wall, outside, size, wall, rating)


def _by_ratio(outsides: Mapping[int, float], ratio: str, rating: float, series: str) -> list[PipeSize]:
    return [_in_inches(size, each, round(each / float(ratio), 3), series, rating) for size, each in outsides.items()]


def outside_ratio(inside_ratio: str) -> str:
    """A wall's ratio to the outside, from its ratio to the bore.

    >>> outside_ratio("11.5")
    '13.5'
    """
    return f"{float(inside_ratio) + 2:g}"


def _by_inside(ratio: str, series: str) -> list[PipeSize]:
    """It has the bore of schedule 40, to take the same insert fittings, and its wall grows outward."""
    bores = {size.inches: round(size.bore / INCH, 3) for size in from_fluids("40D1785", series)}
    walls = {size: round(bores[size] / float(ratio), 3) for size in _SIDR_SIZES}
    rating = pe_rating("PE4710", outside_ratio(ratio))
    return [_in_inches(size, bores[size] + 2 * wall, wall, series, rating) for size, wall in walls.items()]


def _sewer(ratio: str, stiffness: str, series: str) -> list[PipeSize]:
    """From 18 in, it goes by its stiffness."""
    large = from_fluids(f"PS{stiffness}F679", series, rating=_SEWER_JOINTS)
    named = [size._replace(name=f"{size.inches:g} in {series}") for size in large]
    return _by_ratio(_SEWER_OUTSIDES, ratio, _SEWER_JOINTS, series) + named


def _pvc_by_schedule(schedule: str, series: str) -> list[PipeSize]:
    """A size of schedule 120 that the table lacks is rated as schedule 80."""
    ratings = {float(row["size"]): float(row[schedule] or row["80"]) * PSI for row in data_rows("pvc_ratings")}
    sizes = from_fluids(f"{schedule}D1785", series)
    return [size._replace(listed_rating=ratings.get(size.inches or 0)) for size in sizes]


def _pvc_by_ratio(source: str, schedules: str, ratio: str) -> Series:
    """A small pipe's wall is thicker than its ratio asks, but it is sold at the ratio's class."""
    sizes = partial(from_fluids, schedules, rating=_PVC_CLASSES[ratio] * PSI)
    return Series(f"{source}, from fluids", sizes, "PVC", _PVC)


def _metric_pvc_terms(ratio: str) -> RatingTerms:
    weaker = WeakerGrade("PVC of the lower design stress", low_stress_pvc_rating(ratio), "add its PN to its name")
    return _PVC._replace(weaker=weaker)


def _pe_terms(grade: str, weaker: str, ratio: str, derating: Derating) -> RatingTerms:
    return RatingTerms(f"as {grade}", derating, WeakerGrade(weaker, pe_rating(weaker, ratio), "name its grade"))


_PVC = RatingTerms(derating=deratings.PVC)
PLASTICS = {
    **{
        f"PVC sch {name}": Series(
            "ASTM D1785, from fluids",
            partial(_pvc_by_schedule, name),
            "PVC",
            _PVC if name == "40" else _PVC._replace(basis=THREADED, factor=0.5),
        )
        for name in ("40", "80", "120")
    },
    **{
        f"PVC IPS SDR {name}": _pvc_by_ratio("ASTM D2241", f"DR{name.replace('.', '')}D2241", name)
        for name in PVC_IPS_RATIOS
    },
    **{
        f"PVC C900 DR {name}": _pvc_by_ratio(
            "AWWA C900 and C905",
            f"DR{name}C900 " * (name in ("14", "18", "25")) + f"CIDR{name.replace('.', '')}C905",
            name,
        )
        for name in ("14", "18", "21", "25", "32.5", "41", "51")
    },
    **{f"PVC PN {pn:g}": Series("ISO 1452", partial(_metric_pvc, pn=pn), "PVC", _PVC) for pn in _CLASSES[3:9]},
    **{
        f"PVC SDR {name}": Series("ISO 1452", partial(_metric_pvc, ratio=name), "PVC", _metric_pvc_terms(name))
        for name in _PVC_RATIOS
    },
    "CPVC CTS SDR 11": Series(
        "ASTM D2846",
        partial(_tube, "11", _THINNEST_CPVC_TUBE, 400 * PSI),
        "PVC",
        RatingTerms(derating=deratings.CPVC),
    ),
    **{
        f"PE SDR {name}": Series(
            "ISO 4427; rated as PE100",
            partial(_polyethylene, name),
            "polyethylene",
            _pe_terms("PE100", "PE80", name, deratings.METRIC_PE),
        )
        for name in (*_STEPS, "17.6")
    },
    **{
        f"PE IPS DR {name}": Series(
            "ASTM F2619, from fluids; rated as PE4710",
            partial(from_fluids, f"DR{name.replace('.', '')}F2619IPS", rating=pe_rating("PE4710", name)),
            "polyethylene",
            _pe_terms("PE4710", "PE3608", name, deratings.INCH_PE),
        )
        for name in _IPS_RATIOS
    },
    **{
        f"PE CTS SDR {name}": Series(
            "the outside of copper tube, and the wall by its ratio; rated as PE4710",
            partial(_tube, name, _THINNEST_PE_TUBE, pe_rating("PE4710", name)),
            "polyethylene",
            _pe_terms("PE4710", "PE3608", name, deratings.INCH_PE),
        )
        for name in ("7.3", "9", "11")
    },
    **{
        f"PE SIDR {name}": Series(
            "ASTM D2239: the bore of schedule 40, and the wall by its ratio; rated as PE4710",
            partial(_by_inside, name),
            "polyethylene",
            _pe_terms("PE4710", "PE3608", outside_ratio(name), deratings.INCH_PE),
        )
        for name in ("7", "9", "11.5", "15", "19")
    },
    **{
        f"PE DIPS DR {name}": Series(
            "the outside of ductile iron, and the wall by its ratio; rated as PE4710",
            partial(_by_ratio, _DIPS_OUTSIDES, name, pe_rating("PE4710", name)),
            "polyethylene",
            _pe_terms("PE4710", "PE3608", name, deratings.INCH_PE),
        )
        for name in _IPS_RATIOS
    },
    **{
        f"PVC sewer SDR {name}": Series(
            "ASTM D3034; from 18 in, F679 from fluids",
            partial(_sewer, name, stiffness),
            "PVC",
            RatingTerms("with the joints of a gravity sewer"),
        )
        for name, stiffness in (("35", "46"), ("26", "115"))
    },
    "PEX SDR 9": Series(
        "ASTM F876", partial(_tube, "9", _THINNEST_PEX, 160 * PSI), "polyethylene", RatingTerms(derating=deratings.PEX)
    ),
}

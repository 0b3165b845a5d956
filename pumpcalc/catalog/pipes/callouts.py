"""A pipe as a drawing calls it out, to its catalogue size."""

import math
import re
from functools import lru_cache

from pumpcalc.catalog.pipes.plastics import pe_rating, pe_ratios
from pumpcalc.catalog.pipes.series import SERIES, sizes_of
from pumpcalc.catalog.pipes.sizes import nominal_dn
from pumpcalc.errors import Unreadable, quote
from pumpcalc.model.system import PipeSize
from pumpcalc.physics.constants import BAR, INCH
from pumpcalc.units.numbers import plain, split_number

_LEAST_BARE_OUTSIDE = 40
_WIDEST = 50.0  # m
_FORMS = "write it as DN100 sch 40, 4 in sch 40, 110 mm PE100 PN10, DN150 DI K9, 22 mm copper or 114.3 x 3.6 mm"
_FORMS += " (see pumpcalc list pipes); or give the maker's inside diameter as diameter, and not the nominal size"
_INCH = r"""(?:"|''|in\b\.?|inch(?:es)?)"""
_NUMBER = r"[0-9.,]+(?:[- ][0-9]+/[0-9]+|/[0-9]+)?"
_BY_WALL = re.compile(
    rf"(od|ø|nps)? ?({_NUMBER}) ?(mm|{_INCH})? ?(od)? ?[x*] ?({_NUMBER}) ?(mm|{_INCH})? ?(?:wall|wt|w\.t\.|thk)?"
)
_SCHEDULE = (
    r"(?:schedule|sched|sch|(?<![a-z])s(?=[-/ ]?\d))[-./ ]*(\d+s?|std|xxs|xs)\b|\b(std|xxs|xs|(?:5|10|40|80)s)\b"
)
_RATIO = r"(?<![a-z])s?dr[- ]*(\d+(?:[.,]\d+)?)"
_PN = r"(?<![a-z])pn[- ]*(\d+(?:[.,]\d+)?)|(\d+(?:[.,]\d+)?) ?bar\b"
_MATERIALS = {
    "hose": r"\b(?:(?:rubber|layflat|lay-flat|suction|fire|flexible) )*hose\b|\blay-?flat\b",
    "PEX": r"\bpe-?x(?:-?[abc])?\b",
    "PVC": r"\b[uc]?pvc(?:-[uc])?\b|(?=\bc-?90[05]\b)",
    "PE": r"\b(?:[hm]d)?pe(?:-hd| ips)?(?=\b|100|80|4710)|\bpolyethylene\b|\bpoly\b",
    "copper": r"\b(?:copper|cu)\b",
    "DI": r"\b(?:di(?:p|cl)?|ductile(?: iron)?)\b",
    "stainless steel": r"\b(?:stainless(?: steel)?|(?:ss|tp)[- ]?3(?:04|16)l?|3(?:04|16)l|ss)\b",
    "galvanized steel": r"\b(?:galvani[sz]ed(?: steel| iron)?|galv\b\.?|gi\b)",
    "commercial steel": r"\b(?:(?:carbon|mild|black) (?:steel|iron)|carbon|steel|cs|ms|a-?(?:53|106)|api ?5l)\b",
}
_IMPLIED = {"hose": "rubber hose", "PEX": "polyethylene", "PE": "polyethylene", "DI": "ductile iron"}
_FILLERS = (
    r"\b(?:pipe|tube|tubing|smls|seamless|erw|steel|awwa|(?:bs ?)?en ?(?:10255|"
    r"1057|545|12201)|bs ?1387|iso ?(?:2531|4427|1452))\b"
)
_SIZE = re.compile(rf"(dn|nps|od|d|ø)?[- ]?([0-9][-0-9 ./,]*?) ?(mm|{_INCH})? ?(nb|nps|od|ips|cts|id|bore)?")
_GRADES = r"\b(?:astm|a-?(?:53|106|312)|api ?5l|gr(?:ade)?\.? ?[ab]|ss|(?:tp)?3(?:04|16)l?(?! ?(?:mm|x)))\b"
UNGRADED = " (taken as PE100)"


class _Callout:
    """Each word that is understood is taken out of `text`, so that one which is not is never passed over."""

    def __init__(self, text: str) -> None:
        self.text, self.whole = text, text
        self.material = next((name for name, pattern in _MATERIALS.items() if self.take(pattern) is not None), "")
        self.text = re.sub(
            _FILLERS, " ", re.sub(_GRADES, " ", self.text) if self.material.endswith("steel") else self.text
        )

    def take(self, pattern: str) -> str | None:
        """What the pattern captures, or matches."""
        if not (match := re.search(pattern, self.text)):
            return None
        self.text = f"{self.text[: match.start()]} {self.text[match.end() :]}"
        return match[match.lastindex or 0].replace(",", ".")

    @property
    def rest(self) -> str:
        return " ".join(self.text.split()).strip(" ,;-x")


@lru_cache(maxsize=1024)
def find_pipe(name: str) -> PipeSize:
    """The catalogue size that `name` calls out.

    >>> round(find_pipe('4" Sch 40').bore, 5)
    0.10226
    """
    callout = _Callout(plain(name[:200]).lower())
    try:
        if match := _BY_WALL.fullmatch(callout.rest):
            size = _by_wall(match, is_tube="tub" in callout.whole or callout.material in ("copper", "PEX"))
        else:
            size = _READERS.get(callout.material, _steel)(callout)
    except Unreadable as error:
        raise Unreadable(f"{quote(name)} is not a standard size: {error}") from None
    return size._replace(material=size.material or _IMPLIED.get(callout.material, callout.material))


def _by_wall(match: re.Match[str], *, is_tube: bool) -> PipeSize:
    """It belongs to no series. Up to 12 in, a pipe's nominal size is not its outside."""
    prefix, first, first_unit, suffix, second, second_unit = match.groups()
    if not (first_unit or second_unit):
        raise Unreadable("an outside and a wall need their unit, as in 114.3 x 6.02 mm")
    units = [
        1e-3 if (own or other) == "mm" else INCH
        for own, other in ((first_unit, second_unit), (second_unit, first_unit))
    ]
    (number, outside), (thickness, wall) = (
        (value, value * unit)
        for text, unit in zip((first, second), units, strict=True)
        for value in [split_number(text)[0]]
    )
    nominal = next(
        (size.outside for size in sizes_of("sch 40") if units[0] == INCH and size.inches == number <= 12), None
    )
    if nominal and prefix == "nps":
        outside = nominal
    elif nominal and not (prefix or suffix or is_tube):
        raise Unreadable(f"{first} in may be its outside or its nominal size; write OD or NPS before it")
    if not 0 < 2 * wall < outside < _WIDEST:
        raise Unreadable("write the outside diameter and then the wall, as in 114.3 x 6.02 mm")
    name = f"{outside / units[1]:.5g} x {thickness:g} {'in' if units[1] == INCH else 'mm'}"
    return PipeSize(name, "", outside - 2 * wall, outside, None, wall)


def _steel(callout: _Callout) -> PipeSize:
    if weight := callout.take(r"\b(light|medium|heavy)(?:[- ](?:duty|weight|grade|gauge|series|class))?\b"):
        return _in_series("steel", weight, callout)
    if not callout.material and "type" in callout.text:
        return _copper(callout)
    if schedule := callout.take(_SCHEDULE):
        return _in_series("sch", schedule.upper(), callout)
    raise Unreadable(f"it names no schedule, or no plastic for its class; {_FORMS}")


def _copper(callout: _Callout) -> PipeSize:
    if tube_type := callout.take(r"(?:\btype[- ]*|\b)([klm])\b"):
        return _in_series("copper type", tube_type.upper(), callout)
    table = callout.take(r"\b(?:table |t)([xy])\b") or "x"
    if "mm" not in callout.text:
        raise Unreadable("copper tube needs its type, K, L or M, as in 1 in copper type L; or mm, as in 22 mm copper")
    return _in_series("copper table", table.upper(), callout)


def _polyethylene(callout: _Callout) -> PipeSize:
    callout.take(r"\b(?:pe ?)?4710\b")
    grades = re.search(r"pe(?:(100|80)\b|[- ](100|80)(?= ?(?:rc )?(?:s?dr|pn)))", callout.whole)
    number = grades and (grades[1] or grades[2])
    if number:
        callout.take(rf"(?:pe[- ]?|(?<= )){number}(?:[- ]?rc)?\b(?! ?mm)")
    grade = f"PE{number or (80 if 'mdpe' in callout.whole else 100)}"
    ratio, pn = callout.take(_RATIO), callout.take(_PN)
    if ratio and _size(callout.rest, by_outside=True)[0] == "inches":
        size = _in_series("PE IPS DR", ratio, callout)
        return size._replace(rating=min(size.rating or math.inf, pe_rating(grade, ratio)))
    classes = pe_ratios(grade)
    if not ratio and not (ratio := classes.get(6 if pn == "6.3" else float(pn or 0))):
        raise Unreadable(f"it needs an SDR, or one of PN {', '.join(f'{each:g}' for each in classes)} for {grade}")
    size = _in_series("PE SDR", ratio, callout)
    is_assumed = not (number or grade == "PE80" or re.search(_RATIO, callout.whole))
    if pn and float(pn) * BAR > 1.06 * pe_rating(grade, ratio):
        raise Unreadable(f"SDR {ratio} in {grade} holds less than PN {pn}; check both")
    rating = min(float(pn or "inf") * BAR, pe_rating(grade, ratio))
    return size._replace(name=size.name + UNGRADED * is_assumed, rating=rating)


def _pvc(callout: _Callout) -> PipeSize:
    is_c900, ratio, pn = callout.take(r"\bc-?90[05]\b"), callout.take(_RATIO), callout.take(_PN)
    if is_c900:
        return _in_series("PVC C900 DR", ratio or "with no DR", callout)
    if ratio:
        is_inch = _size(callout.rest, by_outside=True)[0] == "inches"
        return _in_series("PVC IPS SDR" if is_inch else "PVC SDR", ratio, callout)
    if pn:
        return _in_series("PVC PN", pn, callout)
    if schedule := callout.take(_SCHEDULE):
        return _in_series("PVC sch", schedule.upper(), callout)
    raise Unreadable("PVC needs its class, as in 110 mm PVC PN10, 2 in PVC sch 40 or 6 in PVC C900 DR18")


def _pex(callout: _Callout) -> PipeSize:
    ratio = callout.take(_RATIO) or "9"
    if "mm" in callout.text:
        raise Unreadable("metric PEX goes by its outside and its wall, as in 16 x 2 mm PEX")
    return _in_series("PEX SDR", ratio, callout)


def _iron(callout: _Callout) -> PipeSize:
    is_bare = callout.take(r"\bunlined\b")
    callout.take(r"\b(?:cement[- ](?:mortar[- ])?lined|lined|cml)\b"), callout.take(r"\bc151\b")
    if grade := callout.take(r"\b(?:class )?([kc][- ]?\d+)\b"):
        size = _in_series("DI", re.sub("[- ]", "", grade).upper(), callout)
    elif grade := callout.take(r"\b(?:(?:pressure|thickness) class|class|cl|pc)[-. ]*(\d+)\b"):
        size = _in_series("DI class", grade, callout)
    else:
        raise Unreadable("ductile iron needs its class, as in DN150 DI K9, DN150 DI C40 or 8 in DI class 350")
    if not is_bare:
        return size
    return size._replace(name=f"{size.name} unlined", bore=size.outside - 2 * size.wall, material="ductile iron")


def _hose(callout: _Callout) -> PipeSize:
    """A hose is sold by its bore. Its wall is not known."""
    measure, number = _size(callout.rest, by_outside=False)
    bore = number * (INCH if measure == "inches" else 1e-3)
    if not 0 < bore < _WIDEST:
        raise Unreadable("give a hose's bore, as in 50 mm hose")
    return PipeSize(f"{number:g} {'in' if measure == 'inches' else 'mm'} hose", "", bore, bore, None, 0.0)


_READERS = {"PE": _polyethylene, "PVC": _pvc, "PEX": _pex, "copper": _copper, "DI": _iron, "hose": _hose}


def _in_series(family: str, grade: str, callout: _Callout) -> PipeSize:
    if (series := f"{family} {grade}") not in SERIES:
        grades = ", ".join(known.removeprefix(f"{family} ") for known in SERIES if known.startswith(family))
        raise Unreadable(f"there is no {series}; use {family} {grades}")
    sizes = sizes_of(series)
    measure, number = _size(callout.rest, by_outside=sizes[0].inches is None)
    if measure == "inches" and sizes[0].inches is None:
        raise Unreadable(f"{series} goes by its outside in mm")
    if family == "copper type" and "mm" in callout.rest:
        raise Unreadable("copper types K, L and M go by inches or DN; for metric tube, write 22 mm copper")
    by_size = {_measured(size, measure): size for size in sizes}
    if size := by_size.get(number if sizes[0].inches else round(number)):
        return size
    closest = sorted(sorted(by_size, key=lambda size: abs(size - number))[:2])
    names = " and ".join(by_size[size].name for size in closest)
    raise Unreadable(f"the nearest are {names}. For any other, give its bore as diameter")


def _measured(size: PipeSize, measure: str) -> float:
    if size.inches is None:
        return round(size.outside * 1000)
    return size.inches if measure == "inches" else nominal_dn(size.inches)


def _size(text: str, *, by_outside: bool) -> tuple[str, float]:
    """Whether the size is in inches or in millimetres, and its number."""
    text = re.sub(r"^ips (.*)", r"\1 ips", text).replace(") ips", ")")
    # The catalogue's own names give both sizes: DN100 (4 in).
    if both := re.fullmatch(r"(dn ?\d+) ?\((.+)\)", text):
        (_, dn), (measure, inches) = (_size(part, by_outside=by_outside) for part in both.groups())
        if measure != "inches" or nominal_dn(inches) != dn:
            raise Unreadable("its two sizes differ; give one")
        return measure, inches
    match = _SIZE.fullmatch(text)
    if not match:
        raise Unreadable(_FORMS)
    prefix, digits, unit, suffix = match.groups()
    number, rest = split_number(digits)
    says_outside = prefix in ("od", "d", "ø") or suffix == "od"
    inches = prefix == "nps" or suffix in ("nps", "ips", "cts") or unit not in (None, "mm")
    too_large_for_inches = by_outside and number >= _LEAST_BARE_OUTSIDE
    metric = prefix == "dn" or unit == "mm" or (not inches and (says_outside or too_large_for_inches or suffix == "nb"))
    if rest or inches == metric:
        raise Unreadable(f"the size needs one of DN, NPS, in and mm; {_FORMS}")
    if says_outside and (inches or not by_outside):
        raise Unreadable("this pipe goes by its nominal size, not by its outside diameter")
    if suffix in ("id", "bore") and by_outside:
        raise Unreadable("this pipe goes by its outside; give a bore as diameter")
    return "inches" if inches else "millimetres", number
